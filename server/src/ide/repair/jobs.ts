import { readGrammar } from '../../grammar/notations';
import { normalWords, openParser } from '../../grammar/parser';
import type { AnyJob, Job } from '../../jobs/job';
import { repairAll } from '../../learn/repair/commit';
import type { RepairOptions } from '../../learn/repair/repair';
import { repair } from '../../learn/repair/repair';
import type { Candidate, Repair } from '../../learn/repair/types';
import { hasOwnConstraints, loadVeto } from '../../learn/repair/user-constraints';
import { mustRead } from '../../text/files';
import { InputError } from '../../text/problem';
import { baseName, withExtension } from '../../text/uri';
import { mustBeUsable } from '../grammar/jobs';
import type { TestSentence } from '../grammar/suites/judge';
import { wordsOf } from '../grammar/suites/judge';

export interface RepairInput extends Pick<RepairOptions, 'disabled' | 'focus' | 'limit' | 'seed' | 'timeLimit'> {
  readonly grammar: string;
  readonly trusted: boolean;
  readonly sentences: readonly TestSentence[];
  /** A Prolog file of the user's own constraints. By default, NAME.constraints.pl beside the grammar. */
  readonly constraints?: string;
  /** Apply the best change again and again, until none helps. */
  readonly commit?: boolean;
}

export interface RepairOutput extends Repair {
  readonly committed?: { readonly text: string; readonly applied: readonly Candidate[]; readonly last: Repair };
}

export const repairJob: Job<RepairInput, RepairOutput> = {
  name: 'repair.search',
  async run({ grammar: uri, trusted, sentences, constraints, commit, ...rest }, { files, budget, progress }) {
    const grammar = readGrammar(mustRead(files, uri));
    mustBeUsable(grammar, trusted);
    const own = constraints ? mustRead(files, constraints) : files.read(withExtension(uri, '.constraints.pl'));
    if (!trusted && (own || hasOwnConstraints(grammar)))
      throw new InputError(
        `The constraints in ${baseName(own?.uri ?? uri)} are Prolog code, which runs only in a trusted workspace.`,
      );
    const options = { ...rest, budget, progress, veto: await loadVeto(grammar, own, files) };
    const examples = sentences.map(({ text, expected }) => ({ words: normalWords(wordsOf(text)), expected }));
    if (!commit) return repair((await openParser(grammar, files)).deducer, examples, options);
    const { first, last, applied, grammar: repaired } = await repairAll(grammar, examples, options, files);
    return { ...first, committed: { text: repaired.source.text, applied, last } };
  },
};

export const repairJobs: readonly AnyJob[] = [repairJob];
