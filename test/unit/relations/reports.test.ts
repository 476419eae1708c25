/** What goes wrong for the users of other learners. */
import assert from 'node:assert/strict';
import { Oracle } from '../../support/oracle';
import { example, FAMILY, GRANDPARENT_RULE, LABELLED, learn, lines, load } from './support';

const HEAD = ':- modeh(1, grandparent(+person, -person)).\n:- modeb(*, parent(+person, -person)).\n';
const popper = (bk: string, exs: string, ...body: string[]) => ({
  'bias.pl': `head_pred(p,1).\n${body.map((predicate) => `body_pred(${predicate}).\n`).join('')}`,
  'bk.pl': bk,
  'exs.pl': exs,
});

describe('reported faults of learners', () => {
  it('gives the best partial result, what is left over, and the likely cause', async () => {
    const { clauses, problems } = await learn(`${FAMILY}${LABELLED}pos(grandparent(anne, gus)).\n`);
    assert.deepEqual(clauses, [GRANDPARENT_RULE]);
    assert.match(
      problems,
      /left-over «pos\(grandparent\(anne, gus\)\)\.»: No rule covers 1 positive example.*says nothing about anne/,
    );
  });

  it('still writes a file that loads when no rule fits', async () => {
    const { text, problems } = await learn('pos(p(a)). pos(p(b)). neg(p(c)). neg(p(d)). neg(p(e)).');
    assert.match(problems, /There is no background/);
    const oracle = await Oracle.load(text);
    assert.deepEqual([oracle.warnings, oracle.succeeds('p(a)')], [[], false]);
  });

  it('names a size limit that is in the way', async () => {
    const { problems } = await learn(`:- set(clauselength, 2).\n${HEAD}${FAMILY}${LABELLED}`);
    assert.match(problems, /Raise clauselength/);
  });

  it('marks a mode for an undefined predicate before learning', () => {
    assert.deepEqual(
      load(
        `${HEAD}:- modeb(*, parnet(+person, -person)).\n:- modeb(1, atom_length(+person, -int)).\n${FAMILY}${LABELLED}`,
      ).problems,
      [
        'undefined-mode «:- modeb(*, parnet(+person, -person)).»: The background does not define parnet/2, so no rule can use it. Did you mean parent/2?',
      ],
    );
  });

  it('marks a mode that needs a type which none produces', () => {
    const [problem, ...others] = load(`${HEAD}:- modeb(1, old(+age)).\nold(90).\n${FAMILY}${LABELLED}`).problems;
    assert.match(problem, /^unreachable-type «:- modeb\(1, old\(\+age\)\)\.»: old needs an input of type age/);
    assert.deepEqual(others, []);
  });

  it('finds a constant with no helper predicate for it', async () => {
    const bk = lines(20, (i) => `colour(t${i}, ${['red', 'green', 'blue'][i % 3]}).`);
    const { clauses, problems } = await learn(
      popper(
        bk,
        lines(20, (i) => example(i % 3 === 1, `p(t${i})`)),
        'colour,2',
      ),
    );
    assert.deepEqual(clauses, ['p(A) :- colour(A, green).']);
    assert.match(problems, /^wider-bias/);
  });

  it('points out a contradiction, and learns from the rest', async () => {
    const { clauses, problems } = await learn(`${FAMILY}${LABELLED}neg(grandparent(ann, eve)).\n`);
    assert.deepEqual(clauses, [GRANDPARENT_RULE]);
    assert.match(problems, /contradictory-example «neg\(grandparent\(ann, eve\)\)\.»: grandparent\(ann,eve\) is both/);
  });

  it('gives the short program though a tenth of the labels are wrong, and the same one twice', async () => {
    const bits = [0, 1, 2, 3, 4, 5, 6];
    const bk = bits.map((bit) => lines(128, (i) => (i >> bit) % 2 === 1 && `bit${bit}(t${i}).`)).join('');
    const exs = lines(128, (i) => example(((i & 5) === 5) !== (i * 37) % 128 < 13, `p(t${i})`));
    const task = popper(bk, exs, ...bits.map((bit) => `bit${bit},1`));
    const { clauses, text, problems } = await learn(task);
    assert.match(clauses.join(), /^p\(A\) :- bit[02]\(A\), bit[02]\(A\)\.$/);
    assert.match(problems, /covered-negative/);
    assert.equal((await learn(task)).text, text);
  });

  for (const method of ['foil', 'ifoil', 'golem']) {
    it(`names background that throws or loops, and ${method} goes on`, async () => {
      const modes = ':- modeb(1, odd(+person)).\n:- modeb(1, stuck(+person)).\n';
      const code = 'odd(X) :- 1 is X mod 2.\nstuck(X) :- stuck(X).\n';
      const { clauses, problems } = await learn(HEAD + modes + code + FAMILY + LABELLED, { method });
      if (method !== 'golem') assert.deepEqual(clauses, [GRANDPARENT_RULE]);
      assert.match(problems, /goal-throws «odd\(X\) :- 1 is X mod 2\.»: The goal odd\(\w+\) threw/);
      assert.match(problems, /goal-loops «stuck\(X\) :- stuck\(X\)\.»: The goal stuck\(\w+\) did not end/);
    });
  }

  it('stops when it is told to, and says so', async () => {
    let asked = 0;
    const { stopped, problems } = await learn(
      FAMILY + LABELLED,
      {},
      { stopped: () => (++asked > 3 ? 'cancelled' : undefined) },
    );
    assert.equal(stopped, 'cancelled');
    assert.match(problems, /stopped early/);
  });
});
