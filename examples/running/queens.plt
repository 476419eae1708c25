% Run these from the Testing view, or by the arrows in the margin.

:- ensure_loaded(queens).

:- begin_tests(queens).

test(four, all(Rows == [[2, 4, 1, 3], [3, 1, 4, 2]])) :-
    queens(4, Rows).

test(three_is_impossible, fail) :-
    queens(3, _).

:- end_tests(queens).
