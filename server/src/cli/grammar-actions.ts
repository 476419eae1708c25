/** What `hornwork parse` and `hornwork generate` do. */
import type { Grammar } from '../grammar/model';
import { grammarOfSuite, readGrammar } from '../grammar/notations';
import { runsCode } from '../grammar/parser';
import { implicitStartNote, parseCount, ruleLabel, ruleLink } from '../ide/grammar/describe';
import { treeText } from '../ide/grammar/drawing';
import { generateJob, mustBeUsable, suiteJob } from '../ide/grammar/jobs';
import type { Outcome } from '../ide/grammar/results';
import type { TestSentence } from '../ide/grammar/suites/judge';
import { wordsOf } from '../ide/grammar/suites/judge';
import { verdictOn } from '../ide/grammar/suites/report';
import { inlineContext } from '../jobs/job';
import { parseSuite } from '../syntax/suite/parse';
import { kindOf } from '../text/file-kind';
import { InputError } from '../text/problem';
import type { Source } from '../text/source';
import { withExtension } from '../text/uri';
import { count } from '../text/wording';
import type { Cli } from './context';

export interface ParseOptions {
  readonly suite?: string;
  readonly trees?: number;
  readonly best?: boolean;
  readonly features: boolean;
  readonly timeLimit: number;
  readonly json?: boolean;
}

export interface GenerateOptions {
  readonly count: number;
  readonly seed: number;
  readonly maxWords?: number;
  readonly meaning?: string;
  readonly timeLimit: number;
  readonly json?: boolean;
}

/** Up to this many characters of grammar times words, starting a worker would take about as long as the parsing. */
const SMALL_JOB = 5e8;
const MOST_PROBLEMS_SHOWN = 20;

/** A broken rule is reported, and costs only itself. A suite stands for its grammar. */
function load(cli: Cli, named: Source): Grammar {
  const grammar = readGrammar(kindOf(named) === 'suite' ? grammarOfSuite(cli.files, named) : named);
  mustBeUsable(grammar, true);
  const { problems } = grammar;
  for (const problem of problems.slice(0, MOST_PROBLEMS_SHOWN)) cli.say(cli.describe(problem));
  if (problems.length > MOST_PROBLEMS_SHOWN) cli.say(`"hornwork check" lists all ${problems.length} errors.`);
  const note = implicitStartNote(grammar);
  if (note) cli.say(note);
  return grammar;
}

function suiteFor(cli: Cli, named: Source, words: readonly string[], path: string | undefined): Source | undefined {
  if (words.length > 0 && path !== undefined) throw new InputError('Give a sentence or --suite, not both.');
  if (words.length > 0) return undefined;
  if (path !== undefined) return cli.read(path);
  const suite = kindOf(named) === 'suite' ? named : cli.files.read(withExtension(named.uri, '.suite'));
  if (!suite) throw new InputError('Give a sentence, or a file of them with --suite.');
  return suite;
}

