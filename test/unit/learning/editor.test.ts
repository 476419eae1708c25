import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import path from 'node:path';
import type { Server } from '../../support/lsp';
import { withServer } from '../../support/lsp';
import { until } from '../../support/until';
import { FAMILY, SLOW, VERBS } from './samples';

async function induce(server: Server, name: string, text?: string) {
  await server.open(name, text);
  return server.command('hornwork.learning.induce', server.uri(name));
}

const lenses = async (server: Server, name: string) =>
  (await server.ask('codeLens', name)).map((lens: any) => lens.command.title);
const says = (pattern: RegExp) => (all: { message: unknown }[]) =>
  all.some(({ message }) => pattern.test(String(message)));

describe('learning over the protocol', () => {
  it('leaves a table alone until asked, then reports rules, exceptions and an estimate', () =>
    withServer({ files: { 'verbs.tsv': `${VERBS}ragged\n` } }, async (server) => {
      await server.open('verbs.tsv');
      assert.deepEqual(await server.diagnostics('verbs.tsv'), []);
      assert.deepEqual(await lenses(server, 'verbs.tsv'), ['Induce Rules', 'Evaluate']);
      await server.command('hornwork.learning.induce', server.uri('verbs.tsv'));
      const found = await server.diagnostics(
        'verbs.tsv',
        says(/3 rules and 1 exception from 17 examples by FOIDL.*held out[^]*form\(/),
      );
      assert.deepEqual(
        found.map(({ range }) => range.start.line),
        [0, 16, 17],
      );
      assert.match(await server.hover('verbs.tsv', 'study'), /ends in y[^]*\[i, ?e, ?d\][^]*4 examples/i);
      assert.match(await server.hover('verbs.tsv', 'went'), /memorised/);
    }));

  it('explains a clause in the preview, and in the saved file after an edit with Windows line ends', () =>
    withServer({ files: { 'verbs.tsv': VERBS } }, async (server) => {
      const preview = await induce(server, 'verbs.tsv');
      await server.open(preview.uri, preview.text, 'prolog');
      assert.match(await server.hover(preview.uri, '[y]'), /Covers 4 examples: `carry/);
      await server.act('verbs.tsv', 'walk', /Save the learned rules as verbs-rules.pl/);
      assert.equal(server.text('verbs-rules.pl'), preview.text);
      assert.deepEqual(await server.diagnostics('verbs-rules.pl'), []);
      await server.open('verbs-rules.pl', `% Mine.\n${preview.text}`.replaceAll('\n', '\r\n'));
      assert.match(await server.hover('verbs-rules.pl', '[y]'), /Covers 4 examples/);
    }));

  it("never overwrites a user's file of the same name", () =>
    withServer({ files: { 'verbs.tsv': VERBS, 'verbs-rules.pl': 'mine.\n' } }, async (server) => {
      await induce(server, 'verbs.tsv');
      await server.act('verbs.tsv', 'walk', /Save the learned rules as verbs-rules-2.pl/);
      assert.match(server.text('verbs-rules-2.pl'), /form\(/);
    }));

  it('relearns as the examples change, and marks a contradiction', () =>
    withServer({}, async (server) => {
      await induce(server, 'untitled:Untitled-1', VERBS);
      await server.open('untitled:Untitled-1', `${VERBS}keep\tkept\nsleep\tslept\nweep\twept\nwalk\twalkt\n`);
      await server.diagnostics(
        'untitled:Untitled-1',
        (all) => says(/Learned 4 rules/)(all) && all.some(({ code }) => /contradict/.test(String(code))),
      );
      await server.open('untitled:Untitled-1', '\n');
      await server.diagnostic('untitled:Untitled-1', 'cannot-learn');
    }));

  it('inserts rules that fit the text as it is now, and replaces them the next time', () =>
    withServer({ files: { 'family.pl': FAMILY }, settings: { relearn: false } }, async (server) => {
      await induce(server, 'family.pl');
      await server.open('family.pl', FAMILY.replaceAll('grandparent', 'elder'));
      await server.act('family.pl', 'modeh', /Insert the learned rules into this file/);
      const inserted = server.text('family.pl');
      assert.match(inserted, /^elder\(\w+, \w+\) :-/m);
      await server.act('family.pl', 'modeh', /Update the learned rules in this file/);
      assert.equal(server.text('family.pl'), inserted);
      assert.match(await server.hover('family.pl', ':-\n'), /Covers 4 examples/);
    }));

  it('moves a held-out example that fails into training', () =>
    withServer({ files: { 'verbs.tsv': VERBS, 'verbs-test.tsv': 'park\tparked\nsee\tsaw\n' } }, async (server) => {
      await induce(server, 'verbs.tsv');
      await server.open('verbs-test.tsv');
      assert.match(String((await server.diagnostic('verbs-test.tsv', 'held-out-wrong')).message), /seed/);
      await server.act('verbs-test.tsv', 'see', /Move this example to verbs.tsv/);
      assert.equal(server.text('verbs.tsv'), `${VERBS}see\tsaw\n`);
      assert.deepEqual(await server.diagnostics('verbs-test.tsv', (all) => all.length === 0), []);
      assert.equal(server.text('verbs-test.tsv'), 'park\tparked\n');
      await server.open('verbs-test.tsv', '');
      await server.diagnostics('verbs.tsv', says(/cross-validation/));
    }));

  it('learns from tables without trust, and from Prolog only with it', () =>
    withServer({ files: { 'verbs.tsv': VERBS, 'family.pl': FAMILY }, trusted: false }, async (server) => {
      assert.match((await induce(server, 'verbs.tsv')).text, /form\(/);
      await assert.rejects(induce(server, 'family.pl'), /trusted workspace/);
      await server.connection.sendNotification('hornwork/trusted');
      assert.match((await induce(server, 'family.pl')).text, /grandparent\(/);
    }));

  it('reports a mode for an undefined predicate before any learning', () =>
    withServer({}, async (server) => {
      await server.open('family.pl', FAMILY.replace('parent(+person, -person)', 'parnet(+person, -person)'));
      await server.diagnostics('family.pl', (all) =>
        all.some(({ message, range }) => /parnet/.test(String(message)) && range.start.line === 1),
      );
    }));

  it('answers while it learns, and stops when cancelled', () =>
    withServer({ files: { 'slow.pl': SLOW } }, async (server) => {
      const learning = induce(server, 'slow.pl');
      const token = await until(() => [...server.busy][0]);
      assert.ok((await lenses(server, 'slow.pl')).includes('Induce Rules'));
      await server.connection.sendNotification('window/workDoneProgress/cancel', { token });
      assert.equal(await learning, null);
      await until(() => server.busy.size === 0);
    }));

  it('forgets the rules of a file that is deleted', () =>
    withServer({ files: { 'verbs.tsv': VERBS } }, async (server) => {
      await induce(server, 'verbs.tsv');
      rmSync(path.join(server.folder, 'verbs.tsv'));
      await server.close('verbs.tsv');
      await assert.rejects(server.command('hornwork.learning.save', server.uri('verbs.tsv')), /no such file/);
    }));

  it("keeps a user's words inert in hovers", () =>
    withServer({}, async (server) => {
      const words = ['<script>', '[x](command:y)', "'", '\\', '=1+1', '`'];
      await induce(server, 'odd.tsv', words.map((word) => `a${word}\ta${word}<b>[x](command:y)\n`).join(''));
      for (const word of words) {
        const hover = await server.hover('odd.tsv', `a${word}\t`);
        assert.match(hover, /form\(/);
        assert.doesNotMatch(hover.replace(/(`{3,})[^]*?\1/g, ''), /(?<!\\)(<|\]\()/);
      }
    }));
});
