% Runs the background predicates that are beyond the solver.

:- module(hornwork_background, [load_background/2, answers/4, is_defined/2]).

:- use_module(host).

load_background(File, Steps) :-
    style_check(-discontiguous),
    style_check(-singleton),
    on_halt(refuse_halt),
    call_with_inference_limit(load_files(user:File, []), Steps, Outcome),
    (   Outcome == inference_limit_exceeded
    ->  print_message(error, format('Loading does not end.', []))
    ;   true
    ).

% Here a halt ends only the directive or goal that calls it.
refuse_halt(_) :-
    throw(error(permission_error(call, procedure, halt/1), _)).

%!  answers(+Goal, +Most, +Steps, -Result) is det.
%
%   Result is Ending-Answers, with the arguments of at most Most answers. Ending
%   is all, more, loop or threw(Ball, Text).
answers(Goal, Most, Steps, Ending-Answers) :-
    State = state(0, all),
    findall(Arguments, answer(Goal, Most, Steps, State, Arguments), Answers),
    arg(2, State, Ending).

answer(Goal, Most, Steps, State, Arguments) :-
    statistics(inferences, Start),
    catch(call_with_inference_limit(user:Goal, Steps, Outcome), Ball,
          Outcome = threw(Ball)),
    statistics(inferences, Now),
    (   Outcome = threw(Ball)
    ->  plain_ball(Ball, Plain),
        message_text(Plain, Text),
        nb_setarg(2, State, threw(Plain, Text)),
        fail
    ;   (   Outcome == inference_limit_exceeded
        ;   Now-Start > Steps
        )
    ->  nb_setarg(2, State, loop),
        !,
        fail
    ;   Goal =.. [_|Arguments],
        arg(1, State, Before),
        Count is Before+1,
        nb_setarg(1, State, Count),
        (   Count >= Most,
            Outcome \== !
        ->  nb_setarg(2, State, more),
            !
        ;   true
        )
    ).

% The context of an error may hold streams or a whole stack, which do not read back.
plain_ball(error(Formal, _), error(Plain, _)) :-
    !,
    readable(Formal, Plain).
plain_ball(Ball, Plain) :-
    readable(Ball, Plain).

readable(Term, Plain) :-
    canonical_text(Term, Text),
    catch(term_string(Plain, Text), _, Plain = Text).

is_defined(Name, Arity) :-
    functor(Head, Name, Arity),
    predicate_property(user:Head, defined).
