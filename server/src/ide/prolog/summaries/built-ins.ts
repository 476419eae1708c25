export const BUILT_IN_SUMMARIES: string = String.raw`
?A = ?B  Unifies A with B.
@A \= @B  Succeeds if A and B cannot be unified. Binds nothing.
@A == @B  Succeeds if A and B are already the same term. Binds nothing.
@A \== @B  Succeeds if A and B are not the same term, although they might unify.
@A =@= @B  Succeeds if A and B differ at most in the names of their variables.
@A @< @B  A comes before B in the standard order of terms.
@A @> @B  A comes after B in the standard order of terms.
@A @=< @B  A does not come after B in the standard order of terms.
@A @>= @B  A does not come before B in the standard order of terms.
?Term =.. ?List  List is the name of Term followed by its arguments.
-Number is +Expression  Evaluates Expression, whose variables must be bound, and unifies the result with Number.
+X =:= +Y  Both expressions evaluate to the same number.
+X =\= +Y  The expressions evaluate to different numbers.
+X < +Y  X evaluates to less than Y.
+X > +Y  X evaluates to more than Y.
+X =< +Y  X evaluates to at most Y.
+X >= +Y  X evaluates to at least Y.
true  Succeeds once.
fail  Fails, so that Prolog backtracks.
false  Fails, so that Prolog backtracks.
repeat  Succeeds again on every backtrack, without end.
halt  Leaves Prolog.
halt(+Status)  Leaves Prolog with an exit status.
not(:Goal)  Succeeds if Goal has no solution. An older way to write \+ Goal.
call(:Goal)  Runs Goal. A cut inside it stays local.
call(:Goal, ?A)  Runs Goal with one more argument.
call(:Goal, ?A, ?B)  Runs Goal with two more arguments.
call(:Goal, ?A, ?B, ?C)  Runs Goal with three more arguments.
once(:Goal)  Keeps only the first solution of Goal.
ignore(:Goal)  Tries Goal once, and succeeds either way.
forall(:Condition, :Action)  Succeeds if Action holds for every solution of Condition. Binds nothing.
findall(+Template, :Goal, -List)  List has a copy of Template for each solution of Goal; it is empty if there is none.
findall(+Template, :Goal, -List, +Tail)  Like findall/3, with the list ending in Tail.
bagof(+Template, :Goal, -List)  Collects solutions, separately for each binding of the free variables. Fails if there is none.
setof(+Template, :Goal, -Set)  Like bagof/3, but sorted and without duplicates. Write Var^Goal to disregard a variable.
catch(:Goal, ?Ball, :Recovery)  Runs Goal; if it throws a term that unifies with Ball, runs Recovery in its place.
throw(+Ball)  Abandons the current goal and hands Ball to the nearest catch/3 that matches it.
setup_call_cleanup(:Setup, :Goal, :Cleanup)  Runs Setup, then Goal, and Cleanup however Goal finishes.
call_cleanup(:Goal, :Cleanup)  Runs Goal, and Cleanup however Goal finishes.
freeze(?Var, :Goal)  Puts Goal off until Var is bound.
phrase(:Body, ?List)  The grammar body describes the whole of List.
phrase(:Body, ?List, ?Rest)  The grammar body describes the start of List, leaving Rest.
var(@Term)  Term is an unbound variable.
nonvar(@Term)  Term is not an unbound variable.
atom(@Term)  Term is an atom.
number(@Term)  Term is an integer, a rational or a float.
integer(@Term)  Term is an integer.
float(@Term)  Term is a floating-point number.
atomic(@Term)  Term is neither a variable nor a compound.
compound(@Term)  Term has a name and arguments.
callable(@Term)  Term is an atom or a compound.
string(@Term)  Term is a string.
is_list(@Term)  Term is a list that ends in [].
is_dict(@Term)  Term is a dict.
ground(@Term)  Term has no unbound variables.
compare(?Order, @A, @B)  Order is <, = or >, by the standard order of terms.
unify_with_occurs_check(?A, ?B)  Unifies A with B, unless that would make a cyclic term.
subsumes_term(@General, @Specific)  Specific is an instance of General. Binds nothing.
functor(?Term, ?Name, ?Arity)  Term has this name and number of arguments; builds one if Term is unbound.
arg(?N, +Term, ?Argument)  Argument is the Nth argument of Term, counting from 1.
setarg(+N, +Term, +Value)  Overwrites an argument of Term until backtracking.
compound_name_arguments(?Term, ?Name, ?Arguments)  Takes a compound apart, or builds one.
copy_term(+Term, -Copy)  Copy is Term with fresh variables.
term_variables(+Term, -Variables)  Lists the variables of Term from left to right, each once.
numbervars(+Term, +Start, -End)  Binds the variables of Term to terms that print as A, B and so on.
length(?List, ?Length)  List has Length elements. Makes a list of fresh variables if needed.
memberchk(?Element, +List)  Unifies Element with the first element of List that it can.
sort(+List, -Sorted)  Sorts by the standard order and drops duplicates.
sort(+Key, +Order, +List, -Sorted)  Sorts on argument Key (0 for the whole term). Orders @< and @> drop duplicates; @=< and @>= keep them.
msort(+List, -Sorted)  Sorts by the standard order and keeps duplicates.
keysort(+Pairs, -Sorted)  Sorts Key-Value pairs by key. Equal keys keep their order.
between(+Low, +High, ?N)  N is each integer from Low to High in turn. High may be inf.
succ(?N, ?Next)  Next is N+1, for natural numbers. Works in both directions.
plus(?X, ?Y, ?Sum)  Sum is X+Y, given any two of them.
atom_length(+Atom, -Length)  The number of characters in Atom.
atom_chars(?Atom, ?Chars)  Converts between an atom and its list of characters.
atom_codes(?Atom, ?Codes)  Converts between an atom and its list of character codes.
atom_string(?Atom, ?String)  Converts between an atom and a string.
atom_number(?Atom, ?Number)  Converts between an atom and the number that it spells. Fails if it spells none.
atom_concat(?Front, ?Back, ?Whole)  Whole is Front followed by Back. Given Whole, finds each way to split it.
atomic_list_concat(+Parts, -Atom)  Joins atoms, strings and numbers into one atom.
atomic_list_concat(?Parts, +Separator, ?Atom)  Joins Parts with Separator between them, or splits Atom at it.
sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)  Part is inside Atom, with Before characters before it and After after it.
char_code(?Char, ?Code)  Converts between a character and its code.
char_type(?Char, ?Type)  Char is of a class such as alpha, digit(Weight), space or upper(Lower).
code_type(?Code, ?Type)  Like char_type/2, giving codes.
upcase_atom(+Text, -Upper)  The text in capitals, as an atom.
downcase_atom(+Text, -Lower)  The text in lower case, as an atom.
number_codes(?Number, ?Codes)  Converts between a number and the codes that spell it.
number_chars(?Number, ?Chars)  Converts between a number and the characters that spell it.
number_string(?Number, ?String)  Converts between a number and a string.
name(?Atomic, ?Codes)  Converts between an atom or number and its codes.
term_to_atom(?Term, ?Atom)  Writes Term into Atom, or reads it from Atom.
term_string(?Term, ?String)  Writes Term into String, or reads it from String.
string_concat(?Front, ?Back, ?Whole)  Whole is the string Front followed by Back.
string_length(+Text, -Length)  The number of characters in Text.
string_chars(?String, ?Chars)  Converts between a string and its list of characters.
string_codes(?String, ?Codes)  Converts between a string and its list of codes.
string_lower(+Text, -Lower)  The text in lower case, as a string.
string_upper(+Text, -Upper)  The text in capitals, as a string.
sub_string(+Text, ?Before, ?Length, ?After, ?Part)  Like sub_atom/5, giving a string.
split_string(+Text, +Separators, +Padding, -Parts)  Splits Text at any of the Separators, and trims Padding from each part.
assert(+Clause)  Adds a clause after the others of its dynamic predicate.
assertz(+Clause)  Adds a clause after the others of its dynamic predicate.
asserta(+Clause)  Adds a clause before the others of its dynamic predicate.
retract(+Clause)  Removes the first clause that unifies, and the next on backtracking.
retractall(+Head)  Removes every clause whose head unifies. Always succeeds.
abolish(+Indicator)  Removes a whole predicate.
clause(:Head, ?Body)  Head :- Body is a clause of the program. The body of a fact is true.
current_predicate(:Indicator)  A predicate Name/Arity is defined.
predicate_property(:Head, ?Property)  The predicate has a property such as dynamic or number_of_clauses(N).
nb_setval(+Name, +Value)  Stores a copy of Value in a global variable that survives backtracking.
nb_getval(+Name, -Value)  Reads a global variable.
b_setval(+Name, +Value)  Sets a global variable until backtracking.
b_getval(+Name, -Value)  Reads a global variable.
put_attr(+Var, +Module, +Value)  Attaches a value to a variable until backtracking.
get_attr(+Var, +Module, -Value)  Reads the value attached to a variable.
get_dict(?Key, +Dict, -Value)  Dict has Value at Key.
put_dict(+Key, +Dict, +Value, -New)  New is Dict with Value at Key.
dict_pairs(?Dict, ?Tag, ?Pairs)  Converts between a dict and its Key-Value pairs.
write(+Term)  Prints Term without quotes.
write(+Stream, +Term)  Prints Term to Stream without quotes.
writeln(+Term)  Prints Term and a line end.
print(+Term)  Prints Term, letting portray/1 have a say.
writeq(+Term)  Prints Term with the quotes that reading it back would need.
write_canonical(+Term)  Prints Term with quotes and without operators.
write_term(+Term, +Options)  Prints Term under options such as quoted(true) and max_depth(N).
nl  Prints a line end.
nl(+Stream)  Prints a line end to Stream.
tab(+N)  Prints N spaces.
put_char(+Char)  Prints one character.
format(+Format)  Prints text in which ~n is a line end.
format(+Format, +Arguments)  Prints Format, filling ~w, ~q, ~a, ~d, ~2f and the like from Arguments.
format(+Output, +Format, +Arguments)  Like format/2, to a stream or into atom(A), string(S) or codes(Cs).
print_message(+Kind, +Message)  Reports a message term as an error, a warning or information.
with_output_to(+Sink, :Goal)  Runs Goal once and catches its output in atom(A), string(S) or codes(Cs).
flush_output  Sends buffered output on its way.
read(-Term)  Reads a term that ends in a full stop; gives end_of_file at the end.
read(+Stream, -Term)  Reads a term from Stream; gives end_of_file at the end.
read_term(+Stream, -Term, +Options)  Reads a term, with options such as variable_names(Names).
get_char(-Char)  Reads one character; gives end_of_file at the end.
peek_char(-Char)  The next character, which stays unread.
open(+File, +Mode, -Stream)  Opens a file to read, write or append.
open(+File, +Mode, -Stream, +Options)  Opens a file, with options such as encoding(utf8).
close(+Stream)  Closes a stream.
exists_file(+Path)  There is a file at Path.
consult(+File)  Loads a source file, replacing what it defined before.
ensure_loaded(+File)  Loads a source file unless it is loaded already.
use_module(+File)  Loads a module and imports all that it exports.
use_module(+File, +Imports)  Loads a module and imports what is listed.
reexport(+File)  Imports a module and exports its predicates again.
autoload(+File, +Imports)  Imports what is listed, loading the module at the first call.
dynamic(+Indicators)  Lets these predicates change while the program runs, and fail quietly when they have no clauses.
discontiguous(+Indicators)  Lets the clauses of these predicates be spread over the file.
multifile(+Indicators)  Lets several files add clauses to these predicates.
table(+Indicators)  Remembers the answers of these predicates, so that left recursion ends and no work is repeated.
meta_predicate(+Heads)  Says which arguments are goals; a digit is the number of arguments that will be added.
initialization(:Goal)  Runs Goal once the file is loaded.
initialization(:Goal, +When)  Runs Goal at a given moment; main makes it the program's entry point.
op(+Priority, +Type, +Name)  Declares an operator. Priorities run to 1200, and lower ones bind more tightly.
current_op(?Priority, ?Type, ?Name)  Name is an operator of this priority and type.
set_prolog_flag(+Flag, +Value)  Changes a setting, such as double_quotes.
current_prolog_flag(?Flag, ?Value)  Reads a setting.
style_check(+Check)  Switches a compiler warning on or off, as in -singleton.
get_time(-Seconds)  The seconds since the start of 1970, as a float.
statistics(+Key, -Value)  Reads a counter such as cputime or inferences.
trace  Starts the step-by-step debugger.
`;

export const CONTROL_SUMMARIES: ReadonlyMap<string, string> = new Map([
  ['!/0', 'The cut: gives up the remaining clauses of this predicate, and other solutions of the goals before it.'],
  ['\\+/1', 'Succeeds if the goal has no solution. Binds nothing.'],
  ['->/2', 'If the condition succeeds, keeps its first solution and goes on; if not, takes the branch after “;”.'],
  ['*->/2', 'Like “->”, but keeps every solution of the condition.'],
]);
