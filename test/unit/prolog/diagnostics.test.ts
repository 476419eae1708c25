import assert from 'node:assert/strict';
import { prologProvider } from '../../../server/src/ide/prolog/provider';
import { applyEdits } from '../../../server/src/text/problem';
import { project } from '../../support/ide';

type Given = string | Record<string, string>;
const title = (given: Given) =>
  JSON.stringify(typeof given === 'string' ? given : Object.values(given).join(' | ')).slice(0, 110);

/** The first file's diagnostics, each as its code and the text under it. */
function check(given: Given, ...expected: string[]): void {
  it(title(given), () => {
    const { ide, source } = project(given);
    const provider = prologProvider(ide.workspace);
    const found = (provider.applies(source) ? [...provider.diagnostics!(source)] : []).sort(
      (a, b) => a.start - b.start,
    );
    assert.deepEqual(
      found.map(({ code, start, end }) => `${code} ${source.text.slice(start, end)}`),
      expected,
    );
  });
}

/** Takes a fix, after which the file that it edits has this text. */
function fixes(given: Given, fix: RegExp, expected: string): void {
  it(`${fix.source}: ${title(given)}`, () => {
    const { ide, source, files } = project(given);
    const offered = ide.diagnostics(source).flatMap((problem) => problem.fixes ?? []);
    const { edits } =
      offered.find((each) => fix.test(each.title)) ?? assert.fail(offered.map((each) => each.title).join('; '));
    assert.equal(applyEdits(files.read(edits[0].uri)!.text, edits), expected);
  });
}

