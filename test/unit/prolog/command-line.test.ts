import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { hornwork } from '../../support/cli';
import { tempFolder } from '../../support/folder';
import { project } from '../../support/ide';

function check(files: Record<string, string>, file: string) {
  const cwd = tempFolder(files);
  const found: { line: number; column: number; message: string }[] = JSON.parse(
    hornwork(['check', '--json', file], { cwd }).stdout,
  );
  return { cwd, found: found.map(({ line, column, message }) => `${line}:${column} ${message}`) };
}

describe('checking Prolog files', () => {
  it('runs nothing', () => {
    const text = ":- initialization(main).\n:- shell('touch shell').\nmain :- open(opened, write, S), close(S).\n";
    const { cwd, found } = check({ 'main.pl': text }, 'main.pl');
    assert.deepEqual(
      [found, existsSync(path.join(cwd, 'shell')), existsSync(path.join(cwd, 'opened'))],
      [[], false, false],
    );
  });

  it('gets names and positions right with accents, an emoji, and Windows paths and line ends', () => {
    const files = {
      'Übung 1/main.pl': ":- consult('teile\\\\größe').\r\np :- größe(1), print('😀'), größe(1, 2).\r\n",
      'Übung 1/teile/größe.pl': 'größe(1).\r\n',
    };
    assert.deepEqual(check(files, 'Übung 1/main.pl').found, ['2:29 größe/2 is not defined. There is größe/1.']);
  });

  it('finds the loader of a file that is named alone', () => {
    const files = {
      'part.pl': 'pos(X) :- X #> 0.\n',
      'main.pl': ':- use_module(library(clpfd)).\n:- consult(part).\n',
    };
    assert.deepEqual(check(files, 'part.pl').found, []);
  });

  it('checks a buffer that has never been saved', () => {
    const found = project('').ide.diagnostics({
      uri: 'untitled:Untitled-1',
      language: 'prolog',
      text: ':- [x].\np(X) :- q',
    });
    assert.deepEqual(
      found.map(({ code }) => code),
      ['syntax'],
    );
  });
});
