% The predicates of the solver that are written in Prolog. They give the same
% answers, in the same order, as those of SWI-Prolog. Each name here starts
% with lib_, which the solver drops, since a program may not redefine built-ins.

lib_not(Goal) :-
    \+ Goal.

lib_once(Goal) :-
    call(Goal),
    !.

lib_ignore(Goal) :-
    (   call(Goal)
    ->  true
    ;   true
    ).

lib_forall(Condition, Action) :-
    \+ ( call(Condition), \+ Action ).

lib_findall(Template, Goal, Results) :-
    findall(Template, Goal, Results, []).

lib_findall(Template, Goal, Results, Tail) :-
    '$new_bag'(Bag),
    (   call(Goal),
        '$add_to_bag'(Bag, Template),
        fail
    ;   '$bag_list'(Bag, Tail, Results)
    ).

lib_member(X, [X|_]).
lib_member(X, [_|Rest]) :-
    member(X, Rest).

lib_memberchk(X, [Y|Rest]) :-
    (   X = Y
    ->  true
    ;   memberchk(X, Rest)
    ).

lib_append([], Back, Back).
lib_append([X|Front], Back, [X|Whole]) :-
    append(Front, Back, Whole).

lib_select(X, [X|Rest], Rest).
lib_select(X, [Y|Items], [Y|Rest]) :-
    select(X, Items, Rest).

lib_selectchk(X, Items, Rest) :-
    select(X, Items, Others),
    !,
    Rest = Others.

lib_nextto(X, Y, [X, Y|_]).
lib_nextto(X, Y, [_|Rest]) :-
    nextto(X, Y, Rest).

lib_last([X], X).
lib_last([_, Y|Rest], X) :-
    last([Y|Rest], X).

lib_reverse(Items, Reversed) :-
    '$reverse'(Items, [], Reversed, Reversed).

% The third argument gets shorter too, which ends the search when only it is given.
'$reverse'([], Reversed, [], Reversed).
'$reverse'([X|Rest], Done, [_|Bound], Reversed) :-
    '$reverse'(Rest, [X|Done], Bound, Reversed).

lib_nth0(Index, Items, X) :-
    '$nth'(Index, 0, Items, X).

lib_nth1(Index, Items, X) :-
    '$nth'(Index, 1, Items, X).

'$nth'(Index, First, Items, X) :-
    (   var(Index)
    ->  '$numbered'(Items, First, Index, X)
    ;   succ(Index, _),
        Index >= First,
        '$numbered'(Items, First, Index, Found),
        !,
        X = Found
    ).

'$numbered'([X|_], Index, Index, X).
'$numbered'([_|Rest], Here, Index, X) :-
    Next is Here+1,
    '$numbered'(Rest, Next, Index, X).

lib_sum_list(Numbers, Sum) :-
    '$fold'(Numbers, +, 0, Sum).

lib_sumlist(Numbers, Sum) :-
    sum_list(Numbers, Sum).

lib_max_list([First|Numbers], Max) :-
    '$fold'(Numbers, max, First, Max).

lib_min_list([First|Numbers], Min) :-
    '$fold'(Numbers, min, First, Min).

'$fold'([], _, Result, Result).
'$fold'([X|Rest], Function, SoFar, Result) :-
    Expression =.. [Function, SoFar, X],
    Next is Expression,
    '$fold'(Rest, Function, Next, Result).

lib_numlist(Low, High, Numbers) :-
    findall(N, between(Low, High, N), [First|Rest]),
    Numbers = [First|Rest].

lib_delete([], _, []).
lib_delete([Y|Items], X, Kept) :-
    (   Y \= X
    ->  Kept = [Y|Rest]
    ;   Kept = Rest
    ),
    delete(Items, X, Rest).

lib_subtract([], _, []) :-
    !.
lib_subtract([X|Items], Unwanted, Kept) :-
    (   memberchk(X, Unwanted)
    ->  Kept = Rest
    ;   Kept = [X|Rest]
    ),
    subtract(Items, Unwanted, Rest).

lib_intersection([], _, []) :-
    !.
lib_intersection([X|Items], Others, Common) :-
    (   memberchk(X, Others)
    ->  Common = [X|Rest]
    ;   Common = Rest
    ),
    intersection(Items, Others, Rest).

lib_union(Items, Others, Union) :-
    subtract(Items, Others, Own),
    append(Own, Others, Union).

lib_include(_, [], []).
lib_include(Test, [X|Items], Kept) :-
    (   call(Test, X)
    ->  Kept = [X|Rest]
    ;   Kept = Rest
    ),
    include(Test, Items, Rest).

lib_exclude(_, [], []).
lib_exclude(Test, [X|Items], Kept) :-
    (   call(Test, X)
    ->  Kept = Rest
    ;   Kept = [X|Rest]
    ),
    exclude(Test, Items, Rest).

lib_maplist(_, []).
lib_maplist(Goal, [X|Xs]) :-
    call(Goal, X),
    maplist(Goal, Xs).

lib_maplist(_, [], []).
lib_maplist(Goal, [X|Xs], [Y|Ys]) :-
    call(Goal, X, Y),
    maplist(Goal, Xs, Ys).

lib_maplist(_, [], [], []).
lib_maplist(Goal, [X|Xs], [Y|Ys], [Z|Zs]) :-
    call(Goal, X, Y, Z),
    maplist(Goal, Xs, Ys, Zs).

lib_foldl(_, [], Result, Result).
lib_foldl(Goal, [X|Xs], SoFar, Result) :-
    call(Goal, X, SoFar, Next),
    foldl(Goal, Xs, Next, Result).
