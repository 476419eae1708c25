/** What the user is shown of a change: its edits, and sentences that show its effect. */
import { Deducer } from '../../grammar/deduction/deducer';
import { Program } from '../../grammar/deduction/program';
import { generate } from '../../grammar/generate';
import type { Grammar } from '../../grammar/model';
import { shortName } from '../../grammar/model';
import { ChartParse } from '../../grammar/parse';
import type { Edit } from '../../text/problem';
import { applyEdits } from '../../text/problem';
import type { Context } from './context';
import type { Corpus } from './corpus';
import type { Change, Proposal } from './types';

const SAMPLES = 3;

export function editsOf(grammar: Grammar, changes: readonly Change[]): Edit[] {
  const { notation, source } = grammar;
  if (changes.every(({ replaces }) => replaces))
    return changes.flatMap(({ rule, replaces }) => notation.replaceRule(grammar, replaces!, rule));
  if (changes.length === 1) return notation.insertRule(grammar, changes[0].rule);
  // Each rule takes its name and place from those before it.
  let { text } = source;
  for (const { rule } of changes)
    text = applyEdits(text, notation.insertRule(notation.read({ ...source, text }), rule));
  let [start, tail] = [0, 0];
  while (start < source.text.length && text[start] === source.text[start]) start++;
  while (tail < source.text.length - start && text.at(-1 - tail) === source.text.at(-1 - tail)) tail++;
  return [{ uri: source.uri, start, end: source.text.length - tail, text: text.slice(start, text.length - tail) }];
}

/** Sentences outside the suite that parse only with the change, or, for a tightening, only without it. */
export function samplesOf(corpus: Corpus, { kind, changes }: Proposal, seed: number): string[] {
  const { deducer, budget } = corpus;
  const { grammar } = corpus.program;
  const rules = [
    ...grammar.rules.filter((rule) => !changes.some(({ replaces }) => replaces === rule)),
    ...changes.map(({ rule }) => rule),
  ];
  const changed = new Deducer(new Program({ ...grammar, rules }), deducer.engine);
  const [allowing, refusing, through] =
    kind === 'tighten' ? [deducer, changed, changes[0].replaces] : [changed, deducer, changes[0].rule];
  const known = new Set(corpus.examples.map(({ words }) => words.join(' ')));
  const maxWords = Math.max(7, corpus.examples[corpus.failing[0]]?.words.length ?? 0);
  const keep = (words: readonly string[]): boolean =>
    !known.has(words.join(' ')) && new ChartParse(refusing, words, budget).count === 0n;
  return generate(allowing, { count: SAMPLES, seed, budget, maxWords, through, keep, patience: 40 }).map((words) =>
    words.join(' '),
  );
}

/** The needs of a sentence, the largest first, each category and stretch once. */
export function describeNeeds(context: Context, sentence: number): string[] {
  const { words } = context.corpus.examples[sentence];
  const needs = context.needsOf(sentence).filter(({ from, to }) => from < to);
  return [
    ...new Set(
      needs.map(({ label, from, to }) => `${shortName(label.symbol.name)} over "${words.slice(from, to).join(' ')}"`),
    ),
  ].slice(0, 8);
}
