import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { layOutClause } from '../../../server/src/ide/format/clause-layout';
import { ClauseText } from '../../../server/src/ide/format/clause-text';
import { readTerms } from '../../../server/src/logic/read';
import { variantKey } from '../../../server/src/logic/walk';
import { writeTerm } from '../../../server/src/logic/write';
import { parseProlog } from '../../../server/src/syntax/prolog/parse';
import { tokenize } from '../../../server/src/syntax/prolog/tokens';
import { applyEdits } from '../../../server/src/text/problem';
import { hornwork } from '../../support/cli';
import { tempFolder } from '../../support/folder';
import { project } from '../../support/ide';
import { oddTerm, SEEDED } from '../logic/arbitrary-terms';

function format(text: string): string {
  const { ide, source, range } = project(text);
  return applyEdits(source.text, ide.format(source, text.includes('$0') ? { range } : {})!);
}

function meaning(text: string): string[] {
  const { terms, file } = readTerms({ uri: 'file:///a.pl', text });
  return [
    ...terms.map(({ term }) => variantKey(term)),
    ...file.comments.map(({ start, end }) => text.slice(start, end)),
  ];
}

function check(before: string, after: string): void {
  assert.equal(format(before), after);
  assert.deepEqual(meaning(after), meaning(before.replaceAll('$0', '')));
  if (!before.includes('$0')) assert.equal(format(after), after);
}

const lines = (...all: string[]): string => `${all.join('\n')}\n`;
const CHR = ':- use_module(library(chr)).';
const CLPFD = ':- use_module(library(clpfd)).';

