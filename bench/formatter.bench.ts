import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { installedLibraryFolders } from '../server/src/host/installed-prolog';
import { pathOf } from '../server/src/text/uri';
import { count } from '../server/src/text/wording';
import type { Benchmark, Figure } from './benchmark';
import { hornwork, timeAndMemory, timed } from './benchmark';

const benchmark: Benchmark = {
  name: 'formatter',
  title: 'The formatter',
  method: `\`hornwork format --write\` on a copy of the library of the installed SWI-Prolog (Debian's swi-prolog-nox). That
SWI-Prolog then reads each file before and after, and compares the terms and the text of the comments.`,
  async run({ scratch }): Promise<Figure[]> {
    const [library] = installedLibraryFolders().map((uri) => pathOf(uri)!);
    if (!library) throw new Error('It needs an installed SWI-Prolog.');
    const [before, after] = ['before', 'after'].map((name) => path.join(scratch, name));
    for (const copy of [before, after]) cpSync(library, copy, { recursive: true, dereference: true });
    const names = readdirSync(before, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.pl'));
    const pairs = names.map((name) => [path.join(before, name), path.join(after, name)]);

    const run = hornwork(['format', '--write', after]);
    const changed = pairs.filter(([old, formatted]) => !readFileSync(old).equals(readFileSync(formatted))).length;
    const unsettled = hornwork(['format', '--check', after]).stdout.split('\n').filter(Boolean).length;
    const verdicts = timed('swipl', ['bench/peers/same-terms.pl', '--', ...pairs.flat()])
      .stdout.split('\n')
      .map((line) => line.split(' '))
      .filter((fields) => fields.length === 3);
    const same = verdicts.filter(([, , verdict]) => verdict === 'same').length;
    const total = (column: number): number => verdicts.reduce((sum, fields) => sum + Number(fields[column]), 0);
    return [
      {
        what: `files that keep their terms and comments (${count(total(0), 'term')}, ${count(total(1), 'line')} of comment)`,
        measured: `${same} of ${names.length}`,
        baseline: '`portray_clause/2` keeps no comments',
        target: 'all',
        met: same === names.length,
      },
      {
        what: 'files that a second run changes',
        measured: `${unsettled}`,
        baseline: `the first run changes ${changed}`,
        target: 'none',
        met: unsettled === 0,
      },
      { what: 'formatting them all', measured: timeAndMemory(run) },
    ];
  },
};

export default benchmark;
