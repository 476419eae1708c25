% Sentences with their case roles, written by a model. Run "Hornwork: Induce Rules" to get a parser for them,
% then hover a sentence or a learned rule, or run "Hornwork: Step Through Parse".

parse([the, cat, slept],
      [slept, agt:[cat, det:the]]).
parse([a, child, slept],
      [slept, agt:[child, det:a]]).
parse([the, young, goat, slept],
      [slept, agt:[goat, det:the, mod:young]]).
parse([a, hungry, guest, slept],
      [slept, agt:[guest, det:a, mod:hungry]]).
parse([a, cook, ate, the, salad],
      [ate, agt:[cook, det:a], pat:[salad, det:the]]).
parse([the, saw, cut, the, cake],
      [cut, inst:[saw, det:the], pat:[cake, det:the]]).
parse([a, cook, cut, the, bread],
      [cut, agt:[cook, det:a], pat:[bread, det:the]]).
parse([the, cat, found, the, cake],
      [found, agt:[cat, det:the], pat:[cake, det:the]]).
parse([a, dog, found, the, rice],
      [found, agt:[dog, det:a], pat:[rice, det:the]]).
parse([the, guest, found, the, soup],
      [found, agt:[guest, det:the], pat:[soup, det:the]]).
parse([a, guest, ate, the, soup],
      [ate, agt:[guest, det:a], pat:[soup, det:the]]).
parse([the, guest, found, the, cake],
      [found, agt:[guest, det:the], pat:[cake, det:the]]).
parse([the, cook, ate, the, salad],
      [ate, agt:[cook, det:the], pat:[salad, det:the]]).
parse([the, cat, found, the, soup],
      [found, agt:[cat, det:the], pat:[soup, det:the]]).
parse([the, cook, cut, the, cake],
      [cut, agt:[cook, det:the], pat:[cake, det:the]]).
parse([the, cook, ate, the, soup],
      [ate, agt:[cook, det:the], pat:[soup, det:the]]).
parse([the, baker, ate, the, hot, soup],
      [ate, agt:[baker, det:the], pat:[soup, det:the, mod:hot]]).
parse([a, young, waiter, found, the, cake],
      [found, agt:[waiter, det:a, mod:young], pat:[cake, det:the]]).
parse([the, waiter, ate, the, fresh, rice],
      [ate, agt:[waiter, det:the], pat:[rice, det:the, mod:fresh]]).
parse([the, cook, stirred, the, fresh, soup],
      [stirred, agt:[cook, det:the], pat:[soup, det:the, mod:fresh]]).
parse([a, dog, found, the, hot, rice],
      [found, agt:[dog, det:a], pat:[rice, det:the, mod:hot]]).
parse([a, cat, found, the, fresh, rice],
      [found, agt:[cat, det:a], pat:[rice, det:the, mod:fresh]]).
parse([a, hungry, waiter, cut, the, bread],
      [cut, agt:[waiter, det:a, mod:hungry], pat:[bread, det:the]]).
parse([a, cat, slept, in, the, market],
      [slept, agt:[cat, det:a], loc:[market, det:the, prep:in]]).
parse([a, waiter, stirred, the, hot, soup],
      [stirred, agt:[waiter, det:a], pat:[soup, det:the, mod:hot]]).
parse([a, young, child, ate, the, salad],
      [ate, agt:[child, det:a, mod:young], pat:[salad, det:the]]).
parse([the, young, cat, found, the, rice],
      [found, agt:[cat, det:the, mod:young], pat:[rice, det:the]]).
parse([a, child, slept, in, the, market],
      [slept, agt:[child, det:a], loc:[market, det:the, prep:in]]).
parse([the, guest, slept, in, the, kitchen],
      [slept, agt:[guest, det:the], loc:[kitchen, det:the, prep:in]]).
parse([the, young, guest, found, the, bread],
      [found, agt:[guest, det:the, mod:young], pat:[bread, det:the]]).
parse([a, young, child, cut, the, cake],
      [cut, agt:[child, det:a, mod:young], pat:[cake, det:the]]).
