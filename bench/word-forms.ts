import path from 'node:path';
import { count } from '../server/src/text/wording';
import type { Figure } from './benchmark';
import { hornwork, timed } from './benchmark';

/** Runs a learned file on each line of `inputs`, by `hornwork apply` and in native SWI-Prolog. */
export function compareWithSwipl(what: string, rules: string, inputs: string): Figure {
  const ours = hornwork(['apply', rules, inputs]).stdout.split('\n').slice(0, -1);
  const native = timed('swipl', [
    '-q',
    '-g',
    'main',
    '-t',
    'halt',
    path.resolve('bench/word-forms.pl'),
    '--',
    rules,
    inputs,
  ]);
  const theirs = native.stdout.split('\n');
  const same = ours.filter((line, i) => line === theirs[i]).length;
  const quiet = native.stderr === '';
  return {
    what: `${what}, in native SWI-Prolog`,
    measured: `the same output for ${same} of ${count(ours.length, 'word')}, ${quiet ? 'no warnings' : 'with warnings'}`,
    target: 'all, no warnings',
    met: same > 0 && same === ours.length && quiet,
  };
}
