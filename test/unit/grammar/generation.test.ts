import assert from 'node:assert/strict';
import { openParser } from '../../../server/src/grammar/parser';
import { example, grammarOf } from './support';

async function generated(text: string, count: number, seed = 1): Promise<string[]> {
  return (await openParser(grammarOf(text))).generate({ count, seed }).map((words) => words.join(' '));
}

function checkMeaning(title: string, text: string, meaning: string, expected: string[]): void {
  it(title, async () => {
    const grammar = grammarOf(text);
    const sentences = (await openParser(grammar)).realise(grammar.notation.readValue(meaning), { count: 20 });
    assert.deepEqual(sentences.map((words) => words.join(' ')).sort(), expected);
  });
}

describe('random generation', () => {
  it('respects agreement, and stops when the language is used up', async () => {
    const text = 's --> n(N), v(N). n(sg) --> [it]. n(pl) --> [they]. v(sg) --> [is]. v(pl) --> [are].';
    assert.deepEqual((await generated(text, 10)).sort(), ['it is', 'they are']);
  });

  it('ends on recursion of every kind', async () => {
    assert.equal((await generated("S -> S S S | S 'a' | 'b' S | 'c'", 100)).length, 100);
    assert.deepEqual(await generated("S -> S 'a'", 5), []);
  });

  it('runs goals', async () => {
    assert.deepEqual((await generated('s --> [W], {member(W, [a, b, c]), W \\== b}.', 5)).sort(), ['a', 'c']);
  });

  it('depends on the seed alone', async () => {
    const english = example('grammar/english.fg');
    assert.deepEqual(await generated(english, 20, 3), await generated(english, 20, 3));
    assert.notDeepEqual(await generated(english, 20, 3), await generated(english, 20, 4));
  });

  it('spells a sentence from its phonology', async () => {
    assert.equal(
      (await generated(example('deduction/german.fg'), 3)).filter((text) => /^dass .* (liest|versprach)$/.test(text))
        .length,
      3,
    );
  });
});

describe('generation from a meaning', () => {
  checkMeaning('with lookup/2', example('deduction/meaning.fg'), 'chase(the(old(dog)), a(cat))', [
    'a cat is chased by the old dog',
    'a cat is chased by the old hound',
    'the old dog chases a cat',
    'the old hound chases a cat',
  ]);
  const dcg =
    's(S) --> n(X), v(X^S). n(old(X)) --> [old], n(X). n(kim) --> [kim]. n(lee) --> [lee]. v(X^runs(X)) --> [runs].';
  checkMeaning('of a recursive DCG', dcg, 'runs(old(old(kim)))', ['old old kim runs']);
  checkMeaning('that no sentence has', dcg, 'sings(kim)', []);
  const formulas =
    "S[SEM=<?q(?v)>] -> Q[SEM=?q] V[SEM=?v]\nQ[SEM=<\\P.all x.P(x)>] -> 'all'\nQ[SEM=<\\P.P(kim)>] -> 'Kim'\nV[SEM=<\\x.run(x)>] -> 'run'";
  checkMeaning('whatever its variables are called', formulas, '<all z.run(z)>', ['all run']);
});