parse([the, child, stirred, the, fresh, rice],
      [stirred, agt:[child, det:the], pat:[rice, det:the, mod:fresh]]).
parse([the, cat, slept, in, the, garden],
      [slept, agt:[cat, det:the], loc:[garden, det:the, prep:in]]).
parse([a, farmer, ate, the, fresh, rice],
      [ate, agt:[farmer, det:a], pat:[rice, det:the, mod:fresh]]).
parse([the, cook, cut, the, hot, cake],
      [cut, agt:[cook, det:the], pat:[cake, det:the, mod:hot]]).
parse([a, dog, slept, in, the, kitchen],
      [slept, agt:[dog, det:a], loc:[kitchen, det:the, prep:in]]).
parse([the, young, goat, slept, in, the, kitchen],
      [slept, agt:[goat, det:the, mod:young], loc:[kitchen, det:the, prep:in]]).
parse([a, guest, knew, that, a, goat, slept],
      [knew, agt:[guest, det:a], theme:[slept, agt:[goat, det:a], comp:that]]).
parse([the, hungry, waiter, slept, in, the, market],
      [slept, agt:[waiter, det:the, mod:hungry],
       loc:[market, det:the, prep:in]]).
parse([the, cook, knew, that, a, goat, slept],
      [knew, agt:[cook, det:the], theme:[slept, agt:[goat, det:a], comp:that]]).
parse([the, hungry, farmer, slept, in, the, market],
      [slept, agt:[farmer, det:the, mod:hungry],
       loc:[market, det:the, prep:in]]).
parse([the, young, guest, slept, in, the, kitchen],
      [slept, agt:[guest, det:the, mod:young],
       loc:[kitchen, det:the, prep:in]]).
parse([the, young, dog, slept, in, the, market],
      [slept, agt:[dog, det:the, mod:young], loc:[market, det:the, prep:in]]).
parse([a, hungry, dog, slept, in, the, garden],
      [slept, agt:[dog, det:a, mod:hungry], loc:[garden, det:the, prep:in]]).
parse([the, young, waiter, slept, in, the, kitchen],
      [slept, agt:[waiter, det:the, mod:young],
       loc:[kitchen, det:the, prep:in]]).
parse([the, hungry, child, ate, the, hot, rice],
      [ate, agt:[child, det:the, mod:hungry], pat:[rice, det:the, mod:hot]]).
parse([a, young, farmer, slept, in, the, kitchen],
      [slept, agt:[farmer, det:a, mod:young], loc:[kitchen, det:the, prep:in]]).
parse([the, cook, said, that, the, soup, boiled],
      [said, agt:[cook, det:the],
       theme:[boiled, pat:[soup, det:the], comp:that]]).
parse([the, hungry, waiter, slept, in, the, garden],
      [slept, agt:[waiter, det:the, mod:hungry],
       loc:[garden, det:the, prep:in]]).
parse([the, hungry, goat, slept, in, the, garden],
      [slept, agt:[goat, det:the, mod:hungry], loc:[garden, det:the, prep:in]]).
parse([a, young, child, slept, in, the, kitchen],
      [slept, agt:[child, det:a, mod:young], loc:[kitchen, det:the, prep:in]]).
parse([the, child, cut, the, bread, with, the, knife],
      [cut, agt:[child, det:the], pat:[bread, det:the],
       inst:[knife, det:the, prep:with]]).
parse([the, baker, cut, the, bread, in, the, garden],
      [cut, agt:[baker, det:the], pat:[bread, det:the],
       loc:[garden, det:the, prep:in]]).
parse([the, waiter, stirred, the, rice, with, the, honey],
      [stirred, agt:[waiter, det:the],
       pat:[rice, det:the, accomp:[honey, det:the, prep:with]]]).
parse([a, child, ate, the, salad, in, the, garden],
      [ate, agt:[child, det:a], pat:[salad, det:the],
       loc:[garden, det:the, prep:in]]).
