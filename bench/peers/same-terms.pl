% Reads files before and after formatting, as SWI-Prolog's own tools do.
% For each pair of paths in the arguments it prints: terms, comments, verdict.

:- use_module(library(prolog_source)).

:- initialization(main, main).

main([]).
main([Before, After|Rest]) :-
    contents(Before, Terms0, Comments0),
    contents(After, Terms, Comments),
    length(Terms0, TermCount),
    length(Comments0, CommentCount),
    (   maplist(=@=, Terms0, Terms),
        Comments0 == Comments
    ->  Verdict = same
    ;   Verdict = different
    ),
    format('~d ~d ~w~n', [TermCount, CommentCount, Verdict]),
    main(Rest).

contents(File, Terms, Lines) :-
    setup_call_cleanup(prolog_open_source(File, In),
                       read_all(In, Terms, Comments),
                       prolog_close_source(In)),
    foldl(comment_lines, Comments, Lines, []).

read_all(In, Terms, Comments) :-
    catch(prolog_read_source_term(In, Term, _,
                                  [comments(Own), syntax_errors(error)]),
          error(_, _),
          (Term = unreadable, Own = [])),
    (   Term == end_of_file
    ->  Terms = [],
        Comments = Own
    ;   Terms = [Term|MoreTerms],
        append(Own, MoreComments, Comments),
        read_all(In, MoreTerms, MoreComments)
    ).

% SWI-Prolog joins comments on adjacent lines, so they are compared by the line.
comment_lines(_-Comment, Lines, Rest) :-
    split_string(Comment, "\n", "", Own),
    append(Own, Rest, Lines).
