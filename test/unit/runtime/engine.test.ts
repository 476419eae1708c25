import assert from 'node:assert/strict';
import { readTerm } from '../../../server/src/logic/read';
import type { Var } from '../../../server/src/logic/term';
import { clauseOf, isCompound } from '../../../server/src/logic/term';
import { writeTerm } from '../../../server/src/logic/write';
import type { EngineOptions } from '../../../server/src/runtime/engine';
import { Engine } from '../../../server/src/runtime/engine';
import { Overlay } from '../../../server/src/text/files';

const URI = 'file:///%C3%9Cbung%201/bk.pl';

/** The values of X, and what the engine needed and noticed on the way. */
async function run(text: string, query: string, options: EngineOptions = {}, limit = 5) {
  const engine = new Engine({ sources: [{ uri: URI, text }], ...options });
  const variables = new Map<string, Var>();
  const goal = readTerm(query, undefined, variables);
  await engine.prepare([goal]);
  const answers = engine.answers(goal, { template: variables.get('X'), limit, steps: 100_000 });
  const problems = [...engine.problems, ...engine.faults()];
  return {
    engine,
    answers: answers.map((answer) => writeTerm(answer)).join(' '),
    problems: problems.map(({ code, start, end, message }) => `${code} at ${text.slice(start, end)} ${message}`),
  };
}

const beside = (name: string, text: string): EngineOptions => ({
  files: new Overlay(undefined, [{ uri: URI.replace('bk.pl', name), text }]),
});

describe('the engine', () => {
  const cases: [
    title: string,
    text: string,
    goal: string,
    answers: string,
    inSwipl: boolean,
    options?: EngineOptions,
  ][] = [
    ['runs pure clauses itself', 'p(X) :- member(X, [a,b]). q(X) :- format("~w", [X]).', 'p(X)', 'a b', false],
    [
      'lets a program redefine a library predicate',
      'append(a, b, c).',
      'append(X,_,_) ; union([1],[2],X)',
      'a [1,2]',
      false,
    ],
    ['runs grammar rules', 's --> [a], s. s --> [].', 'length(X, 2), phrase(s, X)', '[a,a]', false],
    [
      'skips declarations',
      ':- modeh(1, p(+a, #b)). :- set(i, 2). :- dynamic q/1. p(1) :- \\+ q(_).',
      'p(X)',
      '1',
      false,
    ],
    ['follows consulted files', ':- [part]. p(X) :- q(X).', 'p(X)', '7', false, beside('part.pl', 'q(7).')],
    [
      'follows operators into other files',
      ':- op(700, xfx, in). :- [part]. p(X) :- X likes _.',
      'p(X)',
      'a',
      false,
      beside('part.pl', ':- op(700, xfx, likes). a likes (b in c).'),
    ],
    ['keeps constraints together', 'p(X) :- q(X), member(X, [1,2]). q(X) :- dif(X, 1).', 'p(X)', '2', true],
    ['runs CLP(FD)', ':- use_module(library(clpfd)). p(X) :- X #> 1, X #< 4, label([X]).', 'p(X)', '2 3', true],
    ['runs tabled predicates', ':- table p/1. p(X) :- p(X). p(1).', 'p(X)', '1', true],
    [
      'takes some of endless answers',
      'p(X) :- between(1, inf, N), format(atom(X), "~w", [N]).',
      'p(X)',
      "'1' '2' '3' '4' '5'",
      true,
    ],
    ['sees what directives assert', ':- forall(member(X, [1,2]), assertz(p(X))).', 'p(X)', '1 2', true],
    [
      'outlives output, input and halt',
      ':- writeln(a), halt. p(X) :- writeln(b), read(X).',
      'p(X)',
      'end_of_file',
      true,
    ],
    [
      'keeps modules apart',
      ':- use_module(m). q(2).',
      'p(X) ; q(X)',
      '1 2',
      true,
      beside('m.pl', ':- module(m, [p/1]). p(X) :- q(X). q(1).'),
    ],
    [
      'hides left-out clauses from SWI-Prolog too',
      'e(1).\nf(2).\np(X) :- catch(e(X), _, f(X)).',
      'p(X)',
      '2',
      true,
      { keep: (term) => !isCompound(term, 'e', 1) },
    ],
    [
      "has none of the browser's predicates",
      'fetch(größe, "😀", X) :- upcase_atom(ä, X).',
      'fetch(größe, "😀", X)',
      "'Ä'",
      true,
    ],
  ];
  for (const [title, text, goal, expected, inSwipl, options] of cases)
    it(title, async () => {
      const { engine, answers } = await run(text, goal, options);
      assert.deepEqual([answers, engine.usesSwipl], [expected, inSwipl]);
    });

  const faults: [text: string, goal: string, problem: RegExp][] = [
    ['a. p(X) :- p(X), a.', 'p(1)', /^goal-loops at p\(X\) :- p\(X\), a. The goal p\(1\) did not end/],
    ['p(X) :- q(X). q(X) :- X > 1.', 'p(X)', /^goal-throws at q\(X\).* The goal p\(X\) threw an error in >\/2/],
    ['p(L) :- length(L, _), fail.', 'p(X)', /^goal-loops/],
    ['p(L) :- msort(L, M), p([a|M]).', 'p([])', /^goal-loops/],
    ['p(A) :- atom_concat(A, A, B), p(B).', 'p(a)', /^goal-loops/],
    ['p(N) :- M is N*N, p(M).', 'p(2)', /^goal-throws.* ran out of memory/],
    ['p(X) :- X is 1/0.', 'p(X)', /division by zero/],
    ['p(_) :- repeat, fail.', 'p(1)', /^goal-loops at p\(_\)/],
    ['p(X) :- nothing(X).', 'p(1)', /^goal-throws at p\(X\).* calls nothing\/1, which is not defined/],
    ['p(_) :- halt.', 'p(1)', /^goal-throws at p\(_\).*halt/],
    ['a.\n:- atom_length(_, _).\np(1) :- nl.', 'p(1)', /^background-load at :- atom_length.*instantiated/],
  ];
  for (const [text, goal, problem] of faults)
    it(`names the goal and its place: ${text.replaceAll('\n', ' ')}`, async () => {
      assert.match((await run(text, goal)).problems[0], problem);
    });

  it('extends a program without changing it', async () => {
    const { engine } = await run('p(1). q(X) :- p(X).', 'q(X)');
    const extended = engine.extend([clauseOf(readTerm('p(2)'))!]);
    const holds = [engine, extended, engine].map((each) => each.succeeds(readTerm('q(2)')));
    assert.deepEqual(holds, [false, true, false]);
  });

  it('stops when the budget does', () => {
    const engine = new Engine({ sources: [{ uri: URI, text: 'p :- p.' }], budget: { stopped: () => 'cancelled' } });
    assert.equal(engine.solve(readTerm('p'), () => true, 1e15)?.kind, 'stopped');
  });

  it('recurses deeply, and over long lists in clauses', () => {
    const text = `len([], 0). len([_|T], N) :- len(T, M), N is M+1. long([${'_,'.repeat(50_000)}_]).`;
    const engine = new Engine({ sources: [{ uri: URI, text }] });
    assert.ok(engine.succeeds(readTerm('long(L), len(L, N), N =:= 50001')));
  });
});