parse([a, guest, ate, the, soup, in, the, kitchen],
      [ate, agt:[guest, det:a], pat:[soup, det:the],
       loc:[kitchen, det:the, prep:in]]).
parse([the, dog, found, the, cake, with, the, butter],
      [found, agt:[dog, det:the],
       pat:[cake, det:the, accomp:[butter, det:the, prep:with]]]).
parse([the, cat, found, the, rice, with, the, butter],
      [found, agt:[cat, det:the],
       pat:[rice, det:the, accomp:[butter, det:the, prep:with]]]).
parse([the, hungry, cat, who, found, the, soup, slept],
      [slept,
       agt:[cat, det:the, mod:hungry,
            rel:[found, agt:who, pat:[soup, det:the]]]]).
parse([a, goat, ate, the, soup, with, the, butter],
      [ate, agt:[goat, det:a],
       pat:[soup, det:the, accomp:[butter, det:the, prep:with]]]).
parse([the, child, who, found, the, fresh, cake, slept],
      [slept,
       agt:[child, det:the,
            rel:[found, agt:who, pat:[cake, det:the, mod:fresh]]]]).
parse([a, guest, ate, the, salad, with, the, butter],
      [ate, agt:[guest, det:a],
       pat:[salad, det:the, accomp:[butter, det:the, prep:with]]]).
parse([the, baker, who, found, the, hot, rice, slept],
      [slept,
       agt:[baker, det:the,
            rel:[found, agt:who, pat:[rice, det:the, mod:hot]]]]).
parse([the, cat, found, the, cake, with, the, butter],
      [found, agt:[cat, det:the],
       pat:[cake, det:the, accomp:[butter, det:the, prep:with]]]).
parse([the, baker, cut, the, cake, in, the, garden],
      [cut, agt:[baker, det:the], pat:[cake, det:the],
       loc:[garden, det:the, prep:in]]).
parse([a, baker, ate, the, salad, with, the, cream],
      [ate, agt:[baker, det:a],
       pat:[salad, det:the, accomp:[cream, det:the, prep:with]]]).
parse([a, baker, ate, the, rice, with, the, butter],
      [ate, agt:[baker, det:a],
       pat:[rice, det:the, accomp:[butter, det:the, prep:with]]]).
parse([a, cat, found, the, cake, in, the, market],
      [found, agt:[cat, det:a], pat:[cake, det:the],
       loc:[market, det:the, prep:in]]).
parse([a, cook, stirred, the, rice, with, the, spoon],
      [stirred, agt:[cook, det:a], pat:[rice, det:the],
       inst:[spoon, det:the, prep:with]]).
parse([the, guest, ate, the, salad, with, the, cream],
      [ate, agt:[guest, det:the],
       pat:[salad, det:the, accomp:[cream, det:the, prep:with]]]).
parse([a, dog, found, the, hot, bread, with, the, honey],
      [found, agt:[dog, det:a],
       pat:[bread, det:the, mod:hot, accomp:[honey, det:the, prep:with]]]).
parse([the, dog, found, the, fresh, cake, with, the, cream],
      [found, agt:[dog, det:the],
       pat:[cake, det:the, mod:fresh, accomp:[cream, det:the, prep:with]]]).
parse([a, young, farmer, cut, the, cake, with, the, cream],
      [cut, agt:[farmer, det:a, mod:young],
       pat:[cake, det:the, accomp:[cream, det:the, prep:with]]]).
parse([the, hungry, guest, ate, the, salad, with, the, spoon],
      [ate, agt:[guest, det:the, mod:hungry], pat:[salad, det:the],
       inst:[spoon, det:the, prep:with]]).
parse([a, young, cat, ate, the, soup, in, the, garden],
      [ate, agt:[cat, det:a, mod:young], pat:[soup, det:the],
       loc:[garden, det:the, prep:in]]).
parse([the, child, knew, that, the, saw, cut, the, bread],
      [knew, agt:[child, det:the],
       theme:[cut, inst:[saw, det:the], pat:[bread, det:the], comp:that]]).
