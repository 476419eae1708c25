% What every bundled SWI-Prolog is given: a line to its JavaScript host, and the
% means to turn messages and halts into data.

:- module(hornwork_host,
          [ host/2,
            capturing/1,
            message_text/2,
            canonical_text/2
          ]).

:- meta_predicate capturing(0).

:- dynamic captures/0.

%!  host(+Request, -Reply) is det.
%
%   Both travel as one line of text.
host(Request, Reply) :-
    canonical_text(Request, Text),
    format(host_requests, '~w~n', [Text]),
    flush_output(host_requests),
    read_term(host_replies, Reply, [module(hornwork_host)]).

canonical_text(Term, Text) :-
    copy_term_nat(Term, Plain),
    format(string(Text), '~W', [Plain, [quoted(true), ignore_ops(true), cycles(true), character_escapes(true)]]).

%!  capturing(:Goal) is semidet.
%
%   Sends the errors and warnings of Goal to the host in place of printing them.
capturing(Goal) :-
    setup_call_cleanup(asserta(captures, Reference), once(Goal), erase(Reference)).

:- multifile user:message_hook/3.

user:message_hook(Term, Kind, Lines) :-
    captures,
    memberchk(Kind, [error, warning]),
    (   Term = error(syntax_error(_), file(File, Line, _, _))
    ->  true
    ;   source_location(File, Line)
    ->  true
    ;   File = '',
        Line = 0
    ),
    lines_text(Lines, Text),
    host(message(Kind, File, Line, Text), _).

message_text(Message, Text) :-
    phrase(prolog:translate_message(Message), Lines),
    lines_text(Lines, Text).

lines_text(Lines, Text) :-
    with_output_to(string(Padded), print_message_lines(current_output, '', Lines)),
    split_string(Padded, "", " \n", [Text]).

% The WebAssembly build adds operators and predicates that stock SWI-Prolog lacks.
remove_browser_support :-
    op(0, yf, user:[]),
    op(0, fx, user:(#)),
    op(800, xfx, user:(:=)),
    module_property(wasm, exports(Exports)),
    forall(lists:member(Export, Exports), abolish(user:Export)).

% A real halt would leave nothing to report to.
make_halt_unwind :-
    '$wrap_predicate'(system:halt(Status), hornwork, _, _, throw(unwind(halt(Status)))).

connect :-
    open('/dev/host', write, _, [alias(host_requests), encoding(utf8)]),
    open('/dev/host', read, _, [alias(host_replies), encoding(utf8), bom(false), eof_action(reset)]),
    set_prolog_flag(color_term, false),
    prompt(_, '').

:- initialization((connect, remove_browser_support, make_halt_unwind)).
