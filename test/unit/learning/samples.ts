export const VERBS = [
  ...['walk', 'jump', 'talk', 'lift', 'kick', 'pull', 'mend', 'hunt'].map((verb) => `${verb}\t${verb}ed\n`),
  ...['bake', 'move', 'hope', 'save'].map((verb) => `${verb}\t${verb}d\n`),
  ...['carr', 'stud', 'cop', 'den'].map((stem) => `${stem}y\t${stem}ied\n`),
  'go\twent\n',
].join('');

export const FAMILY = `:- modeh(1, grandparent(+person, +person)).
:- modeb(*, parent(+person, -person)).

parent(a, b). parent(b, c). parent(b, d). parent(c, e). parent(d, f). parent(e, g).

pos(grandparent(a, c)).
pos(grandparent(a, d)).
pos(grandparent(b, e)).
pos(grandparent(b, f)).
neg(grandparent(a, b)).
neg(grandparent(a, e)).
neg(grandparent(b, a)).
neg(grandparent(c, e)).
`;

/** Background that keeps a learner busy until it is stopped. */
export const SLOW = `:- modeh(1, big(+n)).
:- modeb(1, slow(+n)).

slow(N) :- between(1, 20000, I), I < 0, N > 0.

${Array.from({ length: 6000 }, (_, n) => `${n % 2 ? 'pos' : 'neg'}(big(${n})).\n`).join('')}`;