parse([the, hungry, waiter, ate, the, rice, with, the, spoon],
      [ate, agt:[waiter, det:the, mod:hungry], pat:[rice, det:the],
       inst:[spoon, det:the, prep:with]]).
parse([the, young, cook, stirred, the, rice, with, the, butter],
      [stirred, agt:[cook, det:the, mod:young],
       pat:[rice, det:the, accomp:[butter, det:the, prep:with]]]).
parse([the, baker, who, found, the, salad, cut, the, cake],
      [cut, agt:[baker, det:the, rel:[found, agt:who, pat:[salad, det:the]]],
       pat:[cake, det:the]]).
parse([the, young, cook, found, the, soup, with, the, honey],
      [found, agt:[cook, det:the, mod:young],
       pat:[soup, det:the, accomp:[honey, det:the, prep:with]]]).
parse([the, waiter, who, found, the, soup, cut, the, cake],
      [cut, agt:[waiter, det:the, rel:[found, agt:who, pat:[soup, det:the]]],
       pat:[cake, det:the]]).
parse([the, child, stirred, the, fresh, soup, with, the, butter],
      [stirred, agt:[child, det:the],
       pat:[soup, det:the, mod:fresh, accomp:[butter, det:the, prep:with]]]).
parse([a, cat, who, ate, the, soup, found, the, salad],
      [found, agt:[cat, det:a, rel:[ate, agt:who, pat:[soup, det:the]]],
       pat:[salad, det:the]]).
parse([the, child, found, the, fresh, rice, with, the, honey],
      [found, agt:[child, det:the],
       pat:[rice, det:the, mod:fresh, accomp:[honey, det:the, prep:with]]]).
parse([the, hungry, cat, found, the, soup, in, the, garden],
      [found, agt:[cat, det:the, mod:hungry], pat:[soup, det:the],
       loc:[garden, det:the, prep:in]]).
parse([the, hungry, cat, found, the, bread, with, the, cream],
      [found, agt:[cat, det:the, mod:hungry],
       pat:[bread, det:the, accomp:[cream, det:the, prep:with]]]).
parse([a, young, guest, found, the, cake, in, the, garden],
      [found, agt:[guest, det:a, mod:young], pat:[cake, det:the],
       loc:[garden, det:the, prep:in]]).
parse([the, child, said, that, a, cat, ate, the, salad],
      [said, agt:[child, det:the],
       theme:[ate, agt:[cat, det:a], pat:[salad, det:the], comp:that]]).
parse([the, farmer, cut, the, fresh, bread, with, the, honey],
      [cut, agt:[farmer, det:the],
       pat:[bread, det:the, mod:fresh, accomp:[honey, det:the, prep:with]]]).
parse([the, child, ate, the, fresh, soup, with, the, fork],
      [ate, agt:[child, det:the], pat:[soup, det:the, mod:fresh],
       inst:[fork, det:the, prep:with]]).
parse([a, young, waiter, found, the, salad, with, the, cream],
      [found, agt:[waiter, det:a, mod:young],
       pat:[salad, det:the, accomp:[cream, det:the, prep:with]]]).
parse([the, young, cat, found, the, bread, with, the, honey],
      [found, agt:[cat, det:the, mod:young],
       pat:[bread, det:the, accomp:[honey, det:the, prep:with]]]).
parse([the, baker, who, ate, the, salad, ate, the, salad],
      [ate, agt:[baker, det:the, rel:[ate, agt:who, pat:[salad, det:the]]],
       pat:[salad, det:the]]).
parse([the, child, who, found, the, cake, ate, the, soup],
      [ate, agt:[child, det:the, rel:[found, agt:who, pat:[cake, det:the]]],
       pat:[soup, det:the]]).
parse([the, young, guest, cut, the, hot, bread, with, the, honey],
      [cut, agt:[guest, det:the, mod:young],
       pat:[bread, det:the, mod:hot, accomp:[honey, det:the, prep:with]]]).
parse([the, waiter, who, found, the, hot, bread, cut, the, cake],
      [cut,
       agt:[waiter, det:the,
            rel:[found, agt:who, pat:[bread, det:the, mod:hot]]],
       pat:[cake, det:the]]).
