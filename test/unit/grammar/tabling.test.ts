import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parserFor } from '../../../server/src/grammar/parser';
import { Oracle } from '../../support/oracle';
import { grammarOf } from './support';

const NAMES = ['s', 'p', 'q'];
const SENTENCES = [0, 1, 2, 3].flatMap((length) =>
  Array.from({ length: 2 ** length }, (_, bits) => Array.from({ length }, (_, i) => ((bits >> i) & 1 ? 'a' : 'b'))),
);

const argument = fc.constantFrom('x', 'y', 'A', 'A', 'B', '_');
const nonterminal = fc
  .tuple(fc.constantFrom(...NAMES), argument, argument)
  .map(([name, a, b]) => `${name}(${a}, ${b})`);
const daughter = fc.oneof(nonterminal, nonterminal, fc.constantFrom('[a]', '[b]', '[a]', '[b]', '[A]', '{A = B}'));
const rule = fc
  .tuple(nonterminal, fc.array(daughter, { maxLength: 3 }))
  .map(([head, body]) => `${head} --> ${body.join(', ') || '[]'}.`);

describe('the chart against tabled SWI-Prolog', () => {
  it('gives the same answers on random small DCGs', async () => {
    const oracle = await Oracle.load('');
    let round = 0;
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(rule, { minLength: 4, maxLength: 9, size: 'max' }), (rules) => {
        const prefix = `g${round++}_`;
        const text = [...rules, ...NAMES.map((name) => `${name}(x, y) --> [c].`)]
          .sort()
          .join('\n')
          .replace(/\b[spq]\(/g, `${prefix}$&`);
        oracle.consult(
          `:- style_check(-singleton).\n:- table ${NAMES.map((name) => `${prefix}${name}//2`).join(', ')}.\n${text}`,
        );
        // A start rule that builds nothing keeps one item for each answer.
        const grammar = grammarOf(`top --> ${prefix}s(_, _).\n${text}`);
        const parser = parserFor(grammar);
        for (const sentence of SENTENCES) {
          const { forest, count } = parser.parse(sentence);
          const top = forest?.localTrees(forest.root)[0].children[0];
          const ours = (top ? forest!.localTrees(top) : []).map(({ children: [{ clause }] }) => {
            const [category] = parser.deducer.program.vocabulary.valuesOf([clause.node]);
            return grammar.notation.writeValue(category).replaceAll(' ', '');
          });
          const goal = `T = ${prefix}s(_, _), phrase(T, [${sentence}]), numbervars(T, 0, _, [singletons(true)])`;
          assert.deepEqual([...new Set(ours)].sort(), oracle.answers(goal, 'T').sort(), `${text}\n${sentence}`);
          assert.equal(count > 0n, ours.length > 0);
          accepted += Number(count > 0n);
        }
      }),
      { seed: 4, numRuns: 120 },
    );
    assert.ok(accepted > 100, `only ${accepted} sentences parsed`);
  });
});
