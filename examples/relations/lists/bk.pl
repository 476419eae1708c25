head([Head|_], Head).

tail([_|Tail], Tail).

empty([]).

at_most(X, Y) :-
    X =< Y.
