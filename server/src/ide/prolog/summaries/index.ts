/** One line on each of the common built-ins and library predicates. */
import { parametersOf } from '../features/pldoc';
import { keyOf } from '../model/signature';
import type { Indexed } from '../../../runtime/library';
import { BUILT_IN_SUMMARIES } from './built-ins';
import { LIBRARY_SUMMARIES } from './libraries';

export interface Summary {
  readonly mode: string;
  readonly text: string;
}

let summaries: Map<string, Summary> | undefined;

export function summaryOf({ key, library }: Indexed): Summary | undefined {
  return allSummaries().get(`${library?.data.module ?? 'system'}:${key}`);
}

/** By `module:name/arity`. A line holds a mode, two spaces and a sentence. */
export function allSummaries(): ReadonlyMap<string, Summary> {
  if (summaries) return summaries;
  summaries = new Map();
  for (const [module, lines] of Object.entries({ system: BUILT_IN_SUMMARIES, ...LIBRARY_SUMMARIES })) {
    for (const [mode, text] of lines
      .trim()
      .split('\n')
      .map((line) => line.split('  '))) {
      summaries.set(`${module}:${keyOfMode(mode)}`, { mode, text });
    }
  }
  return summaries;
}

function keyOfMode(mode: string): string {
  const words = mode.split(' ');
  if (!/^[a-z]/.test(mode)) return words.length === 3 ? keyOf(words[1], 2) : keyOf(words[0], words.length - 1);
  return keyOf(/^\w+/.exec(mode)![0], parametersOf(mode).length + (mode.endsWith('//') ? 2 : 0));
}