describe('Prolog diagnostics', () => {
  describe('operators follow the load graph', () => {
    const part = 'pos(X) :- X #> 0.';
    check({ 'part.pl': part, 'main.pl': ':- use_module(library(clpfd)).\n:- consult(part).' });
    check({
      'sub/part.pl': part,
      'mid.pl': ':- [sub/part].',
      'main.pl': ":- use_module(library(clpfd)).\n:- ensure_loaded('mid.pl').",
    });
    check({ 'part.pl': part, 'other.pl': ':- use_module(library(clpfd)).' }, 'syntax #>');
    check({ 'main.pl': ':- use_module(ops).\na ~> b.', 'ops.pl': ':- module(ops, [op(700, xfx, ~>)]).' });
    check(
      { 'main.pl': ':- use_module(ops).\na ~> b.', 'ops.pl': ':- module(ops, []).\n:- op(700, xfx, ~>).' },
      'syntax ~>',
    );
    check({ 'main.pl': `:- use_module(all).\n${part}`, 'all.pl': ':- module(all, []).\n:- reexport(library(clpfd)).' });
    check({ 'a.pl': ':- [b].\n:- op(700, xfx, ~>).\na :- b.', 'b.pl': ':- [a].\nb :- a.' });
    check(':- use_module(library(record)). :- record pt(x).\nf(P, X) :- make_pt([], P), pt_x(P, X).');
    fixes(part, /Import library\(clpfd\)/, `:- use_module(library(clpfd)).\n\n${part}`);
    fixes(
      ':- module(m, [p/1]).\r\np(X) :- X in 1..2.\r\n',
      /Import/,
      ':- module(m, [p/1]).\r\n:- use_module(library(clpfd)).\r\np(X) :- X in 1..2.\r\n',
    );
    fixes('a likes b.', /Add a comma/, 'a, likes b.');
    fixes('a ~> b.', /Declare/, ':- op(700, xfx, ~>).\n\na ~> b.');

    it('checks the loaded file again when its loader changes', () => {
      const { ide, source, edit } = project({ 'part.pl': part, 'main.pl': ':- [part].' });
      assert.equal(ide.diagnostics(source).length, 1);
      assert.ok(ide.changed(edit('main.pl', ':- use_module(library(clpfd)).\n:- [part].').uri).includes(source.uri));
      assert.deepEqual(ide.diagnostics(source), []);
    });
  });

  describe('syntax', () => {
    check('a :- b\nb :- c(1).\nc(_).', 'syntax b');
    check(':- dynamic a/0\n:- dynamic b/0.\np :- a, b.', 'syntax 0');
    check('a :- b(1, 2).\nb(X Y).', 'syntax Y');
    check(
      ':- use_module(library(mystery)).\na :- X <~> Y, shiny(X, Y).\nb :- nl nl.',
      'unseen-import library(mystery)',
      'syntax nl',
    );
    check(':- if(current_prolog_flag(dialect, sicstus)).\n:- block p(-).\n:- else.\np(X Y).\n:- endif.', 'syntax Y');
    check(':- if(true).\na.', 'unbalanced-conditional :- if(true).');
    check('#!/usr/bin/perl\nmy $x = 1;\nprint "$x";\n');
    check('use strict;\nsub f { return 1; }\n');
    check('Foo :- true.\na(1).b(2).', 'not-callable Foo', 'singleton-variable Foo', 'not-callable .');
    fixes('a :- b\nb.', /full stop/, 'a :- b.\nb.');
    fixes('a(X) :- X <= 1.', /Replace/, 'a(X) :- X =< 1.');

    it('checks only the syntax of a very large file, with its operators', () => {
      const filler = `f("${'x. '.repeat(30_000)}").\n`.repeat(150);
      const { ide, source } = project(`:- op(700, xfx, ~>).\n${filler}a ~> b.\np(X Y).\n`);
      const found = prologProvider(ide.workspace).diagnostics!(source);
      assert.deepEqual(
        found.map(({ code, start, end }) => code + source.text.slice(start, end)),
        ['large-file', 'syntaxY'],
      );
    });

    it('stops at a hundred errors', () => {
      const { ide, source } = project('a b.\n'.repeat(500));
      assert.match(ide.diagnostics(source).at(100)!.message, /^400 more clauses/);
    });
  });

  describe('singleton variables', () => {
    check('p(X, _Y, _).', 'singleton-variable X');
    check('p :- ( atom(X) ; var(X) ).', 'singleton-variable X', 'singleton-variable X');
    check('p :- ( atom(X) -> print(X) ; var(X) ).', 'singleton-variable X');
    check('p(X) :- ( atom(X) ; var(X) ).\nq :- ( X = 1 ; X = 2 ), print(X).\nr :- print((X ; X)).');
    check('p(Y) :- \\+ atom(X), \\+ atom(Y), \\+ ( Z = 1, var(Z) ), var(X).', 'singleton-variable X');
    check(':- style_check(-singleton).\np(X).\n:- style_check(+singleton).\np(Y).', 'singleton-variable Y');
    check('p(Name, H) :- H = {|html||<b>Name</b>|}.');
    fixes('size(List, N) :- length(Lst, N).', /Change Lst to List/, 'size(List, N) :- length(List, N).');
    fixes('p(X).', /_X/, 'p(_X).');
  });

  describe('undefined predicates', () => {
    check(
      'p :- q, \\+ r(1), findall(X, s(X), _), maplist(t(1), []).',
      ...['q', 'r', 's', 't'].map((name) => `undefined-predicate ${name}`),
    );
    check(
      'p(L) :- append(L, L, _), sum_list(L, _), call(p, L), forall(member(X, L), print(X)), thread_create(p(L), _).',
    );
    check(
      'p(L) :- maplist([X, Y]>>q(X, Y), L, _), setof(X, Y^q(X, Y), _), foldl([X]>>q(X), L, 0, _).\nq(_, _).',
      'undefined-predicate q',
    );
    check(':- dynamic a/1, b/0.\n:- multifile [c/0].\np :- a(_), b, c, d(_), assertz(d(1)).');
    check('p :- ( current_predicate(q/0) -> q ; catch(r, _, true) ), other:s.');
    check(':- meta_predicate twice(0).\ntwice(G) :- G, G.\np :- twice(q).', 'undefined-predicate q');
    check('term_expansion(a, b).\np :- b.');
    check('p :- consult(facts), fact(_).');
    check(
      ':- use_module(library(chr)).\n:- chr_constraint leq/2.\nr @ leq(X, X) <=> true.\nleq(X, Y), leq(Y, Z) ==> leq(X, Z).\np :- leq(_, _).',
    );
    check('p(X), X > 0 => q.\np(_) => true.', 'undefined-predicate q');
    check(':- use_module(library(lists), [last/2 as (table)]).\np :- table(_, _).');
    check('s --> np, [x].', 'undefined-nonterminal np');
    check(
      { 'main.pl': ':- use_module(m, [a/0 as c]).\np :- a, b, c.', 'm.pl': ':- module(m, [a/0, b/0]).\na.\nb.' },
      'undefined-predicate a',
      'undefined-predicate b',
    );
    check({ 'm.pl': ':- module(m, [a/0]).\na :- hook.', 'main.pl': ':- use_module(m).\nhook.' });
    check({
      'm.plt': ':- begin_tests(m).\ntest(a) :- b.\ntest(b, fail) :- b.\ntest(c) :- b.\n:- end_tests(m).',
      'm.pl': ':- module(m, []).\nb.',
    });
    check({ 'main.pl': ':- [helpres].\np :- q.', 'helpers.pl': 'q.' }, 'missing-file helpres');
    fixes('p(L) :- lenght(L, 2).', /Change to length/, 'p(L) :- length(L, 2).');
    fixes('p(X) :- q(X, 1).\np(2).\nr.', /Create/, 'p(X) :- q(X, 1).\np(2).\n\nq(_X, _Argument2) :-\n    fail.\nr.');
    fixes('n --> blanks.', /Import it/, ':- use_module(library(dcg/basics)).\n\nn --> blanks.');
    fixes(
      ':- use_module(library(dcg/basics), [eos//0]).\nn --> blanks, eos.',
      /Import it/,
      ':- use_module(library(dcg/basics), [eos//0, blanks//0]).\nn --> blanks, eos.',
    );
    fixes(
      { 'main.pl': 'p :- q.', 'my lib/m.pl': ':- module(m, [q/0]).\nq.' },
      /Import it/,
      ":- use_module('my lib/m').\n\np :- q.",
    );
    fixes(
      { 'main.pl': ':- use_module(m).\np :- q.', 'm.pl': ':- module(m, []).\nq.' },
      /Export it/,
      ':- module(m, [q/0]).\nq.',
    );

    it('names the other arities', () => {
      const { ide, source } = project('p :- q(1).\nq(_, _).');
      assert.equal(ide.diagnostics(source)[0].message, 'q/1 is not defined. There is q/2.');
    });

    it('notices a declaration that is added to an edited file', () => {
      const { ide, edit } = project('');
      const body = 'twice(G) :- G, G.\np :- twice(q).';
      const found = ['', '\n', '\n\n', ':- meta_predicate twice(0).\n', ':- meta_predicate twice(0).\n\n'].map(
        (header) => {
          const source = edit('main.pl', header + body);
          return ide.diagnostics(source).map(({ start, end }) => source.text.slice(start, end));
        },
      );
      assert.deepEqual(found, [[], [], [], ['q'], ['q']]);
    });
  });

  describe('grammar rules', () => {
    check('s --> [a], write(x), format("y").', 'predicate-as-nonterminal write', 'predicate-as-nonterminal format');
    check('s --> [a].\np :- s.\nq(L) :- s(L, []), phrase(s, L).', 'nonterminal-as-predicate s');
    fixes('s(X) --> [X], X > 1.', /braces/, 's(X) --> [X], { X > 1 }.');
    fixes('s --> [a], { s }.', /Remove the braces/, 's --> [a], s.');
    check('e --> e, [+], [n].\ne --> [n].', 'left-recursion e');
    check('e(plus(A, B)) --> e(A), [+], e(B).\ne(n) --> [n].', 'left-recursion e');
    check('a --> o, b, [x].\nb --> ( [y] ; a ).\no --> [].', 'left-recursion b');
    check(':- table e//0.\ne --> e, [+].\ne --> [n].');
    check(
      'r([]) --> [].\nr([X|Xs]) --> r(Xs), [X].\nt(n(L, R)) --> t(L), t(R).\nv(a) --> v(b), [x].\nc(N) --> { N > 0 }, c(0).',
    );
    fixes('e --> e, [+].', /Table/, ':- table e//0.\n\ne --> e, [+].');
  });

  describe('modules', () => {
    check(':- module(m, [a/0, b/1]).\na.', 'undefined-export b/1');
    check(
      ':- module(m, [a/0]).\na :- print(c), d.\nb :- b.\nc.\nd.\n:- public e/0.\ne.\nuser:portray(_).',
      'unused-predicate b',
    );
    check('a.\nb.');
    check({ 'm.pl': ':- module(m, []).\na.', 'main.pl': ':- use_module(m).\np :- m:a.' });
    check(
      ':- use_module(library(assoc)).\n:- use_module(library(lists), [last/2, nth1/3]).\np(L) :- last(L, _).',
      'unused-import library(assoc)',
      'unused-import nth1/3',
    );
    check({
      'main.pl': ':- use_module(library(assoc)).\n:- [part].\np :- q(_).',
      'part.pl': 'q(A) :- empty_assoc(A).',
    });
    check({ 'main.pl': ':- use_module(m, [b/0]).\np :- b.', 'm.pl': ':- module(m, []).' }, 'undefined-import b/0');
    fixes(':- module(m, [area/1]).\narea(_, _).', /Export area\/2/, ':- module(m, [area/2]).\narea(_, _).');
    fixes(':- module(m, []).\n\n% Old.\nb.\nb.\n', /Remove b/, ':- module(m, []).\n\n');
    fixes(
      ':- module(m,\n  [ a/0 % first\n  ]).\na.\nb.',
      /Export b/,
      ':- module(m,\n  [ a/0, % first\n    b/0\n  ]).\na.\nb.',
    );
    fixes(':- use_module(library(assoc)).\np :- true.', /Remove the import/, 'p :- true.');
  });

  describe('clauses', () => {
    check('a(1).\nb.\na(2).\nb.\na(3).', 'discontiguous a', 'discontiguous b');
    check(':- discontiguous a/1.\na(1).\nb.\n:- true.\nb.\na(2).');
    fixes('a(1).\nb.\na(2). % two\n', /Move/, 'a(1).\na(2). % two\nb.\n');
    fixes('a(1).\nb.\na(2).', /Declare/, ':- discontiguous a/1.\n\na(1).\nb.\na(2).');
    check('length([], 0).\nappend([], L, L).\nportray(_).', 'redefined-builtin length');
    check('declare :- discontiguous(a/1).\n:- declare.\na(1).\nb.\na(2).');
    check('a, b.', 'redefined-builtin ,');
    fixes('atom(_).\np :- atom(1).', /Rename/, 'my_atom(_).\np :- my_atom(1).');
  });

  describe('files for learning', () => {
    check(
      'parse([a], answer(A, state(B))).\nlexicon([a], state(_)).\nparse([b], answer(C, city(C))).\npos(p(X)).\nneg(p(1)).\npos(p(2)).',
    );
    check({ 'bias.pl': 'head_pred(f,1).\ntype(f,(list,)).\nbody_pred(g,1).\ntype(g,(list,)).\n:- not body_var(_,1).' });
    check({
      'task.b': ':- set(i, 2).\n:- modeh(1, p(#t)).\n:- determination(p/1, q/1).\nq(1).\nt(1).\nq(2).\nr :- p(1).',
    });
    check(':- start(s).\ns --> s, [a].\ns --> [a].');
    check(':- encoding(utf8).\n% Learned by Hornwork.\np(A) :- background(A).');
  });
});
