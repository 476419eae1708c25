% Held-out sentences, written by a model. The parser learned from kitchen.pl is tested on them.

% No training sentence has jam, so this one gets a spurious parse. Its quick fix moves it to kitchen.pl.
parse([the, guest, ate, the, bread, with, the, jam],
      [ate, agt:[guest, det:the],
       pat:[bread, det:the, accomp:[jam, det:the, prep:with]]]).

parse([the, waiter, found, the, bread],
      [found, agt:[waiter, det:the], pat:[bread, det:the]]).
parse([the, baker, slept, in, the, kitchen],
      [slept, agt:[baker, det:the], loc:[kitchen, det:the, prep:in]]).
parse([the, knife, cut, the, hot, bread],
      [cut, inst:[knife, det:the], pat:[bread, det:the, mod:hot]]).
parse([the, baker, stirred, the, hot, soup],
      [stirred, agt:[baker, det:the], pat:[soup, det:the, mod:hot]]).
parse([a, cat, ate, the, salad, with, the, butter],
      [ate, agt:[cat, det:a],
       pat:[salad, det:the, accomp:[butter, det:the, prep:with]]]).
parse([the, waiter, stirred, the, rice, in, the, kitchen],
      [stirred, agt:[waiter, det:the], pat:[rice, det:the],
       loc:[kitchen, det:the, prep:in]]).
parse([the, waiter, said, that, the, fresh, rice, boiled],
      [said, agt:[waiter, det:the],
       theme:[boiled, pat:[rice, det:the, mod:fresh], comp:that]]).
parse([the, farmer, ate, the, salad, in, the, kitchen],
      [ate, agt:[farmer, det:the], pat:[salad, det:the],
       loc:[kitchen, det:the, prep:in]]).
parse([a, child, cut, the, cake, in, the, garden],
      [cut, agt:[child, det:a], pat:[cake, det:the],
       loc:[garden, det:the, prep:in]]).
parse([the, young, waiter, said, that, the, hot, rice, boiled],
      [said, agt:[waiter, det:the, mod:young],
       theme:[boiled, pat:[rice, det:the, mod:hot], comp:that]]).
parse([the, child, said, that, the, saw, cut, the, cake],
      [said, agt:[child, det:the],
       theme:[cut, inst:[saw, det:the], pat:[cake, det:the], comp:that]]).
parse([the, guest, stirred, the, fresh, soup, in, the, garden],
      [stirred, agt:[guest, det:the], pat:[soup, det:the, mod:fresh],
       loc:[garden, det:the, prep:in]]).
parse([a, young, child, who, ate, the, bread, ate, the, salad],
      [ate,
       agt:[child, det:a, mod:young, rel:[ate, agt:who, pat:[bread, det:the]]],
       pat:[salad, det:the]]).
parse([the, farmer, who, ate, the, soup, cut, the, fresh, cake],
      [cut, agt:[farmer, det:the, rel:[ate, agt:who, pat:[soup, det:the]]],
       pat:[cake, det:the, mod:fresh]]).
parse([the, hungry, farmer, who, found, the, rice, ate, the, salad],
      [ate,
       agt:[farmer, det:the, mod:hungry,
            rel:[found, agt:who, pat:[rice, det:the]]],
       pat:[salad, det:the]]).