export async function parse(cli: Cli, path: string, words: readonly string[], options: ParseOptions): Promise<void> {
  const named = cli.read(path);
  const suite = suiteFor(cli, named, words, options.suite);
  if (suite && options.best) throw new InputError('--best does not count parses, so give it a sentence, not a suite.');
  const grammar = load(cli, named);
  const read = suite && parseSuite(suite);
  if (read?.problems.length) throw new InputError(read.problems[0].message, read.problems[0]);
  const sentences: TestSentence[] = read?.sentences.map(({ text, expected }) => ({ text, expected })) ?? [
    { text: wordsOf(words.join(' ')).join(' '), expected: 'some' },
  ];
  const trees = options.best ? 1 : (options.trees ?? (suite ? 0 : 10));
  const input = {
    grammar: grammar.source.uri,
    trusted: true,
    sentences,
    seconds: options.timeLimit,
    usage: false,
    trees,
    best: options.best,
  };
  const size = sentences.reduce((sum, { text }) => sum + wordsOf(text).length, 0) * grammar.source.text.length;
  const outcomes = await (size < SMALL_JOB && !runsCode(grammar)
    ? suiteJob.run(input, inlineContext(cli.files))
    : cli.run(suiteJob, input, { timeLimit: options.timeLimit * (sentences.length + 1) }));

  for (const line of new Set(outcomes.flatMap(({ problems }) => problems.map((problem) => cli.describe(problem)))))
    cli.say(line);
  const results = outcomes.map((outcome, i) => ({
    text: sentences[i].text,
    parses: outcome.parses,
    ok: outcome.ok,
    ...(outcome.ok ? {} : verdictOn(grammar, sentences[i], outcome)),
    stopped: outcome.stopped,
    trees: outcome.trees?.map((tree) => treeText(tree, options.features)),
    preferences:
      outcome.trees?.[0]?.preference === undefined ? undefined : outcome.trees.map((tree) => tree.preference),
  }));
  if (results.some(({ ok }) => !ok)) cli.foundSomething();
  // A count may be past the range of a double, and is still written in full.
  const exact = (_key: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
  if (options.json)
    return cli.print(JSON.stringify({ sentences: results }, exact, 2).replace(/^( *"parses": )"(\d+)"/gm, '$1$2'));

  results.forEach(({ text, parses, ok, message, stopped, trees: drawn = [], preferences }, i) => {
    const trees = drawn.map((tree, n) =>
      preferences ? `${tree}  preference ${Number(preferences[n]?.toPrecision(4))}` : tree,
    );
    const lines = ok ? [] : [message!, ...linkLines(cli, grammar, outcomes[i])];
    if (suite) {
      const place = ok ? '' : ` (${cli.locate({ uri: suite.uri, start: read!.sentences[i].start })})`;
      const mark = sentences[i].expected === 'none' ? '* ' : '';
      cli.print(`${ok ? 'ok  ' : 'FAIL'}  ${parseCount(parses).padEnd(12)}  ${mark}${text}${place}`);
      if (lines.length + trees.length > 0) cli.print([...lines, ...trees].join('\n').replace(/^/gm, '      '));
    } else {
      const shown = trees.length < parses ? `; showing ${trees.length} (see --trees)` : '';
      const heading = ok
        ? `${stopped ? `Stopped at the ${stopped} with ` : ''}${parseCount(parses)}${shown}`
        : 'No parse.';
      cli.print(
        [ok && options.best ? 'The best parse' : heading, ...lines, ...trees.map((tree) => `\n${tree}`)].join('\n'),
      );
    }
  });
  if (suite) cli.say(`${results.filter(({ ok }) => ok).length} of ${count(results.length, 'sentence')} passed.`);
}

function linkLines(cli: Cli, { rules, source }: Grammar, { explanation, blamed = [] }: Outcome): string[] {
  const links =
    explanation?.links ??
    blamed.flatMap(({ rule, reason }) => ruleLink(rules[rule], `${ruleLabel(rules[rule])} ${reason}`) ?? []);
  return links.map(({ start, message }) => `  ${cli.locate({ uri: source.uri, start })}: ${message}`);
}

export async function generate(
  cli: Cli,
  path: string,
  { json, timeLimit, ...options }: GenerateOptions,
): Promise<void> {
  const grammar = load(cli, cli.read(path)).source.uri;
  const { sentences, stopped } = await cli.run(generateJob, { ...options, grammar, trusted: true }, { timeLimit });
  if (json) cli.printJson({ sentences });
  else if (sentences.length > 0) cli.print(`${sentences.join('\n')}\n`);
  if (stopped) cli.say(`Stopped at the ${stopped}, with ${count(sentences.length, 'sentence')}.`);
  else if (sentences.length === 0)
    cli.say(
      `Found no sentence${options.meaning === undefined ? '; "hornwork check" may say why' : ' with this meaning'}.`,
    );
  else if (sentences.length < options.count && options.meaning === undefined)
    cli.say(`Found only ${count(sentences.length, 'different sentence')}.`);
  if (sentences.length === 0) cli.foundSomething();
}
