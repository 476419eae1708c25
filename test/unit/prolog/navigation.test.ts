import assert from 'node:assert/strict';
import fc from 'fast-check';
import { allSummaries } from '../../../server/src/ide/prolog/summaries';
import { builtIns, libraryOfModule } from '../../../server/src/runtime/library';
import { applyEdits } from '../../../server/src/text/problem';
import { linesOf } from '../../../server/src/text/source';
import type { Place, Span } from '../../../server/src/text/span';
import { baseName } from '../../../server/src/text/uri';
import { project } from '../../support/ide';

type Given = string | Record<string, string>;

function open(given: Given) {
  const opened = project(given);
  const { files, source } = opened;
  return {
    ...opened,
    text: ({ start, end }: Span) => source.text.slice(start, end),
    where: ({ uri, start }: Place) => `${baseName(uri)}:${linesOf(files.read(uri)!).position(start).line + 1}`,
  };
}

function check<T>(
  name: string,
  ask: (opened: ReturnType<typeof open>) => T,
): (given: Given, expected: T | RegExp) => void {
  return (given, expected) =>
    it(`${name}: ${JSON.stringify(given).slice(0, 100)}`, () => {
      const found = ask(open(given));
      if (expected instanceof RegExp) assert.match(String(found), expected);
      else assert.deepEqual(found, expected);
    });
}

