import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { applyEdits } from '../../../server/src/text/problem';
import { project } from '../../support/ide';
import { ENGLISH, written } from './support';

const FG =
  ':- values(num, [sg, pl]).\nr syn s ==> [np:[num=N, case=nom], vp:[num=N]].\nit lex np:[num=sg].\nruns lex vp:[num=sg, tense=now].\n';
const FCFG = "S -> NP[NUM=?n] VP[NUM=?n]\nNP[NUM=sg, +PRO] -> 'it'\nVP[NUM=pl] -> 'run'\n";
const DCG = 's --> np(N), vp(N).\nnp(sg) --> [it].\nvp(pl) --> [run].\n';

describe('navigation in a grammar', () => {
  function renames(name: string, text: string, newName: string, result: string | RegExp): void {
    it(`renames to ${newName}`, () => {
      const { ide, source, offset } = project({ [name]: text });
      const rename = () => applyEdits(source.text, ide.rename(source, offset, newName));
      if (result instanceof RegExp) assert.throws(rename, result);
      else assert.equal(rename(), result);
    });
  }
  renames('g.fg', FG.replace('np:', 'n$0p:'), 'Noun phrase', FG.replaceAll('np:', "'Noun phrase':"));
  renames('g.fg', FG.replace('num', '$0num'), 'number', FG.replaceAll('num', 'number'));
  renames('g.fg', FG.replace('=sg', '=$0sg'), 'one', FG.replaceAll('sg', 'one'));
  renames(
    'g.fg',
    'a:[f=$0X & or(b,c)] ==> [d:[f=X]].\ne:[f=X, g=X] ==> [].',
    'Y',
    'a:[f=Y & or(b,c)] ==> [d:[f=Y]].\ne:[f=X, g=X] ==> [].',
  );
  renames('g.fg', 'a:[f=$0n, g=n, h=X] ==> [b:[f=X, h=n]].', 'no', 'a:[f=no, g=n, h=X] ==> [b:[f=X, h=no]].');
  renames('g.fcfg', FCFG.replace('?n', '?$0n'), 'num', FCFG.replaceAll('?n', '?num'));
  renames('g.fcfg', FCFG.replace('PRO', 'P$0RO'), 'WH', FCFG.replace('PRO', 'WH'));
  renames('g.fcfg', "% start A\n$0A -> 'a' | B/A", 'C', "% start C\nC -> 'a' | B/C");
  renames('g.fcfg', `$0${FCFG}`, 'NP', /already a category/);
  renames('g.fcfg', `$0${FCFG}`, 'a b', /cannot be the name/);
  renames('g.fcfg', `$0${FCFG}S[ -> A`, 'T', /syntax error/);

  it('renames a word in its suite too', () => {
    const { ide, source, offset, file } = project({ 'g.fcfg': FCFG.replace("'it'", "'i$0t'"), 'g.suite': '* it run' });
    const edits = ide.rename(source, offset, 'she').filter(({ uri }) => uri !== source.uri);
    assert.equal(applyEdits(file('g.suite').text, edits), '* she run');
  });

  function leads(files: Record<string, string>, to: string): void {
    it(`leads to ${to}`, () => {
      const { ide, source, offset, files: all } = project(files);
      assert.deepEqual(
        ide.definition(source, offset).map(({ uri, start }) => all.read(uri)!.text.substr(start, to.length)),
        [to],
      );
    });
  }
  leads({ 'g.fg': FG.replace('vp:', 'v$0p:') }, 'vp:[num=sg');
  leads({ 'g.fg': FG.replace('=sg', '=s$0g') }, 'sg, pl');
  leads({ 'g.suite': 'it r$0un', 'g.pl': DCG }, 'vp(pl) -->');
  leads({ 't/a.suite': '# grammar: ../g$0.fcfg', 'g.fcfg': FCFG }, 'S -> NP');

  it('shows a category with its features and rules, and keeps its text as text', () => {
    const { ide, source, offset } = project({ 'g.fg': `${FG.replace('np:', 'n$0p:')}'\`\`\`[x](y)' lex np.` });
    const { markdown } = ide.hover(source, offset)!;
    assert.match(
      markdown,
      /category `np`: 2 lexical entries\n\nFeatures: `num` and `case`\n\n````feature-grammar\nit lex/,
    );
  });

  it('lists categories with their rules', () => {
    const { ide, source } = project({ 'g.fg': FG });
    const symbols = ide.symbols(source).map(({ name, children }) => `${name}: ${children!.map((it) => it.name)}`);
    assert.deepEqual(symbols, ['s: r', 'np: np → "it"', 'vp: vp → "runs"']);
  });
});

