/** What `hornwork repair` does. */
import { readGrammar } from '../grammar/notations';
import { CONSTRAINTS } from '../grammar/results';
import type { TestSentence } from '../ide/grammar/suites/judge';
import { repairJob } from '../ide/repair/jobs';
import { effectOf, whyNothing } from '../ide/repair/wording';
import type { Candidate } from '../learn/repair/types';
import { parseSuite } from '../syntax/suite/parse';
import { InputError } from '../text/problem';
import { pathOf, withExtension } from '../text/uri';
import { count, listing } from '../text/wording';
import type { Cli } from './context';

export interface RepairFlags {
  readonly suite?: string;
  readonly out?: string;
  readonly top: number;
  readonly without: readonly string[];
  readonly constraints?: string;
  readonly seed: number;
  readonly timeLimit: number;
  readonly json?: boolean;
}

const MOST_SENTENCES_SHOWN = 3;

export async function repair(cli: Cli, path: string, flags: RepairFlags): Promise<void> {
  const unknown = flags.without.find((name) => !(CONSTRAINTS as readonly string[]).includes(name));
  if (unknown !== undefined)
    throw new InputError(`There is no constraint "${unknown}". They are ${listing(CONSTRAINTS)}.`);
  const grammar = readGrammar(cli.read(path));
  const { uri } = grammar.source;
  // A rule that cannot be read would otherwise seem to be missing.
  for (const problem of grammar.problems.slice(0, 20)) cli.say(cli.describe(problem));
  const suite =
    flags.suite === undefined ? cli.files.read(withExtension(cli.uri(path), '.suite')) : cli.read(flags.suite);
  if (!suite) throw new InputError('Give a file of test sentences with --suite.');
  const { sentences: lines, problems } = parseSuite(suite);
  if (problems.length > 0) throw new InputError(problems[0].message, problems[0]);
  if (lines.length === 0) throw new InputError('The suite has no sentences.', { uri: suite.uri, start: 0, end: 0 });
  const sentences = lines.map(({ text, expected }) => ({ text, expected }));
  const input = {
    grammar: uri,
    trusted: true,
    sentences,
    disabled: flags.without,
    constraints: flags.constraints && cli.read(flags.constraints).uri,
    limit: flags.top,
    seed: flags.seed,
    timeLimit: flags.timeLimit,
    commit: flags.out !== undefined,
  };
  const { committed, ...found } = await cli.run(repairJob, input, { timeLimit: flags.timeLimit });
  if (committed) cli.write(flags.out!, committed.text, pathOf(uri));
  const last = committed?.last ?? found;
  if (last.unmet.length > 0 || last.stopped) cli.foundSomething();

  const asJson = ({ rule, covers, admits, breaks, edits: _, ...rest }: Candidate): object => {
    const texts = (indices: readonly number[]): string[] => indices.map((i) => sentences[i].text);
    return { rule, covers: covers.length, ...rest, fixes: texts(covers), admits: texts(admits), breaks: texts(breaks) };
  };
  const { candidates, needs, closest, stopped } = found;
  const shown = committed?.applied ?? candidates;
  if (flags.json)
    cli.printJson({
      candidates: candidates.map(asJson),
      applied: committed?.applied.map(asJson),
      failing: last.unmet.length,
      needs,
      closest,
      stopped,
    });
  else if (shown.length > 0) cli.print(shown.map((candidate, i) => describe(candidate, i + 1, sentences)).join('\n\n'));

  if (committed)
    cli.say(
      `Applied ${count(shown.length, 'change')} and wrote ${flags.out}. ${sentences.length - last.unmet.length} of ${count(sentences.length, 'sentence')} pass.`,
    );
  if (last.candidates.length === 0 && (last.unmet.length > 0 || !committed))
    for (const line of whyNothing(last)) cli.say(line);
  else if (last.stopped) cli.say(`Stopped at the ${last.stopped}; these are the best changes found.`);
}

function describe(candidate: Candidate, rank: number, sentences: readonly TestSentence[]): string {
  const { title, rule, replaces, covers, admits, breaks, constraints, samples, kind } = candidate;
  const rows = (label: string, texts: readonly string[], most = MOST_SENTENCES_SHOWN): string[] =>
    [...texts.slice(0, most), ...(texts.length > most ? [`and ${texts.length - most} more`] : [])].map(
      (text, i) => `${(i === 0 ? `${label}:` : '').padEnd(12)}${text}`,
    );
  const texts = (indices: readonly number[]): string[] =>
    indices.map((i) => (sentences[i].expected === 'none' ? '* ' : '') + sentences[i].text);
  const names = (met: boolean): string[] =>
    [constraints.flatMap((it) => (it.met === met ? [it.name] : [])).join(', ')].filter(Boolean);
  const lines = [
    ...rows('was', replaces?.split('\n') ?? []),
    ...rows(replaces ? 'now' : 'rule', rule.split('\n'), Infinity),
    ...rows('fixes', texts(covers)),
    ...rows('lets in', texts(admits)),
    ...rows('changes', texts(breaks)),
    ...rows('meets', names(true)),
    ...rows('violates', names(false)),
    ...rows(kind === 'tighten' ? 'rules out' : 'allows', samples),
  ];
  return [`${rank}. ${title} (${effectOf(candidate)})`, ...lines.map((line) => `   ${line}`)].join('\n');
}