describe('the formatter', () => {
  const cases: [title: string, before: string, after?: string][] = [
    ['a goal a line', 'p(X,Y):-q(X),!,\\+r(Y).', lines('p(X, Y) :-', '    q(X),', '    !,', '    \\+ r(Y).')],
    ['a bare disjunction', 'p :- q ; r.', lines('p :-', '    (   q', '    ;   r', '    ).')],
    [
      'nested conditions',
      'p:-(a->b,(c;d);e).',
      lines('p :-', '    (   a', '    ->  b,', '        (   c', '        ;   d', '        )', '    ;   e', '    ).'),
    ],
    [
      'operators',
      `${CLPFD} p:-X\\==Y,T=..L,X in 0..5,N is N+1 *2.`,
      lines(CLPFD, 'p :-', '    X \\== Y,', '    T =.. L,', '    X in 0..5,', '    N is N+1 * 2.'),
    ],
    ['signs and characters', lines("p(- 1, -(1), -1, a- -1, 0'a, 0' , - (a, b), -(-(1)), \\+ (a), a-(b)).")],
    ['a symbol before the full stop', lines('p :- X = @ .')],
    ['short rules on one line', lines('s --> np, vp.', 'n --> [cat] | [dog].', 'p(X) :- q(X).')],
    ['a grammar rule', 'd([D|T])-->\n"a",{D>0},d(T).', lines('d([D|T]) -->', '    "a",', '    {D > 0},', '    d(T).')],
    [
      'single sided rules and dicts',
      'f(X),X>0=>Y=_{a:1,b:X.k},g(Y).',
      lines('f(X), X > 0 =>', '    Y = _{a:1, b:X.k},', '    g(Y).'),
    ],
    [
      'an export list',
      ':-module(m,[\na/1, % first\nb//2]).',
      lines(':- module(m,', '          [ a/1, % first', '            b//2', '          ]).'),
    ],
    [
      'declarations',
      ':-dynamic a/1,b/2.\n:-multifile\nc/1,\nd/1.',
      lines(':- dynamic a/1, b/2.', ':- multifile', '    c/1,', '    d/1.'),
    ],
    [
      'a long goal',
      `p :- q, goal(${'argument, '.repeat(8)}last).`,
      lines('p :-', '    q,', `    goal(${'argument, '.repeat(6)}argument,`, '         argument, last).'),
    ],
    [
      'rows that no longer fit',
      `p([${'argument, '.repeat(8)}\nlast]).`,
      lines(`p([${'argument, '.repeat(6)}argument,`, '   argument, last]).'),
    ],
    ['CHR', `${CHR} gcd@g(N)\\g(M)<=>N=<M|L=M-N,g(L).`, lines(CHR, 'gcd @ g(N) \\ g(M) <=> N =< M | L = M-N, g(L).')],
    ['the rows of a matrix', lines('m([[1, 2],', '   [3, 4]]).')],
    ['facts in columns', lines('age(ann,     7).', 'age(bertram, 12).', 'age(cecilia, 9).')],
    [
      'comments by their code',
      'p:- % why\n a % one\n ,\n\n  % next\n b/*in*/,c.% end',
      lines('p :- % why', '    a, % one', '', '    % next', '    b /*in*/,', '    c. % end'),
    ],
    ['a comment above a list', lines('p :-', '    % why', '    X = [a,', '         b].')],
    [
      'comments in a column',
      'p :-\n  a,      % one\n          % more\n% gone,\n  bb.     % two  ',
      lines('p :-', '    a,    % one', '          % more', '% gone,', '    bb.   % two  '),
    ],
    ['text over several lines', lines('p :-', '    write("a  ', '  b"),', '    nl.')],
    ['blank lines', '\n\n  a.  b.  \n\n\n\n\nc.\n\n', lines('a.', 'b.', '', '', 'c.')],
    [
      'a clause with an error',
      'a:-b,c.\n  bad( :-  x.\nd(1,2).',
      lines('a :-', '    b,', '    c.', '  bad( :-  x.', 'd(1, 2).'),
    ],
    ['an unclosed comment', 'a(1,2). /* b(1,2).', 'a(1, 2). /* b(1,2).'],
    ['what follows the end', 'a(1,2).\nend_of_file.\nb(1,2)', 'a(1, 2).\nend_of_file.\nb(1,2)'],
    ['Windows line ends', 'größe:-a, % é\r\nb("😀\r\n").\r\n', 'größe :-\r\n    a, % é\r\n    b("😀\r\n").\r\n'],
    ['old Mac line ends', 'p:-a, % c\rb.\r', 'p :-\r    a, % c\r    b.\r'],
    ['a range', 'a(1,2).\n  b($01,2).\nc(1,2)$0.\nd(1,2).', 'a(1,2).\nb(1, 2).\nc(1, 2).\nd(1,2).'],
    ['nothing', '', ''],
    ['brackets too deep to lay out', lines(`p(1,${'['.repeat(900)}${']'.repeat(900)}).`)],
  ];
  for (const [title, before, after = before] of cases) it(title, () => check(before, after));

  it('knows the operators of the file that loads it, and leaves Perl alone', () => {
    const { ide, file } = project({
      'main.pl': `${CLPFD} :- [part].`,
      'part.pl': 'pos(X):-X#>0.\n',
      'perl.pl': '#!/usr/bin/perl\nf(1,2).',
    });
    assert.equal(applyEdits(file('part.pl').text, ide.format(file('part.pl'))!), 'pos(X) :- X #> 0.\n');
    assert.equal(ide.format(file('perl.pl')), undefined);
  });

  it("leaves the tuples of Popper's bias alone", () => {
    const { ide, source } = project({ 'bias.pl': 'head_pred(f, 1).\ntype(f,(list,)).\n:- not body_var(_,1).\n' });
    assert.deepEqual(ide.format(source), []);
  });

  it('takes lists, bodies and chains of any length', () => {
    const items = Array(20_000).fill('a');
    for (const text of [
      `p([${items.join()}]).`,
      `p:-${items.join()}.`,
      `p:-${items.join(';')}.`,
      `p(${items.join(' + ')}).`,
    ])
      assert.ok(
        format(text)
          .split('\n')
          .every((line) => line.length <= 80),
      );
  });

  it('lays out any term, with comments anywhere, without changing it', () => {
    const filler = fc.constantFrom(
      '',
      '',
      '',
      '',
      ' ',
      '\n',
      '\n\n  ',
      ' % c\n',
      '\n  % own\n',
      ' /* b */ ',
      ' /* two\n lines */',
    );
    const check = (written: string, fillers: string[]): void => {
      const { tokens } = tokenize(written);
      const pieces = tokens.map(({ startOffset }, i) => written.slice(startOffset, tokens[i + 1]?.startOffset));
      const text = pieces.map((piece, i) => piece + (i < pieces.length - 1 ? (fillers[i] ?? '') : '')).join('');
      const [clause] = parseProlog({ uri: '', text }).clauses;
      fc.pre(clause.term !== undefined && clause.end === text.length);
      // The layout alone must be right, without the formatter's check of its result.
      assert.deepEqual(
        meaning(layOutClause(new ClauseText(text), clause.term!, clause.state.operators, 4)),
        meaning(text),
      );
      assert.equal(format(format(text)), format(text));
    };
    const clauses = fc
      .tuple(fc.constantFrom('', 'h :- ', ':- '), oddTerm)
      .map(([neck, term]) => `${neck}${writeTerm(term)} .`);
    fc.assert(fc.property(clauses, fc.array(filler, { maxLength: 40, size: 'max' }), check), SEEDED);
  });
});

describe('hornwork format', () => {
  it('prints, checks, and writes in the encoding that the file has', () => {
    const cwd = tempFolder({
      'a.pl': Buffer.from("p('é',b).\r\n", 'latin1'),
      'sub/b.pl': 'ok.\n',
      'words.csv': 'a,b\n',
    });
    const run = (...args: string[]) =>
      Object.values(hornwork(['format', ...args], { cwd, input: 'p:-a,b.' })).slice(0, 2);
    assert.deepEqual(run('a.pl'), [0, "p('é', b).\r\n"]);
    assert.deepEqual(run('-', '--indent', '2'), [0, 'p :-\n  a,\n  b.\n']);
    assert.deepEqual(run('--check', '.'), [1, 'a.pl\n']);
    assert.deepEqual(run('--write', 'a.pl', 'words.csv'), [2, '']);
    assert.deepEqual(run('--write', 'a.pl'), [0, '']);
    assert.equal(readFileSync(path.join(cwd, 'a.pl'), 'latin1'), "p('é', b).\r\n");
    assert.deepEqual(run('--check', '.'), [0, '']);
  });
});
