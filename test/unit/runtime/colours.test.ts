import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';

describe('the colours of Prolog', () => {
  it('do not leak from comments, quotes or character codes', () => {
    const tool = path.resolve('node_modules/vscode-tmgrammar-test/dist/unit.js');
    const args = [tool, '-g', 'prolog.tmLanguage.json', '../test-fixtures/colours/prolog.txt'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: 'syntaxes', encoding: 'utf8' });
    assert.equal(status, 0, stdout + stderr);
  });
});
