% Prints what the running SWI-Prolog offers, one tab-separated record a line.

:- module(describe, [describe/0]).

describe :-
    set_stream(user_output, encoding(utf8)),
    forall(built_in(Head, Kind), describe_built_in(Head, Kind)),
    forall(distinct(Name, library_file(Name, File)),
           describe_library(Name, File)).

record(Fields) :-
    atomic_list_concat([record|Fields], '\t', Line),
    format("~N~w~n", [Line]).

built_in(system:Head, Kind) :-
    current_predicate(_, system:Head),
    (   predicate_property(system:Head, iso)
    ->  Kind = iso
    ;   hook(system:Head)
    ->  Kind = hook
    ;   Kind = system
    ).
built_in(user:Head, hook) :-
    current_predicate(_, user:Head),
    hook(user:Head).

hook(Head) :-
    (   predicate_property(Head, dynamic)
    ->  true
    ;   predicate_property(Head, multifile)
    ).

describe_built_in(Head, Kind) :-
    indicator(Head, Indicator),
    record([Kind, Indicator]).

% Name/Arity, a star for a nonterminal, and the meta-arguments if there are any.
indicator(Module:Head, Indicator) :-
    functor(Head, Name, Arity),
    (   predicate_property(Module:Head, non_terminal)
    ->  Mark = (*)
    ;   Mark = ''
    ),
    (   predicate_property(Module:Head, meta_predicate(Spec))
    ->  Spec =.. [_|Modes],
        atomic_list_concat(Modes, ',', Meta)
    ;   Meta = ''
    ),
    format(atom(Indicator), "~w/~w~w\t~w", [Name, Arity, Mark, Meta]).

library_file(Name, File) :-
    absolute_file_name(library(.), Root,
                       [file_type(directory), solutions(all), access(exist)]),
    file_under(Root, Path),
    file_name_extension(Name, Extension, Path),
    memberchk(Extension, [pl, qlf]),
    \+ left_out(Name),
    absolute_file_name(library(Name), File,
                       [file_type(prolog), access(read), file_errors(fail)]).

file_under(Folder, Path) :-
    directory_files(Folder, Unsorted),
    msort(Unsorted, Entries),
    member(Entry, Entries),
    \+ sub_atom(Entry, 0, _, _, '.'),
    atomic_list_concat([Folder, Entry], /, Full),
    (   exists_directory(Full)
    ->  file_under(Full, Below),
        atomic_list_concat([Entry, Below], /, Path)
    ;   Path = Entry
    ).

% Parts of other libraries, and libraries that change the system or start a service when loaded.
left_out(Name) :-
    member(Part,
           ['INDEX', 'ext/', 'theme/', 'dialect/', 'chr/', 'clpq/', 'clpr/',
            'clpqr/', 'latex2html/',
            'protobufs/', 'tipc/', dark, http_unix_daemon, editline, readline,
            sweep_link, pdt_console,
            prolog_autoload]),
    sub_atom(Name, _, _, _, Part).

describe_library(Name, File) :-
    catch(load_files(File,
                     [if(not_loaded), must_be_module(true), imports([]),
                      silent(true)]),
          _, fail),
    file_name_extension(Base, _, File),
    module_property(Module, file(Source)),
    file_name_extension(Base, _, Source),
    !,
    record([library, Name, Module]),
    module_property(Module, exports(Exports)),
    forall(member(Export, Exports), describe_export(Module, Base, Export)),
    forall(( module_property(Module, exported_operators(Operators)),
             member(op(Priority, Type, Operator), Operators)
           ),
           ( format(atom(Text), "~w", [Operator]),
             record([operator, Priority, Type, Text])
           )),
    (   has_effects(Module, Source)
    ->  record([effects])
    ;   true
    ).
describe_library(_, _).

describe_export(Module, Base, Name/Arity) :-
    functor(Head, Name, Arity),
    indicator(Module:Head, Indicator),
    (   '$in_library'(Name, Arity, Library),
        (   Library == Base
        ;   file_name_extension(Base, _, Library)
        )
    ->  record([autoload, Indicator])
    ;   record([export, Indicator])
    ).

% Loading it adds to the hooks of other modules, so it may be wanted even if nothing calls it.
has_effects(Module, Source) :-
    source_file(Other:Head, Source),
    Other \== Module,
    \+ memberchk(Other,
                 [sandbox, prolog, prolog_colour, error, prolog_xref,
                  prolog_clause]),
    functor(Head, Name, _),
    \+ sub_atom(Name, 0, _, _, $).
