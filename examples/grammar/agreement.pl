% A DCG with agreement in number and case. Its test sentences are in
% agreement.suite.
%
% Hornwork parses with a chart, so left recursion is safe. The table directive
% makes it safe for phrase/2 as well:
%
% ?- phrase(s, [the, dogs, chase, her]).

:- table nom//1, vp//1.

s --> np(Number, subject), vp(Number).

np(Number, _) --> det(Number), nom(Number).
np(plural, _) --> nom(plural).
np(Number, Case) --> pronoun(Number, Case).

nom(Number) --> noun(Number).
nom(Number) --> adjective, nom(Number).
nom(Number) --> nom(Number), pp.

vp(Number) --> verb(Number, intransitive).
vp(Number) --> verb(Number, transitive), np(_, object).
vp(Number) --> vp(Number), pp.

pp --> preposition, np(_, object).

det(singular) --> [a] ; [every].
det(plural) --> [these].
det(_) --> [the].

noun(singular) --> [dog] ; [cat] ; [garden].
noun(plural) --> [dogs] ; [cats] ; [gardens].

pronoun(singular, subject) --> [she].
pronoun(singular, object) --> [her].
pronoun(plural, subject) --> [they].
pronoun(plural, object) --> [them].

verb(singular, intransitive) --> [sleeps] ; [barks].
verb(plural, intransitive) --> [sleep] ; [bark].
verb(singular, transitive) --> [chases] ; [sees].
verb(plural, transitive) --> [chase] ; [see].

adjective --> [old] ; [small].

preposition --> [in] ; [near].
