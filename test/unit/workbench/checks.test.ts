import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { diagnose, ENGLISH, ENGLISH_SUITE } from './support';

/** The text has just one problem of this code, at `at`, and its first fix gives `fixed`. */
function finds(code: string, extension: string, text: string, at: string, fixed?: string): void {
  it(`${code}: ${text.replaceAll('\n', ' / ').slice(0, 80)}`, () => {
    const found = diagnose({ [`g.${extension}`]: text }).filter((problem) => problem.code === code);
    assert.deepEqual(
      found.map((problem) => problem.at),
      [at],
    );
    if (fixed !== undefined) assert.equal(found[0].fixed[0], fixed);
  });
}

function passes(title: string, files: Record<string, string>): void {
  it(`passes ${title}`, () =>
    assert.deepEqual(
      diagnose(files).map(({ message }) => message),
      [],
    ));
}

describe('grammar checks', () => {
  finds('undefined-category', 'cfg', "S -> Vp\nVP -> 'a'", 'Vp', "S -> VP\nVP -> 'a'");
  finds('undefined-category', 'cfg', 'S -> dog', 'dog', "S -> 'dog'");
  finds('undefined-category', 'fg', ':- start(top).\na lex s.', 'top');
  finds('unreachable-category', 'fg', 'a lex s.\nb lex other.\n', 'other', 'a lex s.\n');
  finds('unreachable-category', 'dcg', 's --> [a].\nother --> [b].\n', 'other');
  finds('unproductive-category', 'cfg', "S -> 'a' | B\nB -> B 'b'", 'B', "S -> 'a' | B\n");
  finds('unproductive-category', 'pl', 's --> [a] ; b.\nb --> [b], b.', 'b');
  finds(
    'undeclared-feature',
    'fg',
    ':- category(s, [mor]).\na lex s:[mro=x].',
    'mro',
    ':- category(s, [mor]).\na lex s:[mor=x].',
  );
  finds(
    'undeclared-feature',
    'fg',
    ':- type(s, top, [f]).\na lex s:[case=x].',
    'case',
    ':- type(s, top, [f, case]).\na lex s:[case=x].',
  );
  finds(
    'undeclared-value',
    'fg',
    ':- values(f, [sg]).\na lex s:[f=or(sg,dual)].',
    'dual',
    ':- values(f, [sg, dual]).\na lex s:[f=or(sg,dual)].',
  );
  finds('misspelt-feature', 'fcfg', "S[NUM=a] -> 'a'\nS[NUM=b] -> 'b'\nS[NMU=a] -> 'c'", 'NMU');
  finds('misspelt-value', 'fcfg', "S[T=past] -> 'a'\nS[T=past] -> 'b'\nS[T=psat] -> 'c'", 'psat');
  finds(
    'misspelt-value',
    'pl',
    's --> n(X), v(X).\nn(plural) --> [a].\nn(plural) --> [b].\nv(plurl) --> [c].',
    'plurl',
  );
  finds('singleton-variable', 'fg', 's ==> [a:[f=X]].\nw lex a.', 'X', 's ==> [a:[f=_]].\nw lex a.');
  finds('rule-never-applies', 'fcfg', "S -> A[F=x]\nS -> A\nA[F=y] -> 'a'", 'A[F=x]', "S -> A\nA[F=y] -> 'a'");
  finds(
    'duplicate-rule',
    'fcfg',
    "S -> A[F=?x, G=b] A[F=?x]\nS -> A[G=b, F=?y] A[F=?y, G=?z]\nA -> 'a'",
    'S',
    "S -> A[F=?x, G=b] A[F=?x]\nA -> 'a'",
  );
  finds('duplicate-rule', 'cfg', "S -> 'a' | 'b' | 'a'", "'a'", "S -> 'a' | 'b'");
  finds('probability-sum', 'pcfg', "S -> 'a' [0.2] | 'b' [0.6]", 'S', "S -> 'a' [0.25] | 'b' [0.75]");

  it('names a cycle through an empty phrase', () => {
    const [problem, ...others] = diagnose({ 'g.cfg': "A -> B | 'a'\nB -> A E\nE ->" });
    assert.deepEqual([problem.code, others], ['derivation-cycle', []]);
    assert.match(problem.message, /A → B.*B → A E|B → A E.*A → B/);
  });

  function breaks(code: string, from: string, to: string): void {
    it(`finds and mends a breach of ${code}`, () => {
      const found = diagnose({ 'g.fg': ENGLISH.replace(from, to) }).filter((problem) => problem.code === code);
      assert.equal(found.length, 1);
      assert.deepEqual(
        diagnose({ 'g.fg': found[0].fixed[0] }).filter((problem) => problem.code === code),
        [],
      );
    });
  }
  breaks('head-features', 'nom_n syn nom:[mor=M]', 'nom_n syn nom:[mor=_]');
  breaks('gap-threading', 'mod:[gaps=[D, B]', 'mod:[gaps=[A, B]');
  finds('head-present', 'fg', ':- head(vp, [v]).\nr syn vp ==> [np].\na lex np.', 'vp');

  passes('the English example', { 'g.fg': ENGLISH, 'g.suite': ENGLISH_SUITE });
  passes('the DCG example', { 'g.dcg': readFileSync('examples/grammar/agreement.pl', 'utf8') });
  passes('a unary rule that changes a feature', { 'g.fcfg': "X[BAR=2] -> X[BAR=1]\nX[BAR=1] -> 'a'" });
  passes('rules that differ in sharing', { 'g.fcfg': "S -> A[F=?x] A[F=?x]\nS -> A[F=?x] A[F=?y]\nA -> 'a'" });
  passes('a subtype for its parent', { 'g.fg': ':- type(word, sign, [f]).\ns ==> [sign:[f=a]].\nw lex word:[f=a].' });
  passes('a DCG with two entry points', { 'g.pl': 'greeting --> [hello].\nfarewell --> [bye].\n' });
  passes('a program that holds a DCG', { 'g.pl': ':- module(g, [ones//0]).\nones --> [one], ones.\n' });

  it('does not let a broken rule raise alarms about others', () => {
    assert.deepEqual(
      diagnose({ 'g.fcfg': "S -> NP\nNP[ -> N\nN -> 'a'" }).map(({ code }) => code),
      ['syntax'],
    );
  });
});