describe('completion in a grammar', () => {
  function offers(name: string, typed: string, ...first: string[]): void {
    it(`${name}: ${typed}`, () => {
      const grammar = { 'g.fg': FG, 'g.fcfg': FCFG, 'g.pl': DCG }[name];
      const { ide, source, offset } = project(
        grammar ? { [name]: `${grammar}${typed}$0` } : { [name]: `${typed}$0`, 'g.fg': FG },
      );
      const labels = ide.completions(source, offset)?.items.map(({ label }) => label) ?? [];
      assert.deepEqual(labels.slice(0, first.length || undefined), first);
    });
  }
  offers('g.fg', 'q syn s ==> [', 'np', 'vp', 's');
  offers('g.fg', 'q syn s ==> [vp:[num=sg,\n  ', 'tense');
  offers('g.fg', 'q syn s:[a=X] ==> [np:[num=or(sg, p', 'sg', 'pl', 'X');
  offers('g.fg', 'dog ', 'syn', 'lex');
  offers('g.fg', ':- st', 'start/1');
  offers('g.fg', '% np:[');
  offers('g.fcfg', 'S -> V', 'S', 'NP', 'VP');
  offers('g.fcfg', 'S -> NP[NUM=sg, +', 'PRO');
  offers('g.fcfg', 'S -> NP[NUM=', 'sg', 'pl');
  offers('g.fcfg', 'S[A=?agr] -> NP[NUM=?', '?agr');
  offers('g.fcfg', "NP -> 'N");
  offers('g.pl', 's --> np(', 'sg', 'pl');
  offers('g.suite', '* it r', 'it', 'runs');
});

describe('formatting a grammar', () => {
  function format(name: string, text: string): string {
    const { ide, source } = project({ [name]: text });
    return applyEdits(text, ide.format(source)!);
  }
  function formats(name: string, text: string, result: string): void {
    it(text.slice(0, 60), () => assert.deepEqual([format(name, text), format(name, result)], [result, result]));
  }
  formats(
    'g.fcfg',
    " S[ A = ?x ,+B, ]/NP->T[A=(?x+b)]|'a'  \r\n# c\r\nS[ ->\r\n",
    "S[A=?x, +B]/NP -> T[A=(?x + b)] | 'a'\r\n# c\r\nS[ ->\r\n",
  );
  formats('g.pcfg', "S->A[0.5]\\\n|'b'[0.5]", "S -> A [0.5] \\\n    | 'b' [0.5]");
  formats(
    'g.fg',
    'r  syn a:[f=[X,Y],g=h]==>[b:[f=X],{Y > 1}].\nw  lex b:[ ].\n',
    'r syn a:[f=[X, Y], g=h] ==> [b:[f=X], {Y > 1}].\nw lex b:[].\n',
  );
  formats('g.fg', ':-start(a).\np(X):-q(X).\n', ':- start(a).\np(X) :- q(X).\n');

  it('leaves the example as it is', () => assert.equal(format('g.fg', ENGLISH), ENGLISH));

  for (const [extension, text] of [
    ['fg', FG],
    ['fcfg', `${FCFG}A[B=(1)[C=<\\x.f(x)>], D->(1), E={a, b}]/?x -> B [0.5]`],
  ])
    it(`keeps the rules of any damaged .${extension} file, settles at once, and answers everywhere`, () => {
      const damage = fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom(...' \n[](),=-+?/\\\'"<>|#%.:&_1é', ''));
      fc.assert(
        fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (changes) => {
          const damaged = changes.reduce((it, [at, cut, added]) => it.slice(0, at) + added + it.slice(at + cut), text);
          const formatted = format(`g.${extension}`, damaged);
          assert.deepEqual(written(extension, formatted), written(extension, damaged));
          assert.equal(format(`g.${extension}`, formatted), formatted);
          const { ide, source } = project({ [`g.${extension}`]: damaged, 'g.suite': 'it runs\n* it run' });
          for (const { start, end } of ide.diagnostics(source)) assert.ok(start <= end && end <= damaged.length);
          for (const [at] of changes)
            void [ide.hover(source, at), ide.completions(source, Math.min(at, damaged.length)), ide.symbols(source)];
        }),
        { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
      );
    });
});

describe('the colours of grammars and suites', () => {
  for (const name of ['feature-grammar', 'nltk-grammar', 'grammar-suite'])
    it(name, () => {
      const tool = path.resolve('node_modules/vscode-tmgrammar-test/dist/unit.js');
      const args = [tool, '-g', `${name}.tmLanguage.json`, `../test-fixtures/colours/${name}.txt`];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: 'syntaxes', encoding: 'utf8' });
      assert.equal(status, 0, stdout + stderr);
    });
});