describe('Prolog navigation', () => {
  const definition = check('definition', ({ ide, source, offset, where }) => ide.definition(source, offset).map(where));
  definition('p :- q$0(1).\nq.\nq(_).', ['main.pl:3']);
  definition('p(L) :- maplist($0q(1), L).\nq(_).\nq(_, _).', ['main.pl:3']);
  definition('p(L) :- phrase($0s, L).\ns --> [].', ['main.pl:2']);
  definition('p(X) :-\n  print($0X).', ['main.pl:1']);
  definition('p :- $0q.\nq :- broken(.', ['main.pl:2']);
  definition(':- dynamic q/0.\np :- $0q.', ['main.pl:1']);
  definition(
    {
      'a.pl': ':- use_module(b).\np :- $0q.',
      'b.pl': ':- module(b, []).\n:- reexport(c).',
      'c.pl': ':- module(c, [q/0]).\nq.',
    },
    ['c.pl:2'],
  );
  definition({ 'a.pl': 'p :- b:$0q.', 'b.pl': ':- module(b, []).\nq.' }, ['b.pl:2']);
  definition({ 'a.pl': ':- [$0b].', 'b.pl': 'q.' }, ['b.pl:1']);

  const references = check('references', ({ ide, source, offset, where }) =>
    ide.references(source, offset, true).map(where).sort(),
  );
  references(
    { 'm.pl': ':- module(m, [q/0]).\n$0q.', 'a.pl': ':- use_module(m, [q/0]).\np :- q.', 'other.pl': 'q.\nr :- q.' },
    ['a.pl:1', 'a.pl:2', 'm.pl:1', 'm.pl:2'],
  );
  references('$0q(_).\neach(G, L) :- maplist(G, L).\np :- each(q, []).\nr :- print(q(1)).', ['main.pl:1', 'main.pl:3']);
  check('highlights', ({ ide, source, offset }) => ide.highlights(source, offset).map(({ start }) => start))(
    'p($0X) :- q(X).\nq(X).',
    [2, 10],
  );

  const renames = (name: string) =>
    check(`rename to ${name}`, ({ ide, source, offset, files }) => {
      try {
        const edits = ide.rename(source, offset, name);
        return [...files.buffers.values()]
          .map(({ uri, text }) =>
            applyEdits(
              text,
              edits.filter((edit) => edit.uri === uri),
            ),
          )
          .join('|');
      } catch (error) {
        return (error as Error).message;
      }
    });
  renames('r')(
    ':- dynamic q/1.\n%! q(+X) is det.\n$0q(q).\np :- assertz(q(1)), call(q, 1), listing(q/1), q(1, 2).',
    ':- dynamic r/1.\n%! r(+X) is det.\nr(q).\np :- assertz(r(1)), call(r, 1), listing(r/1), q(1, 2).',
  );
  renames('t')(
    { 'm.pl': ':- module(m, [s//0]).\n$0s --> s.', 'a.pl': ':- use_module(m).\np(L) :- s(L, []), m:s(L, _).' },
    ':- module(m, [t//0]).\nt --> t.|:- use_module(m).\np(L) :- t(L, []), m:t(L, _).',
  );
  renames('loves')(':- op(700, xfx, likes).\na $0likes b.', ':- op(700, xfx, likes).\nloves(a, b).');
  renames("'a b'")('$0größe(1).', "'a b'(1).");
  renames('Y')('p($0X) :- q(X).\nq(X).', 'p(Y) :- q(Y).\nq(X).');
  renames('Y')('p($0X, Y).', /already has a variable Y/);
  renames('y')('p($0X).', /capital letter/);
  renames('Q')('$0p.', /lower-case/);
  renames('q')('$0p.\nq.', /q\/0 already exists/);
  renames('last')('$0p(_, _).\nq :- last([], _).', /last\/2 already exists/);
  renames('q')('p :- $0nl.', /belongs to SWI-Prolog/);
  renames('q')('$0p.\nr :- p p.', /syntax error on line 2/);

  const hover = check('hover', ({ ide, source, offset }) => ide.hover(source, offset)?.markdown);
  hover(
    '%!  q(+In,\n%!    -Out) is det.\n%\n%   Doubles `In`.\n\nq(_, _).\np :- $0q(1, _).',
    /q\(\+In, -Out\) is det\n```\n\nDoubles `In`\\\.\n\n`q\/2` has 1 clause in this file/,
  );
  hover('/** q(-X)\r\n\r\nOne.\r\n*/\r\n$0q(1).', /q\(-X\)\n```\n\nOne/);
  hover(
    '% See ![x](http://a) <b>\n$0q(Size, _).',
    /q\(Size, Arg2\)\n```\n\nSee \\!\\\[x\\\]\\\(http\\:\/\/a\\\) \\<b\\>/,
  );
  hover('p(L) :- $0append(L, L, _).', /append\(\?Front, \?Back, \?Whole\)[^]*autoloaded from `library\(lists\)`/);
  hover('p(X) :- X $0is 1.', /Evaluates/);
  hover('$0s(X) --> [a], n(X).', /translates to:\n\n```prolog\ns\(X, .*\) :-[^]*n\(X, /);
  hover(':- use_module(library($0pairs)).', /exports .*`pairs_keys\/2`/);

  const completions = check('completion', ({ ide, source, offset }) =>
    ide
      .completions(source, offset)
      ?.items.slice(0, 2)
      .map(({ label }) => label),
  );
  completions('apply_rule(_).\np :- app$0', ['apply_rule/1', 'append/2']);
  completions('apply_rule(_).\np :-\n  app$0\nq.', ['apply_rule/1', 'append/2']);
  completions('noun(_).\nnoun --> [].\ns --> nou$0.', ['noun//0', 'noun/1']);
  completions('p(Size, Sum) :- S$0', ['Size', 'Sum']);
  completions('colour(zebra_grey).\np :- colour(zeb$0', ['zebra_grey']);
  completions('p :- pairs:pairs_k$0', ['pairs_keys/2', 'pairs_keys_values/3']);
  completions({ 'a.pl': ':- consult($0', 'b.pl': '' }, ['b', 'library']);
  completions('p. % app$0', undefined);
  completions('p :- print("app$0").', undefined);
  const completed = (label: string) =>
    check(`completing ${label}`, ({ ide, source, offset }) => {
      const { start, end, items } = ide.completions(source, offset)!;
      const item = items.find((each) => each.label === label)!;
      return applyEdits(source.text, [{ start, end, text: item.snippet ?? label }, ...(item.extraEdits ?? [])]);
    });
  completed('label/1')('p :- labe$0.', ':- use_module(library(clpfd)).\n\np :- label(${1:Vars}).');
  completed('dcg/basics')(':- use_module(library(dcg/b$0)).', ':- use_module(library(dcg/basics)).');
  completed('area/2')(':- module(m, [ar$0]).\narea(_, _).', ':- module(m, [area/2]).\narea(_, _).');

  const signature = check('signature help', ({ ide, source, offset }) => {
    const { signatures, activeSignature, activeParameter } = ide.signatureHelp(source, offset)!;
    const { label, parameters } = signatures[activeSignature];
    return label.slice(parameters[activeParameter].start, parameters[activeParameter].end);
  });
  signature('p :- append([a, b], [c], $0', '?Whole');
  signature('area(Shape, Area).\np :- area(square(1, $0', 'Shape');

  const outline = check('outline', ({ ide, source }) => ide.symbols(source).map(({ name, kind }) => `${kind} ${name}`));
  outline(':- module(m, []).\n:- dynamic d/1.\np.\np.\ns --> [].\n:- begin_tests(u).\ntest(one).\n:- end_tests(u).', [
    'module m',
    'predicate d/1',
    'predicate p/0',
    'nonterminal s//0',
    'test one',
  ]);
  check('workspace symbols', ({ ide }) => ide.workspaceSymbols('par').map(({ name }) => name))(
    { 'a.pl': 'compare_all.\nzzz.', 'b.pl': 'parent(_).' },
    ['parent/1', 'compare_all/0'],
  );
  const hierarchy = check('call hierarchy', ({ ide, source, offset }) =>
    [ide.callers(source, offset), ide.callees(source, offset)].map((calls) =>
      calls.map(({ symbol, sites }) => `${symbol.name} ${sites.length}`),
    ),
  );
  hierarchy('p :- q, q.\n$0q :- r, nl.\nr.\n:- q.', [['p/0 2', 'main.pl 1'], ['r/0 1']]);
  check('folds', ({ ide, source, text }) => ide.folds(source).map(text))('% a\n% b\np(1).\np(X) :-\n  q(X).\nq(_).', [
    '% a\n% b',
    'p(1).\np(X) :-\n  q(X).',
    'p(X) :-\n  q(X).',
  ]);
  check('selections', ({ ide, source, offset, text }) => ide.selections(source, offset).map(text))(
    'p :- a, b, q($0X).',
    ['X', 'q(X)', 'a, b, q(X)', 'p :- a, b, q(X)', 'p :- a, b, q(X).'],
  );
  const tokens = check('semantic tokens', ({ ide, source, text }) =>
    ide.semanticTokens(source).map((token) => [text(token), token.type, ...(token.modifiers ?? [])].join(' ')),
  );
  tokens('p(X) :- phrase(s, [p(X), Y]).\ns --> [].', [
    'p function definition',
    'X parameter',
    'phrase function defaultLibrary',
    's method',
    'X parameter',
    'Y variable',
    's method definition',
  ]);

  const extracts = check('extract', ({ ide, source, range }) => {
    const action = ide.codeActions(source, range, []).find(({ kind }) => kind === 'refactor.extract');
    return action && applyEdits(source.text, action.edits!);
  });
  extracts(
    'p(R, A) :-\n    $0S is R*R, % square\n    A is pi*S$0.\np(0, 0).',
    'p(R, A) :-\n    extracted(R, A).\np(0, 0).\n\nextracted(R, A) :-\n    S is R*R, % square\n    A is pi*S.',
  );
  extracts('s(X) --> [a], $0n(X), [b]$0.', 's(X) --> [a], extracted(X).\n\nextracted(X) -->\n    n(X), [b].');
  extracts('s(X) --> { $0atom(X)$0 }.', 's(X) --> { extracted(X) }.\n\nextracted(X) :-\n    atom(X).');
  extracts('p :- $0a, !$0, b.', undefined);
  extracts('p :- ( $0a -> b$0 ; c ).', undefined);
  extracts('p :- ( x -> y ; $0a -> b$0 ; c ).', undefined);
  extracts('p :- print($0a$0).', undefined);

  it('has summaries only of predicates that exist', () => {
    const exists = (module: string, key: string) =>
      (module === 'system' ? builtIns() : libraryOfModule(module)?.exports)?.has(key);
    assert.deepEqual(
      [...allSummaries().keys()].filter((place) => !exists(place.split(':')[0], place.slice(place.indexOf(':') + 1))),
      [],
    );
  });

  it('answers anywhere in any text, with spans in range', () => {
    const words =
      ':- --> => . .\n \n , ; : / // ( ) [ ] { } | \\+ >> a p( s X _ 1 "t" %!\u0020 module( use_module( library( dynamic\u0020 record( assertz( catch( call( op( if( style_check( begin_tests( except(';
    const texts = fc.array(
      fc.constantFrom(...words.split(' '), ' ', ':- module(m,[p/1]).\n', 'p(X) :- ', 's --> ', ').\n'),
      { maxLength: 14 },
    );
    const answers = (pieces: string[], at: number) => {
      const { ide, source } = project(pieces.join(''));
      const offset = at % (source.text.length + 1);
      const problems = ide.diagnostics(source);
      const asked = [
        ide.hover(source, offset),
        ide.completions(source, offset),
        ...ide.references(source, offset, true),
        ...ide.definition(source, offset),
      ];
      const listed = [
        ...ide.symbols(source),
        ...ide.folds(source),
        ...ide.semanticTokens(source),
        ...ide.selections(source, offset),
      ];
      const edits = ide
        .codeActions(source, { start: offset, end: source.text.length }, problems)
        .flatMap((action) => action.edits ?? []);
      ide.signatureHelp(source, offset);
      for (const span of [...problems, ...asked, ...listed, ...edits])
        assert.ok(!span || (span.start >= 0 && span.start <= span.end && span.end <= source.text.length));
    };
    fc.assert(fc.property(texts, fc.nat(), answers), { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
  });
});
