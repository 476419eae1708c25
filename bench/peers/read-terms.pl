% Prints the terms that SWI-Prolog reads from each file named on the command line, a term a line, in the
% notation of bench/prolog/same-terms.ts. With --xref, it only cross-references the files.

:- use_module(library(prolog_source)).
:- use_module(library(prolog_xref)).

:- initialization(main, main).

main(['--xref'|Files]) :-
    !,
    forall(member(File, Files),
           catch(xref_source(File, [silent(true)]), _, true)).
main(Files) :-
    style_check(-singleton),
    maplist(print_file, Files).

print_file(File) :-
    format("file ~w~n", [File]),
    setup_call_cleanup(prolog_open_source(File, In), print_terms(In, string),
                       prolog_close_source(In)).

% A quasi-quotation stays a variable: what it stands for comes from running its parser.
print_terms(In, Quotes) :-
    Options = [syntax_errors(error), double_quotes(Quotes),
               quasi_quotations(_)],
    (   catch(prolog_read_source_term(In, Term, _, Options), _, fail)
    ->  (   Term == end_of_file
        ->  true
        ;   term_variables(Term, Variables),
            print_subterm(Variables, Term),
            nl,
            follow(Term, In, Quotes, Next),
            print_terms(In, Next)
        )
    ;   writeln(error)
    ).

% library(prolog_source) follows operators, but not these.
follow((:- encoding(Encoding)), In, Quotes, Quotes) :-
    !,
    set_stream(In, encoding(Encoding)).
follow((:- set_prolog_flag(double_quotes, Quotes)), _, _, Quotes) :-
    !.
follow(_, _, Quotes, Quotes).

print_subterm(Variables, Term) :-
    var(Term),
    !,
    once(( nth0(Index, Variables, Variable), Variable == Term )),
    format("v~d ", [Index]).
print_subterm(Variables, Term) :-
    is_dict(Term),
    !,
    dict_pairs(Term, Tag, Pairs),
    maplist([Key-Value, Key:Value]>>true, Pairs, Items),
    print_subterm(Variables, dict(Tag, Items)).
print_subterm(Variables, Term) :-
    compound(Term),
    !,
    compound_name_arguments(Term, Name, Arguments),
    length(Arguments, Arity),
    format("c~d", [Arity]),
    print_text(Name),
    maplist(print_subterm(Variables), Arguments).
print_subterm(_, Term) :-
    (   Term == []
    ->  write('n ')
    ;   float(Term)
    ->  format("f~w ", [Term])
    ;   number(Term)
    ->  format("i~w ", [Term])
    ;   string(Term)
    ->  write(s),
        print_text(Term)
    ;   write(a),
        print_text(Term)
    ).

print_text(Text) :-
    format(codes(Codes), "~w", [Text]),
    format("~w ", [Codes]).
