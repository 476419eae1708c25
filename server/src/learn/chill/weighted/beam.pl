% Part of an exported parser, which defines the rest.
% hornwork-ignore-file undefined-predicate

%!  parses(+Words, -Parses) is det.
%
%   Parses are the Score-Analysis pairs that a beam search ends with, best first. A move scores the
%   weights of the control clauses whose conditions hold.
parses(Words, Parses) :-
    start_state(Words, State),
    beam_width(Width),
    beam_search([0-State], Width, Beam),
    findall(Score-Analysis,
            (member(Score-Last, Beam), final_state(Last, Analysis)), Parses).

beam_search(Beam, _, Beam) :-
    forall(member(_-State, Beam), final_state(State, _)),
    !.
beam_search(Beam, Width, Last) :-
    foldl(beam_candidates, Beam, Candidates, []),
    sort(1, @>=, Candidates, Ranked),
    Ranked = [Best-_|_],
    beam_margin(Margin),
    Least is Best - Margin,
    beam_best(Ranked, Width, Least, [], Next),
    beam_search(Next, Width, Last).

beam_candidates(Score-State, [Score-stay(State)|Rest], Rest) :-
    final_state(State, _),
    !.
beam_candidates(Score-State, Candidates, Rest) :-
    findall(Operator-Weight,
            ( state_condition(State, Condition),
              weighs(Condition, Operator, Weight)
            ),
            Votes),
    keysort(Votes, Sorted),
    sum_votes(Sorted, Totals),
    ord_list_to_assoc(Totals, Weights),
    findall(Gain-Move, move_gain(State, Weights, Move, Gain), Gains),
    foldl(beam_candidate(Score, State), Gains, Candidates, Rest).

beam_candidate(Score0, State, Gain-Move, [Score-go(Move, State)|Rest], Rest) :-
    Score is Score0 + Gain.

move_gain(State, Weights, Move, Gain) :-
    legal_move(State, Operator, Family, Move),
    findall(Weight,
            ( move_condition(State, Move, Condition),
              weighs(Condition, Family, Weight)
            ),
            Own),
    sum_list(Own, Gain0),
    add_weight(Operator, Weights, Gain0, Gain1),
    (   Family == Operator
    ->  Gain = Gain1
    ;   add_weight(Family, Weights, Gain1, Gain)
    ).

add_weight(Operator, Weights, Gain0, Gain) :-
    (   get_assoc(Operator, Weights, Weight)
    ->  Gain is Gain0 + Weight
    ;   Gain = Gain0
    ).

sum_votes([], []).
sum_votes([Operator-Weight|Votes], Totals) :-
    sum_votes(Votes, Operator, Weight, Totals).

sum_votes([], Operator, Sum, [Operator-Sum]).
sum_votes([Next-Weight|Votes], Operator, Sum0, Totals) :-
    (   Next == Operator
    ->  Sum is Sum0 + Weight,
        sum_votes(Votes, Operator, Sum, Totals)
    ;   Totals = [Operator-Sum0|More],
        sum_votes(Votes, Next, Weight, More)
    ).

beam_best([], _, _, _, []).
beam_best([Score-Step|Ranked], Room, Least, Seen, Beam) :-
    (   (   Room =:= 0
        ;   Score < Least
        )
    ->  Beam = []
    ;   beam_step(Step, State),
        beam_unseen(State, Seen, Seen1)
    ->  Beam = [Score-State|Rest],
        Room1 is Room - 1,
        beam_best(Ranked, Room1, Least, Seen1, Rest)
    ;   beam_best(Ranked, Room, Least, Seen, Beam)
    ).

% A move may bind variables in its state, which other moves share, so it works on a copy.
beam_step(stay(State), State).
beam_step(go(Move, State), Next) :-
    copy_term(Move-State, Move1-State1),
    once(perform_move(Move1, State1, Next)).

beam_unseen(State, Seen, Seen1) :-
    (   state_signature(State, Signature)
    ->  \+ (member(Other, Seen), Other =@= Signature),
        Seen1 = [Signature|Seen]
    ;   Seen1 = Seen
    ).

% Control clauses are written by operator and looked up by condition, so they are indexed on loading.
:- dynamic(control_index/4).

weighs(Condition, Operator, Weight) :-
    term_hash(Condition, Hash),
    control_index(Hash, Condition, Operator, Weight).

index_control :-
    retractall(control_index(_, _, _, _)),
    forall(
        (control(Operator, Condition, Weight), term_hash(Condition, Hash)),
        assertz(control_index(Hash, Condition, Operator, Weight))
    ).

:- initialization(index_control).
