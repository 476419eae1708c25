import type { Grammar } from '../../grammar/model';
import { readGrammar } from '../../grammar/notations';
import { openParser, parserFor, runsCode } from '../../grammar/parser';
import type { Parse, Parser } from '../../grammar/results';
import type { AnyJob, Job, JobContext } from '../../jobs/job';
import { mustRead } from '../../text/files';
import type { Problem } from '../../text/problem';
import { InputError } from '../../text/problem';
import { baseName } from '../../text/uri';
import type { Settings } from '../provider';
import { drawTree, showParse } from './drawing';
import type { DrawnTree, Outcome, ShownParse } from './results';
import type { TestSentence } from './suites/judge';
import { judge, wordsOf } from './suites/judge';

/** The jobs that follow each edit share one warm worker. */
export const LANE = 'grammars';

interface OnGrammar {
  readonly grammar: string;
  readonly trusted: boolean;
}

/** Throws an InputError if the grammar cannot be used. */
export function mustBeUsable(grammar: Grammar, trusted: boolean): void {
  const { uri } = grammar.source;
  if (grammar.rules.length === 0) {
    const [problem] = grammar.problems;
    const why = problem ? ` that can be read. ${problem.message}` : '.';
    throw new InputError(`${baseName(uri)} has no grammar rules${why}`, problem ?? { uri, start: 0, end: 0 });
  }
  if (!trusted && runsCode(grammar))
    throw new InputError(`${baseName(uri)} has Prolog code in its rules, which runs only in a trusted workspace.`);
}

async function open({ grammar: uri, trusted }: OnGrammar, { files }: JobContext): Promise<Parser> {
  const grammar = readGrammar(mustRead(files, uri));
  mustBeUsable(grammar, trusted);
  return runsCode(grammar) ? openParser(grammar, files) : parserFor(grammar);
}

export interface SuiteInput extends OnGrammar {
  readonly sentences: readonly TestSentence[];
  /** For each sentence. */
  readonly seconds: number;
  readonly usage: boolean;
  readonly best?: boolean;
  /** How many trees of each sentence to draw. */
  readonly trees?: number;
}

export const suiteJob: Job<SuiteInput, (Outcome & { readonly trees?: readonly DrawnTree[] })[]> = {
  name: 'grammar.suite',
  async run(input, context) {
    const parser = await open(input, context);
    const { budget, progress } = context;
    const outcomes = judge(parser, input.sentences, { ...input, budget, progress });
    if (!input.trees) return outcomes;
    return outcomes.map((outcome, i) => {
      const parse =
        outcome.parses > 0n
          ? parser[input.best ? 'best' : 'parse'](wordsOf(input.sentences[i].text), budget)
          : undefined;
      const length = Math.min(input.trees!, Number(parse?.count ?? 0));
      return { ...outcome, trees: Array.from({ length }, (_, n) => drawTree(parser.grammar, parse!.tree(n)!)) };
    });
  },
};

/** Stepping through the readings of a sentence does not parse it again. */
let shown: { readonly parser: Parser; readonly text: string; readonly parse: Parse } | undefined;

export const showParseJob: Job<OnGrammar & { readonly text: string; readonly reading: number }, ShownParse> = {
  name: 'grammar.show-parse',
  async run({ text, reading, ...input }, context) {
    const parser = await open(input, context);
    if (shown?.parser !== parser || shown.text !== text || shown.parse.stopped)
      shown = { parser, text, parse: parser.parse(wordsOf(text), context.budget) };
    return showParse(parser.grammar, shown.parse, reading);
  },
};

export interface GenerateInput extends OnGrammar {
  readonly count: number;
  readonly seed: number;
  readonly maxWords?: number;
  /** In the grammar's notation. */
  readonly meaning?: string;
}

export const generateJob: Job<GenerateInput, { readonly sentences: string[]; readonly stopped?: string }> = {
  name: 'grammar.generate',
  async run({ meaning, count, seed, maxWords, ...input }, context) {
    const parser = await open(input, context);
    const { budget } = context;
    context.progress('Generating sentences');
    const sentences =
      meaning === undefined
        ? parser.generate({ count, seed, maxWords, budget })
        : parser.realise(parser.grammar.notation.readValue(meaning), { count, budget });
    return { sentences: sentences.map((words) => words.join(' ')), stopped: budget.stopped() };
  },
};

export const checkJob: Job<{ uri: string; settings: Settings; isWhole: boolean }, Problem[]> = {
  name: 'grammar.check',
  async run({ uri, settings, isWhole }, { files }) {
    const { checkGrammar } = await import('./checks');
    return checkGrammar(readGrammar(mustRead(files, uri)), settings, isWhole);
  },
};

export const grammarJobs: readonly AnyJob[] = [checkJob, suiteJob, showParseJob, generateJob];
