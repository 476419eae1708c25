import assert from 'node:assert/strict';
import { once } from 'node:events';
import { applyEdits } from '../../../server/src/text/problem';
import { hornwork } from '../../support/cli';
import { tempFolder } from '../../support/folder';
import { project } from '../../support/ide';
import { Server, withServer } from '../../support/lsp';
import { soak } from '../../support/soak';
import { until } from '../../support/until';
import { SLOW } from '../learning/samples';

describe('the language server', () => {
  it('answers every request during random edits of the examples', () =>
    withServer({ copy: 'examples' }, (server) => soak(server, 300, 1)));

  it('ends when its client vanishes in the middle of a job', async () => {
    const server = await Server.start({ files: { 'slow.pl': SLOW } });
    server.command('hornwork.learning.induce', server.uri('slow.pl')).catch(() => undefined);
    await until(() => server.busy.size > 0);
    server.process.stdin.destroy();
    await once(server.process, 'exit');
    server.connection.dispose();
  });

  it('places an error as the command line does, after an emoji and Windows line ends', () =>
    withServer({ files: { 'a.pl': "a.\r\nb('😀') :- c d.\r\n" } }, async (server) => {
      await server.open('a.pl');
      const { range, message } = await server.diagnostic('a.pl', 'syntax');
      const [found] = JSON.parse(hornwork(['check', 'a.pl', '--json'], { cwd: server.folder }).stdout).filter(
        ({ code }: any) => code === 'syntax',
      );
      assert.deepEqual(found, {
        file: 'a.pl',
        line: 2,
        column: range.start.character + 1,
        severity: 'error',
        code: 'syntax',
        message,
      });
    }));

  it('follows a change of settings', () =>
    withServer({ files: { 'a.pl': 'a(X).\n' } }, async (server) => {
      await server.open('a.pl');
      await server.diagnostic('a.pl', 'singleton-variable');
      const hornwork = { disabledDiagnostics: ['singleton-variable'], timeLimit: 'soon' };
      await server.connection.sendNotification('workspace/didChangeConfiguration', { settings: { hornwork } });
      await server.diagnostics('a.pl', (all) => !all.some(({ code }) => code === 'singleton-variable'));
    }));
});

describe('switching a diagnostic off', () => {
  const singletons = (text: string) => {
    const { ide, source } = project(text);
    return ide
      .diagnostics(source)
      .filter(({ code }) => code === 'singleton-variable')
      .map(({ start, end }) => text.slice(start, end));
  };

  it('by a comment on its line, above it, or for the file', () => {
    assert.deepEqual(singletons('a(X). % hornwork-ignore singleton-variable\na(Y).\n'), ['Y']);
    assert.deepEqual(singletons('a(X).\n% hornwork-ignore other, singleton-variable\n% More.\na(Y).\n'), ['X']);
    assert.deepEqual(singletons('a(X).\na(Y).\n% hornwork-ignore-file singleton-variable\n'), []);
  });

  it('by a quick fix', () => {
    const { ide, source, range } = project('a(X).\na($0Y).\n');
    const action = ide
      .codeActions(source, range)
      .find(({ title }) => title === 'Ignore singleton-variable on this line')!;
    assert.deepEqual(singletons(applyEdits(source.text, action.edits!)), ['X']);
  });

  it('by a flag, which decides the exit code', () => {
    const cwd = tempFolder({ 'a.pl': 'a(X).\n' });
    assert.equal(hornwork(['check', '.'], { cwd }).status, 1);
    assert.equal(hornwork(['check', '.', '--disable', 'singleton-variable'], { cwd }).status, 0);
  });
});
