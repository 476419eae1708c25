/** By module. */
export const LIBRARY_SUMMARIES: Readonly<Record<string, string>> = {
  lists: `
append(?Front, ?Back, ?Whole)  Whole is the elements of Front and then those of Back. Given Whole, finds each way to split it.
append(+Lists, -Whole)  Joins a list of lists into one.
member(?Element, ?List)  Element is each element of List in turn.
reverse(?List, ?Reversed)  The same elements, last first.
nth0(?Index, ?List, ?Element)  Element is at Index, counting from 0.
nth1(?Index, ?List, ?Element)  Element is at Index, counting from 1.
last(?List, ?Last)  Last ends List.
nextto(?X, ?Y, ?List)  Y comes directly after X in List.
select(?Element, ?List, ?Rest)  Rest is List less one occurrence of Element.
select(?Old, ?List, ?New, ?Changed)  Changed is List with one Old replaced by New.
selectchk(+Element, +List, -Rest)  Rest is List less the first occurrence of Element.
delete(+List, @Element, -Rest)  Rest is List less everything that unifies with Element.
permutation(?List, ?Permuted)  Permuted is each ordering of List in turn.
flatten(+Nested, -Flat)  The elements of lists within lists, in one list.
sum_list(+Numbers, -Sum)  Adds up a list.
max_list(+Numbers, -Largest)  The largest number of a list that is not empty.
min_list(+Numbers, -Smallest)  The smallest number of a list that is not empty.
max_member(-Largest, +List)  The last element by the standard order of terms.
min_member(-Smallest, +List)  The first element by the standard order of terms.
numlist(+Low, +High, -List)  The integers from Low to High.
list_to_set(+List, -Set)  Drops repeats, keeping the first of each.
subtract(+List, +Unwanted, -Rest)  The elements of List that are not in Unwanted.
intersection(+A, +B, -Both)  The elements of A that are also in B.
union(+A, +B, -Either)  The elements of A that are not in B, followed by B.
subset(+Some, +All)  Every element of Some is in All.
same_length(?A, ?B)  The two lists have equally many elements.
clumped(+Items, -Counts)  Turns each run of equal items into Item-Count.`,
  apply: `
maplist(:Goal, ?List)  Goal holds for every element.
maplist(:Goal, ?As, ?Bs)  Goal relates the elements of two lists, place by place.
maplist(:Goal, ?As, ?Bs, ?Cs)  Goal relates the elements of three lists, place by place.
include(:Test, +List, -Kept)  The elements that pass Test.
exclude(:Test, +List, -Kept)  The elements that fail Test.
partition(:Test, +List, -Passed, -Failed)  Splits a list by Test.
convlist(:Goal, +List, -Results)  Maps a list, leaving out the elements for which Goal fails.
foldl(:Step, +List, +Start, -End)  Carries a value along the list with call(Step, Element, Before, After).`,
  aggregate: `
aggregate_all(+Operation, :Goal, -Result)  Applies count, sum(X), max(X), min(X), bag(X) or set(X) to all solutions.
aggregate(+Operation, :Goal, -Result)  Like aggregate_all/3, separately for each binding of the free variables.`,
  pairs: `
pairs_keys_values(?Pairs, ?Keys, ?Values)  Zips or unzips a list of Key-Value.
pairs_keys(+Pairs, -Keys)  The keys of a list of Key-Value.
pairs_values(+Pairs, -Values)  The values of a list of Key-Value.
group_pairs_by_key(+Sorted, -Groups)  Merges neighbours with the same key into Key-Values.`,
  assoc: `
empty_assoc(-Map)  A map with no keys.
get_assoc(+Key, +Map, -Value)  Looks a key up; fails if it is absent.
put_assoc(+Key, +Map, +Value, -New)  New is Map with Value at Key.
list_to_assoc(+Pairs, -Map)  Makes a map of Key-Value pairs.
assoc_to_list(+Map, -Pairs)  The Key-Value pairs, by key.`,
  ordsets: `
list_to_ord_set(+List, -Set)  Makes a sorted list without duplicates.
ord_memberchk(+Element, +Set)  Element is in the sorted list.
ord_union(+A, +B, -Either)  Merges two sorted lists without duplicates.
ord_subtract(+Set, +Unwanted, -Rest)  The difference of two sorted lists.`,
  sort: `
predsort(:Compare, +List, -Sorted)  Sorts with call(Compare, Order, A, B), dropping what compares as equal.`,
  dif: `
dif(?A, ?B)  A and B must never become the same term.`,
  when: `
when(+Condition, :Goal)  Puts Goal off until a condition such as ground(X) holds.`,
  solution_sequences: `
limit(+Count, :Goal)  The first Count solutions of Goal.
distinct(?Witness, :Goal)  The solutions of Goal that give Witness a new value.
order_by(+Orders, :Goal)  The solutions of Goal, sorted by asc(X) or desc(X).`,
  error: `
must_be(+Type, @Term)  Throws an error unless Term is of Type.
type_error(+Type, +Culprit)  Throws the error for a value of the wrong type.
domain_error(+Domain, +Culprit)  Throws the error for a value that is out of range.`,
  prolog_debug: `
assertion(:Goal)  Throws an error unless Goal succeeds. Binds nothing.
debug(+Topic, +Format, +Arguments)  Prints a message if Topic is being debugged.`,
  random: `
random_between(+Low, +High, -N)  A random integer from Low to High.
random_member(-Element, +List)  A random element.
random_permutation(+List, -Shuffled)  The list in a random order.`,
  read_util: `
read_line_to_string(+Stream, -Line)  Reads one line; gives end_of_file at the end.`,
  prolog_listing: `
listing(+Indicator)  Prints the clauses of a predicate.
portray_clause(+Clause)  Prints a clause as source text.`,
  plunit: `
begin_tests(+Unit)  Starts a unit of test/1 and test/2 clauses.
end_tests(+Unit)  Ends a unit of tests.
run_tests  Runs every unit that is loaded.`,
  clpfd: String.raw`
?X #= ?Y  The integer expressions are equal. Unlike is/2, it works in every direction.
?X #\= ?Y  The integer expressions differ.
?X #< ?Y  X is constrained to be less than Y.
?X #> ?Y  X is constrained to be more than Y.
?X #=< ?Y  X is constrained to be at most Y.
?X #>= ?Y  X is constrained to be at least Y.
?Var in +Domain  Var is an integer of a domain such as 1..9.
+Vars ins +Domain  Each of Vars is an integer of Domain.
all_different(+Vars)  No two are equal.
all_distinct(+Vars)  No two are equal; prunes more than all_different/1, at more cost.
sum(+Vars, +Relation, ?Expression)  The sum of Vars stands in Relation, such as #=, to Expression.
label(+Vars)  Tries values for the variables until all constraints hold.
labeling(+Options, +Vars)  Like label/1, with a strategy such as ff or min(Cost).
transpose(+Rows, -Columns)  Turns a list of rows into a list of columns.`,
  dcg_basics: `
blanks//  Skips any white space, line ends included.
whites//  Skips any spaces and tabs.
digit(?Code)//  One decimal digit.
digits(?Codes)//  As many decimal digits as there are, perhaps none.
integer(?N)//  An integer, with or without a sign.
number(?N)//  An integer or a float.
string(-Codes)//  Any text, shortest first.
string_without(+Stops, -Codes)//  The text up to the first of Stops.
remainder(-Rest)//  All that is left of the input.
eos//  The end of the input.`,
  dcg_high_order: `
sequence(:Element, ?List)//  Element for each item of List.
sequence(:Element, :Separator, ?List)//  Element for each item of List, with Separator between them.
optional(:Match, :Default)//  Match if it applies, else Default.`,
};
