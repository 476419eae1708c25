% Part of an exported parser, which defines the rest.
% hornwork-ignore-file undefined-predicate

%!  parse(+Words, -Analysis) is nondet.
%
%   Applies the first operator that fits, and where readings part, every one. Derivations go on side by side, and
%   only so many, so that a parse ends soon.
parse(Words, Analysis) :-
    run_operators([[]-Words], States),
    findall(Found,
            (member(Stack-Input, States), stack_analysis(Stack, Input, Found)),
            Analyses),
    distinct_analyses(Analyses, Distinct),
    member(Analysis, Distinct).

run_operators(States, States) :-
    forall(member(State, States), State = [_]-[]),
    !.
run_operators(States0, States) :-
    findall(Next, (member(State, States0), next_state(State, Next)), Found),
    most_derivations(Most),
    length(Kept, Most),
    (   append(Kept, _, Found)
    ->  run_operators(Kept, States)
    ;   run_operators(Found, States)
    ).

next_state([Item]-[], [Item]-[]) :-
    !.
next_state(Stack0-Input0, State) :-
    readings_part(Stack0, Input0),
    !,
    findall(Stack-Input, op(Stack0, Input0, Stack, Input), Found),
    list_to_set(Found, States),
    member(State, States).
next_state(Stack0-Input0, Stack-Input) :-
    once(op(Stack0, Input0, Stack, Input)).
