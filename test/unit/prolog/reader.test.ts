import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTerm, readTerms } from '../../../server/src/logic/read';
import type { Var } from '../../../server/src/logic/term';
import { variantKey } from '../../../server/src/logic/walk';
import { quoteAtom, writeTerm } from '../../../server/src/logic/write';
import { eachNode } from '../../../server/src/syntax/prolog/nodes';
import { operators } from '../../../server/src/syntax/prolog/operators';
import { parseProlog } from '../../../server/src/syntax/prolog/parse';
import { tokenize } from '../../../server/src/syntax/prolog/tokens';
import type { PrologFile } from '../../../server/src/syntax/prolog/tree';
import { InputError } from '../../../server/src/text/problem';
import { Oracle } from '../../support/oracle';

const parse = (text: string, name = 'main.pl') => parseProlog({ uri: `file:///${name}`, text });
const EXTRA = [...operators(200, 'xf', 'post'), ...operators(650, 'yf', 'ypost'), ...operators(300, 'fx', 'pre')];

describe('the Prolog reader', () => {
  let oracle: Oracle;
  before(async () => {
    oracle = await Oracle.load(':- op(200, xf, post), op(650, yf, ypost), op(300, fx, pre), op(0, yf, []).');
  });

  /** Both read the same term, or both refuse. SWI-Prolog hands its term back in canonical form. */
  function agrees(text: string): void {
    const goal = `catch(term_string(T, ${quoteAtom(`${text} .`)}), error(syntax_error(_), _), T = refused)`;
    const variables = new Map<string, Var>();
    const [theirs] = oracle.terms(readTerm(goal, {}, variables), variables.get('T'));
    let ours = readTerm('refused');
    try {
      ours = readTerm(`${text} .`, { operators: EXTRA });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    assert.equal(variantKey(ours), variantKey(theirs), `${text}: ${writeTerm(ours)} here, ${writeTerm(theirs)} there`);
  }

  const CASES = String.raw`- 1 § -(1) § - (1) § -1 § a- -1 § a -1 § +1 § - - a § -1^2 § - 1^2 § - a ^ b § -(3)*2 § 2** -1 § 2** - a
    f(a:-b,c) § [a:-b,c|d] § [a|b,c] § f(a|b) § {a|b} § a= \+b § X = - § - = a § - - - § dynamic = a § \+ , a § f(:-) § [-]
    * = * § a:b:c § a=b=c § \+ (a,b) § a 'is' b § a ',' b § a=(b,c) § a is(b) § - =(a,b) § X(a) § {}(a) § [ ] § { } § '[]'
    a:-{a} § a post § a post post § a ypost ypost § a ypost - a § \+ | a § pre pre a § f(,) § f(a,) § f(;) § ;(a,b) § a;b->c,d|e § f(X,Y,X,_,_)
    1 000 § 1_000_000 § 0x1F § 0b101 § 0o7 § 16'FF § 0'a § 0''' § 0'" § 0'\n § 0'\x41\ § 0'😀 § 1.0e10 § 1e-3 § 1.0Inf § -0.0
    2r4 § 4r2 § -1r3 § 123456789012345678901234567890 § 1.0e400 § 'a\c  b' § 'a\z' § '\e\s\101\' § '\u00e9\U0001F600' § 'it''s'
    "a""b\x41\" § größe(Ärger) § 中文 § € § a /* x /* y */ z */ + b § a+/* c */b § a % c`;
  for (const text of CASES.split(/ § |\n +/)) it(`agrees with SWI-Prolog on ${text}`, () => agrees(`${text}\n`));

  it('agrees with SWI-Prolog on any run of tokens', () => {
    const token = fc.constantFrom(
      ...String.raw`a X 1 - - \+ = , ; :- * ^ post ypost pre dynamic f( -( ( ) ) [ ] | { } "s"`.split(' '),
    );
    fc.assert(
      fc.property(fc.array(token, { minLength: 1, maxLength: 7 }), (tokens) => agrees(tokens.join(' '))),
      { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 600) },
    );
  });

  const reads = (text: string, expected: string, name?: string) =>
    it(`reads ${JSON.stringify(text)}`, () => {
      const { terms, problems } = readTerms({ uri: `file:///${name ?? 'a.pl'}`, text });
      assert.deepEqual(problems, []);
      assert.equal(variantKey(terms.at(-1)!.term), variantKey(readTerm(expected)));
    });
  reads(':- op(700, xfx, [likes, hates]). a hates b.', 'hates(a, b)');
  reads(':- module(m, [op(200, xfy, ~>)]). a ~> b.', '~>(a, b)');
  reads(':- use_module(library(clpfd)). X in 0..5.', 'in(X, ..(0, 5))');
  reads(':- use_module(library(record), [op(_, _, record)]). :- record p(x).', ':-(record(p(x)))');
  reads(':- op(100, yf, []). a[1].', "'[]'([1], a)");
  reads(':- set_prolog_flag(double_quotes, chars). a("xy", `z`).', 'a([x, y], [122])');
  reads('a(t{dynamic:1, k:b=c}.put(x).y).', "a('.'('.'(dict(t, [(dynamic):1, k:(b=c)]), put(x)), y))");
  reads('a({|html(X)||<p>it\'s. "|}).', "a('$quasi_quotation'(html(X)))");
  reads('#!/usr/bin/env swipl\na.\nend_of_file.\nnot ( Prolog', 'a');
  reads("a('x\r\ny').\r\n", "a('x\\ny')");
  reads(':- modeb(*, split(+word, #suffix)).', ':- modeb(*, split(+word, #(suffix)))');
  reads('head_pred(f,1).\n:- clause(C), #count{V : var(C,V)} != 1.\ntype(f,(list,)).', 'type(f, list)', 'bias.pl');

  /** Each clause as `ok`, or as the text at its mistake and the message. */
  const recovers = (text: string, ...expected: (RegExp | 'ok')[]) =>
    it(`recovers in ${JSON.stringify(text.slice(0, 60))}`, () => {
      const found = parse(text).clauses.map(({ mistake }) =>
        mistake ? `${text.slice(mistake.start, mistake.end)}: ${mistake.message}` : 'ok',
      );
      assert.equal(found.length, expected.length, found.join('\n'));
      expected.forEach((each, i) => assert.match(found[i], each === 'ok' ? /^ok$/ : each));
    });
  recovers('a. /* to the end', 'ok', /^\/\*: This comment is never closed/);
  recovers("a('x).\nb('y').\nc.", /^'x\)\.: This quote is never closed/, 'ok', 'ok');
  recovers('a :- write("x), nl.\nb :- write("y").\n', /quote is never closed/, 'ok');
  recovers('a :-\n  write("x),\n  nl.\n\nb :-\n  write("y").\n', /quote is never closed/, 'ok');
  recovers("a :- write('it's'), nl.\nb('x').", /^s: Expected a comma/, 'ok');
  recovers('a :- b\nc :- d.', /^b: Expected a full stop/, 'ok');
  recovers('a(1)', /Expected a full stop/);
  recovers('a :- b,\nc :- d.', /^,: Expected a full stop instead/, 'ok');
  recovers('a :- b(X,\n\nc(1).', /^\(: .* never closed/, 'ok');
  recovers('a(1]. b.', /^]: Expected “\)”/, 'ok');
  recovers('a :- b(1)\n  c(2).', /^c: Expected a comma/);
  recovers('a (1).', /no space/);
  recovers('a :- X <= 1. b :- X != 1.', /^<=: .*“=<”/, /^!=: .*“\\=”/);
  recovers('a :- \\+{b}.', /this is a dict/);
  recovers('a :- X = 1 = 2.', /^=: Expected brackets/);
  recovers('a(\u200b).', /U\+200B/);
  recovers(`a(${'['.repeat(1000)}${']'.repeat(1000)}). b.`, /more than 1,000 levels/, 'ok');
  recovers(`a(${'('.repeat(900)}b.\nc.`, /never closed/, 'ok');

  it('reads brackets to the limit and chains of any length', () => {
    const nested = (open: string, close: string) => open.repeat(1000) + 'a' + close.repeat(1000);
    const long = ['a,'.repeat(1e5) + 'a', 'a-'.repeat(1e5) + 'a', '\\+ '.repeat(1e5) + 'a', `[${'1,'.repeat(1e5)}1]`];
    for (const text of [nested('f(', ')'), nested('[', ']'), nested('a-(b,', ')'), nested('_{k:', '}'), ...long]) {
      assert.equal(readTerms({ uri: '', text: `${text}.` }).terms.length, 1);
    }
    assert.equal(writeTerm(readTerm(nested('f(', ')'))), nested('f(', ')'));
  });

  const PIECES = [
    'a(b, 1).\n',
    'p(X) :- q(X), X > 0.\n',
    ':- op(700, xfx, ~>).\n',
    'a ~> b.\n',
    '% c\n',
    '/* c */',
    "'q'",
    ...'\'"().,\n :-a1[]{}|%\\😀',
  ];
  const anyText = fc.array(fc.constantFrom(...PIECES), { maxLength: 25 }).map((pieces) => pieces.join(''));
  const plain = ({ clauses, comments }: PrologFile) =>
    JSON.stringify([clauses.map((clause) => ({ ...clause, state: 0 })), comments]);

  it('loses no text, and keeps every span in order and in range', () => {
    const isLossless = (text: string) => {
      const { clauses, comments } = parse(text);
      let rest = text;
      for (const { start, end } of [...clauses, ...comments])
        rest = rest.slice(0, start) + ' '.repeat(end - start) + rest.slice(end);
      assert.equal(rest.trim(), '');
      clauses.forEach(({ start, end, mistake, term }, i) => {
        assert.ok(start < end && start >= (clauses[i - 1]?.end ?? 0));
        if (mistake) assert.ok(mistake.start >= start && mistake.start <= mistake.end && mistake.end <= text.length);
        if (term) eachNode(term, (node) => assert.ok(node.start >= start && node.end < end));
      });
    };
    fc.assert(fc.property(anyText, isLossless), { seed: 2, numRuns: 3000 });
  });

  it('gives the same tree after an edit as from scratch', () => {
    const isSame = (before: string, old: string, typed: string, after: string) => {
      const text = before + typed + after;
      const edited = parseProlog({ uri: 'file:///main.pl', text }, { previous: parse(before + old + after) });
      assert.equal(plain(edited), plain(parse(text)));
    };
    fc.assert(fc.property(anyText, anyText, anyText, anyText, isSame), { seed: 3, numRuns: 2000 });
  });

  it('reads again only the clause that was edited', () => {
    const previous = parse('a :- b.\nc :- d.\ne :- f.\n');
    const [first, second, third] = previous.clauses;
    const { clauses } = parseProlog({ uri: 'file:///main.pl', text: 'a :- b.\nc :- dd.\ne :- f.\n' }, { previous });
    assert.deepEqual([clauses[0] === first, clauses[1] === second, clauses[2] === third], [true, false, true]);
  });

  it('reads plain facts as the parser does', () => {
    const argument = fc.constantFrom(
      'a',
      'b_1',
      '0',
      '007',
      '1 2',
      '1e3',
      'dynamic',
      '',
      ' ',
      '12345678901234567890',
      'X',
    );
    const isSame = (args: string[], separator: string) => {
      const [quick, parsed] = ['\n', ' \n'].map((end) => parse(`f(${args.join(separator)}).${end}`).clauses[0]);
      assert.equal(JSON.stringify(quick), JSON.stringify(parsed));
    };
    fc.assert(fc.property(fc.array(argument, { maxLength: 4 }), fc.constantFrom(',', ', '), isSame), {
      seed: 4,
      numRuns: 500,
    });
  });

  it('finds the same tokens wherever its windows fall', () => {
    const text = `a :- b("${'x.\n'.repeat(9000)}"). /*${' y.\n'.repeat(9000)}*/ c([${'1,\n'.repeat(9000)}1]).\n`.repeat(
      2,
    );
    const ends = tokenize(text).tokens.filter(({ tokenType }) => tokenType.name === 'End');
    assert.deepEqual(
      parse(text).clauses.map(({ end, mistake }) => mistake ?? end),
      ends.map(({ startOffset }) => startOffset + 1),
    );
  });
});
