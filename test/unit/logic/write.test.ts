import assert from 'node:assert/strict';
import fc from 'fast-check';
import { translateDcg } from '../../../server/src/logic/dcg';
import { readTerm } from '../../../server/src/logic/read';
import type { Term } from '../../../server/src/logic/term';
import { atom, compound, integer, Str, Var } from '../../../server/src/logic/term';
import { variantKey } from '../../../server/src/logic/walk';
import { writeClause, writeTerm } from '../../../server/src/logic/write';
import { Oracle } from '../../support/oracle';
import { oddTerm, SEEDED } from './arbitrary-terms';

const WRITERS: ((term: Term) => string)[] = [
  (term) => `${writeTerm(term)} .`,
  (term) => `${writeTerm(term, { spacing: true })} .`,
  (term) => writeClause(term),
];

/** A clause is written with its conjunctions flattened, which means the same but is another term. */
const unnested = oddTerm.filter((term) => !/2\(1:,2\(1:,/.test(variantKey(term)));

describe('writing terms', () => {
  const same = [
    'f(a,\'B\',"c")',
    '[1,2|T]',
    'a- -1',
    '-(1)',
    '-a',
    '- (a+b)',
    '1-(2-3)',
    'a:-b,c',
    '{x}',
    'X is 1.0',
    "'[]'",
    '(-)-(-)',
  ];
  for (const text of same) it(text, () => assert.equal(writeTerm(readTerm(text)), text));

  it('cuts a term short at a depth', () => {
    assert.equal(writeTerm(readTerm('f(g(h(i)), [1,2,3,4])'), { maxDepth: 3 }), 'f(g(h(...)),[1,2,3|...])');
  });

  it('writes chains of any length', () => {
    let sum: Term = integer(1);
    for (let i = 0; i < 100_000; i++) sum = compound('+', sum, integer(1));
    assert.equal(writeTerm(sum).length, 200_001);
  });

  it('lays a clause out', () => {
    const lines = [
      'p(X, _) :-',
      '    (   X > 0',
      '    ->  q([X|Y]),',
      '        r(Y)',
      '    ;   \\+ s',
      '    ),',
      '    !.',
    ];
    assert.equal(writeClause(readTerm('p(X,Once) :- (X>0 -> q([X|Y]),r(Y) ; \\+s), !')), lines.join('\n'));
  });

  it('gives what our reader reads back', () => {
    const check = (term: Term): void => {
      for (const write of WRITERS) assert.equal(variantKey(readTerm(write(term))), variantKey(term), write(term));
    };
    fc.assert(fc.property(unnested, check), SEEDED);
  });

  it('gives what SWI-Prolog reads back', async () => {
    const oracle = await Oracle.load();
    const check = (term: Term): void => {
      for (const write of WRITERS) {
        const read = new Var();
        const [found] = oracle.terms(compound('term_string', read, new Str(write(term))), read);
        assert.equal(variantKey(found), variantKey(term), write(term));
      }
    };
    fc.assert(fc.property(unnested, check), { ...SEEDED, numRuns: 500 });
  });
});

describe('translating grammar rules', () => {
  const rules = [
    's --> np, vp',
    's --> [a], "b", []',
    's(X) --> {p(X)}, !, X',
    's, [a] --> \\+ t, call(u, 1)',
    's --> a -> b ; c | m:d',
  ];
  it('agrees with SWI-Prolog', async () => {
    const oracle = await Oracle.load();
    for (const text of rules) {
      const [rule, clause] = [readTerm(text), new Var()];
      const [expected] = oracle.terms(compound('dcg_translate_rule', rule, clause), clause);
      // The direction of a unification and the nesting of conjunctions may differ.
      const shape = (term: Term): string =>
        writeClause(term, { variableName: () => '' }).replace(/\w+ = (\w+)(?=[,.\n])/g, '=');
      assert.equal(shape(translateDcg(rule)!), shape(expected));
    }
  });

  it('refuses what is no rule', () => {
    for (const term of [readTerm('X --> a'), readTerm('a --> 1'), atom('a')])
      assert.equal(translateDcg(term), undefined);
  });
});