parse([a, waiter, who, ate, the, soup, slept, in, the, garden],
      [slept, agt:[waiter, det:a, rel:[ate, agt:who, pat:[soup, det:the]]],
       loc:[garden, det:the, prep:in]]).
parse([the, cook, said, that, the, hungry, child, cut, the, bread],
      [said, agt:[cook, det:the],
       theme:[cut, agt:[child, det:the, mod:hungry], pat:[bread, det:the],
              comp:that]]).
parse([the, waiter, said, that, the, cook, slept, in, the, market],
      [said, agt:[waiter, det:the],
       theme:[slept, agt:[cook, det:the], loc:[market, det:the, prep:in],
              comp:that]]).
parse([the, cook, who, found, the, hot, rice, cut, the, cake],
      [cut,
       agt:[cook, det:the, rel:[found, agt:who, pat:[rice, det:the, mod:hot]]],
       pat:[cake, det:the]]).
parse([the, hungry, cook, cut, the, fresh, cake, with, the, saw],
      [cut, agt:[cook, det:the, mod:hungry], pat:[cake, det:the, mod:fresh],
       inst:[saw, det:the, prep:with]]).
parse([a, young, cat, found, the, hot, rice, with, the, cream],
      [found, agt:[cat, det:a, mod:young],
       pat:[rice, det:the, mod:hot, accomp:[cream, det:the, prep:with]]]).
parse([a, waiter, knew, that, the, dog, found, the, hot, salad],
      [knew, agt:[waiter, det:a],
       theme:[found, agt:[dog, det:the], pat:[salad, det:the, mod:hot],
              comp:that]]).
parse([a, cat, who, found, the, cake, slept, in, the, garden],
      [slept, agt:[cat, det:a, rel:[found, agt:who, pat:[cake, det:the]]],
       loc:[garden, det:the, prep:in]]).
parse([a, cook, said, that, the, knife, cut, the, fresh, bread],
      [said, agt:[cook, det:a],
       theme:[cut, inst:[knife, det:the], pat:[bread, det:the, mod:fresh],
              comp:that]]).
parse([the, hungry, guest, said, that, the, saw, cut, the, cake],
      [said, agt:[guest, det:the, mod:hungry],
       theme:[cut, inst:[saw, det:the], pat:[cake, det:the], comp:that]]).
parse([a, young, guest, cut, the, fresh, bread, with, the, cream],
      [cut, agt:[guest, det:a, mod:young],
       pat:[bread, det:the, mod:fresh, accomp:[cream, det:the, prep:with]]]).
parse([a, cook, who, found, the, bread, cut, the, fresh, cake],
      [cut, agt:[cook, det:a, rel:[found, agt:who, pat:[bread, det:the]]],
       pat:[cake, det:the, mod:fresh]]).
parse([a, farmer, said, that, the, saw, cut, the, fresh, cake],
      [said, agt:[farmer, det:a],
       theme:[cut, inst:[saw, det:the], pat:[cake, det:the, mod:fresh],
              comp:that]]).
parse([a, dog, who, ate, the, hot, cake, ate, the, fresh, bread],
      [ate, agt:[dog, det:a, rel:[ate, agt:who, pat:[cake, det:the, mod:hot]]],
       pat:[bread, det:the, mod:fresh]]).

% A sentence may have several readings: the cook used the fork, or the cake came with one.
parse([the, cook, cut, the, cake, with, the, fork],
      [cut, agt:[cook, det:the], pat:[cake, det:the],
       inst:[fork, det:the, prep:with]]).
parse([the, cook, cut, the, cake, with, the, fork],
      [cut, agt:[cook, det:the],
       pat:[cake, det:the, accomp:[fork, det:the, prep:with]]]).

% One phrase may fill two roles.
parse([the, child, washed],
      [washed, agt:[child, det:the], pat:[child, det:the]]).
parse([a, cat, washed], [washed, agt:[cat, det:a], pat:[cat, det:a]]).
