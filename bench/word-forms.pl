% Prints the form of each line of a file: swipl -g main -t halt word-forms.pl -- RULES INPUTS

main :-
    current_prolog_flag(argv, [Rules, Inputs]),
    consult(Rules),
    set_stream(user_output, encoding(utf8)),
    read_file_to_string(Inputs, Text, [encoding(utf8)]),
    string_lines(Text, Lines),
    forall(member(Line, Lines), print_form(Line)).

print_form(Line) :-
    atomic_list_concat([Word|Cells], '\t', Line),
    atom_chars(Word, Letters),
    (   last(Cells, Joined)
    ->  atomic_list_concat(Tags, ;, Joined),
        Goal = form(Letters, Tags, Form)
    ;   Goal = form(Letters, Form)
    ),
    (   call(Goal)
    ->  format("~s~n", [Form])
    ;   nl
    ).
