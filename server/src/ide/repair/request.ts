import { grammarOfSuite } from '../../grammar/notations';
import type { JobOptions } from '../../jobs/job';
import type { Repair } from '../../learn/repair/types';
import { parseSuite } from '../../syntax/suite/parse';
import { kindOf } from '../../text/file-kind';
import { MAX_SENTENCE_WORDS } from '../../text/limits';
import { InputError } from '../../text/problem';
import type { Source } from '../../text/source';
import { baseName, withExtension } from '../../text/uri';
import type { TestSentence } from '../grammar/suites/judge';
import { suitesOf } from '../grammar/suites';
import type { Workspace } from '../provider';
import type { RepairInput } from './jobs';
import { repairJob } from './jobs';
import type { ListedSentence } from './results';

/** A grammar with the sentences of all its suites, as they were when a repair was asked for. */
export class Request {
  readonly grammar: Source;
  readonly sentences: readonly (ListedSentence & TestSentence)[];
  private readonly suites: readonly Source[];

  /** From a grammar or one of its suites. Throws an InputError if the other is missing. */
  constructor(
    private readonly workspace: Workspace,
    source: Source,
  ) {
    const isSuite = kindOf(source) === 'suite';
    this.grammar = isSuite ? grammarOfSuite(workspace.files, source) : source;
    this.suites = [...new Set([...(isSuite ? [source] : []), ...suitesOf(workspace, this.grammar.uri)])].sort((a, b) =>
      a.uri < b.uri ? -1 : 1,
    );
    if (this.suites.length === 0)
      throw new InputError(
        `Rules are induced from test sentences. Put some in ${baseName(withExtension(source.uri, '.suite'))}, beside the grammar.`,
      );
    this.sentences = this.suites.flatMap((suite) =>
      parseSuite(suite)
        .sentences.filter(({ words }) => words.length <= MAX_SENTENCE_WORDS)
        .map(({ start, end, text, expected }) => ({
          uri: suite.uri,
          start,
          end,
          text,
          expected,
          starred: expected === 'none' || expected === 0n,
        })),
    );
  }

  isSameAs(other: Request): boolean {
    return (
      this.grammar === other.grammar &&
      this.suites.length === other.suites.length &&
      this.suites.every((suite, i) => suite === other.suites[i])
    );
  }

  async search(what: Pick<RepairInput, 'focus' | 'limit' | 'seed'>, options: JobOptions): Promise<Repair> {
    const { jobs, trusted, settings } = this.workspace;
    const sentences = this.sentences.map(({ text, expected }) => ({ text, expected }));
    const { timeLimit = settings.timeLimit } = options;
    const input = {
      ...what,
      timeLimit,
      grammar: this.grammar.uri,
      trusted,
      sentences,
      disabled: settings.disabledConstraints,
    };
    return jobs.start(repairJob, input, { ...options, timeLimit }).result;
  }
}
