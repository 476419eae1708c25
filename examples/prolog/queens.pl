:- module(queens, [queens/2, board//1]).

/** <module> Queens that do not attack each other

Hover over a goal to see what it does, or misspell one to see the fix that is
offered.
*/

:- use_module(library(clpfd)).

% ?- queens(8, Columns).

%!  queens(+Size, -Columns) is nondet.
%
%   Columns has, for each row of the board, the column of its queen.

queens(Size, Columns) :-
    length(Columns, Size),
    Columns ins 1..Size,
    safe(Columns),
    labeling([ff], Columns).

safe([]).
safe([Queen|Queens]) :-
    foldl(out_of_reach(Queen), Queens, 1, _),
    safe(Queens).

% Two queens that are Distance rows apart share no column and no diagonal.
out_of_reach(Queen, Other, Distance, Next) :-
    Queen #\= Other,
    abs(Queen-Other) #\= Distance,
    Next is Distance+1.

%!  board(+Columns)// is det.
%
%   A picture of the board, as character codes.

board(Columns) -->
    { length(Columns, Size) },
    rows(Columns, Size).

rows([], _) -->
    [].
rows([Column|Columns], Size) -->
    { numlist(1, Size, Squares) },
    foldl(square(Column), Squares),
    "\n",
    rows(Columns, Size).

square(Column, Square) -->
    (   { Square =:= Column }
    ->  "Q"
    ;   "."
    ).

:- begin_tests(queens).

test(no_room_for_three, fail) :-
    queens(3, _).

test(two_ways_for_four, set(Columns == [[2, 4, 1, 3], [3, 1, 4, 2]])) :-
    queens(4, Columns).

test(picture, Picture == ".Q\nQ.\n") :-
    once(phrase(board([2, 1]), Codes)),
    string_codes(Picture, Codes).

:- end_tests(queens).
