first_or(Default, [], Default, []) :-
    !.
first_or(_, [First|Rest], First, Rest).
