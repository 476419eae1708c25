import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { tempFolder } from '../support/folder';

// What npm tells its own scripts would make a nested npm work on this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package|lifecycle)/.test(name)),
);
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function installsAndWorks(what: string): void {
  const home = tempFolder({ 'package.json': '{}', 'new.txt': 'blorp\nflarry\n' });
  run(home, 'npm', 'install', '--no-audit', '--prefer-offline', what);
  const hornwork = path.join(home, 'node_modules/.bin/hornwork');
  run(home, hornwork, 'induce', 'node_modules/hornwork/examples/verbs/verbs.tsv', '--out', 'rules.pl');
  assert.equal(run(home, hornwork, 'apply', 'rules.pl', 'new.txt'), 'blorped\nflarried\n');
  assert.match(run(home, hornwork, 'query', 'rules.pl', 'form([g,l,a,k,e], X)'), /g, ?l, ?a, ?k, ?e, ?d/);
  assert.ok(!existsSync(path.join(home, 'node_modules/hornwork/server')));
}

describe('the packages', () => {
  it('the command line works when installed from npm pack', () => {
    const folder = tempFolder();
    const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1)!;
    installsAndWorks(path.join(folder, tarball));
  });

  it('the command line works when installed from a git URL', () => installsAndWorks(`git+${pathToFileURL('.').href}`));

  it('the extension is under 6 MB, and holds only what runs', () => {
    assert.ok(statSync('hornwork.vsix').size < 6_000_000);
    const files = run('.', 'npx', 'vsce', 'ls', '--no-dependencies').trim().split('\n');
    assert.deepEqual(
      files.filter((file) => /\.(ts|map|mjs|cjs)$|^(test|bench|docs|node_modules)/.test(file)),
      [],
    );
    const named = readFileSync('package.json', 'utf8').matchAll(/"(?:\.\/)?((?:syntaxes|media|dist)\/[^"]+)"/g);
    for (const file of ['dist/worker.js', 'dist/THIRD-PARTY-LICENSES.txt', ...[...named].map((match) => match[1])]) {
      assert.ok(files.includes(file), `${file} is missing`);
    }
    for (const name of ['chevrotain', 'swipl-wasm', 'vscode-languageclient']) {
      assert.match(readFileSync('dist/THIRD-PARTY-LICENSES.txt', 'utf8'), new RegExp(`^${name} \\d`, 'm'));
    }
  });
});
