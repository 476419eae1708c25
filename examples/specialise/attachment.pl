% This grammar lets every "with" phrase describe either the action or its object, so each such sentence gets two
% trees. Run "Hornwork: Specialise Program" to learn from the wanted trees when each rule applies.

s(s(Subject, Action)) --> np(Subject), vp(Action).

vp(vp(Verb, Object)) --> verb(Verb), np(Object).
vp(vp(Verb, Object, with(Tool))) --> verb(Verb), np(Object), [with], noun(Tool).

np(Noun) --> noun(Noun).
np(np(Noun, with(Extra))) --> noun(Noun), [with], noun(Extra).

verb(Verb) --> [Verb], { memberchk(Verb, [eat, serve]) }.

noun(Noun) -->
    [Noun],
    { memberchk(Noun,
                [we, they, rice, soup, noodles, spoons, forks, chopsticks,
                 beans, herbs, eggs])
    }.

wanted(phrase(s(s(we, vp(eat, rice))), [we, eat, rice])).
wanted(phrase(s(s(we, vp(eat, soup, with(spoons)))),
              [we, eat, soup, with, spoons])).
wanted(phrase(s(s(they, vp(eat, rice, with(forks)))),
              [they, eat, rice, with, forks])).
wanted(phrase(s(s(they, vp(serve, noodles, with(chopsticks)))),
              [they, serve, noodles, with, chopsticks])).
wanted(phrase(s(s(we, vp(eat, np(rice, with(beans))))),
              [we, eat, rice, with, beans])).
wanted(phrase(s(s(they, vp(serve, np(soup, with(herbs))))),
              [they, serve, soup, with, herbs])).
wanted(phrase(s(s(they, vp(eat, np(noodles, with(eggs))))),
              [they, eat, noodles, with, eggs])).
