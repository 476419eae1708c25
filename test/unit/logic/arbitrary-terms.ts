import fc from 'fast-check';
import type { Term } from '../../../server/src/logic/term';
import { atom, Compound, float, integer, list, NIL, Str, Var } from '../../../server/src/logic/term';

export const SEEDED = { seed: 1, numRuns: 1000 };

const VARIABLES = ['X', 'Y', 'Z'].map((name) => new Var(name));
const OPERATORS = [
  '-',
  '+',
  '*',
  '^',
  '**',
  '=',
  ':-',
  ',',
  ';',
  '|',
  '->',
  '\\+',
  '\\',
  ':',
  'is',
  'mod',
  'dynamic',
  '$',
  '?-',
];
const ODD_NAMES = [
  'a',
  'f',
  'A',
  '',
  ' ',
  '[]',
  '{}',
  '!',
  '/*',
  '%',
  "it's",
  '\\',
  '\n',
  'größe',
  'É',
  '日本',
  '😀',
  '1',
  '_',
  'e',
];

function terms(leaf: fc.Arbitrary<Term>, name: fc.Arbitrary<string>): fc.Arbitrary<Term> {
  return fc.letrec<{ term: Term }>((tie) => {
    const args = fc.array(tie('term'), { minLength: 1, maxLength: 2 });
    const compounds = fc.tuple(name, args).map(([functor, items]) => new Compound(functor, items));
    const lists = fc.tuple(args, fc.oneof(fc.constant(NIL), leaf)).map(([items, tail]) => list(items, tail));
    return { term: fc.oneof({ maxDepth: 4 }, leaf, compounds, compounds, compounds, lists) };
  }).term;
}

/** From so few names that two of them often unify. */
export const smallTerm = terms(fc.constantFrom<Term>(...VARIABLES, atom('a'), atom('b'), integer(1)), fc.constant('f'));

const oddName = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...OPERATORS) },
  { weight: 3, arbitrary: fc.constantFrom(...ODD_NAMES) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', minLength: 2, maxLength: 3 }) },
);

/** Whatever is hard to write: operators as atoms, signed numbers, quotes. */
export const oddTerm = terms(
  fc.oneof(
    fc.constantFrom<Term>(...VARIABLES, NIL, integer(0), integer(-1), integer(2n ** 70n), float(-0), float(1e21)),
    fc.double({ noNaN: true }).map(float),
    oddName.map(atom),
    oddName.map((text) => new Str(text)),
  ),
  // SWI-Prolog tells the functor [] from '[]', and our terms do not.
  oddName.filter((name) => name !== '[]'),
);
