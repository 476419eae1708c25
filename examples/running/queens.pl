% Queens on a chessboard, none attacking another. Click "Run Query" below, then
% press ; in the terminal for each further answer. The tests are in queens.plt.

% ?- queens(6, Rows).

:- use_module(library(clpfd)).

%!  queens(+Size, -Rows) is nondet.
%
%   Rows has the row of the queen in each column.
queens(Size, Rows) :-
    length(Rows, Size),
    Rows ins 1..Size,
    safe(Rows),
    label(Rows).

safe([]).
safe([Row|Rows]) :-
    foldl(out_of_reach(Row), Rows, 1, _),
    safe(Rows).

out_of_reach(Row, Other, Distance, Next) :-
    Row #\= Other,
    abs(Row-Other) #\= Distance,
    Next is Distance+1.
