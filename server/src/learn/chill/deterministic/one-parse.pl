% Part of an exported parser, which defines the rest.
% hornwork-ignore-file undefined-predicate

%!  parse(+Words, -Analysis) is semidet.
%
%   Applies the first operator that fits, again and again, until none does.
parse(Words, Analysis) :-
    distance_to_end([], Words, Distance),
    run_operators([], Words, Distance, 0, Stack, Input),
    stack_analysis(Stack, Input, Found),
    Analysis = Found.

% After too many steps that come no nearer to the end, only one that does may follow. So no parse loops.
run_operators(Stack0, Input0, Nearest0, Idle0, Stack, Input) :-
    distance_to_end(Stack0, Input0, Before),
    most_idle_steps(Most),
    op(Stack0, Input0, Stack1, Input1),
    distance_to_end(Stack1, Input1, After),
    (   Idle0 < Most
    ;   After < Before
    ),
    !,
    (   After < Nearest0
    ->  run_operators(Stack1, Input1, After, 0, Stack, Input)
    ;   Idle is Idle0 + 1,
        run_operators(Stack1, Input1, Nearest0, Idle, Stack, Input)
    ).
run_operators(Stack, Input, _, _, Stack, Input).

distance_to_end(Stack, Input, Distance) :-
    length(Stack, Items),
    length(Input, Words),
    Distance is Items + 2 * Words.
