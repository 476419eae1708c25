import type { JobContext } from '../../jobs/job';
import type { Settings } from '../foil/problem';
import type { Model, Outcome, Program, Score } from '../task';
import type { Inflector } from './inflector';
import { learnInflector } from './inflector';
import { Reader } from './readings';
import { Lookalikes, oneSlipApart } from './typos';
import type { Step, WordRule } from './word-list';
import type { Exception, WordList } from './word-program';
import type { Cell } from './word-tests';
import { cellOf } from './word-tests';
import { writeInflector } from './write-inflector';

/** A rule must have this many examples before a near miss of it is called a typo. */
const WELL_ATTESTED = 5;

/** The training examples of each input, and of those the ones with each output, the commonest first. */
export function alternatives({ pairs }: WordList, training: readonly number[]): number[][][] {
  const byInput = new Map<string, number[][]>();
  for (const example of training) {
    const { group, form } = pairs[example];
    if (!byInput.has(group)) byInput.set(group, []);
    const outputs = byInput.get(group)!;
    if (!outputs.find(([other]) => pairs[other].form === form)?.push(example)) outputs.push([example]);
  }
  return [...byInput.values()].map((outputs) => outputs.sort((a, b) => b.length - a.length));
}

export function outcomeOf(example: number, wanted: string, got: string | undefined, why?: () => string): Outcome {
  if (got === wanted) return { example, verdict: 'right' };
  if (got === undefined) return { example, verdict: 'unanswered', why: 'No rule applies.' };
  return { example, verdict: 'wrong', got, why: why?.() };
}

/** FOIDL's decision lists over the word predicates, and the examples that they leave to be memorised. */
export class InflectorModel implements Model {
  private readonly inflector: Inflector;
  private readonly inputs: number[][][];
  private readonly covers = new Map<WordRule, number[]>();
  private readonly exceptions = new Map<string, Exception>();
  private readonly writtenTags = new Map<Cell, readonly string[]>();
  private readonly reader: Reader;

  constructor(
    private readonly words: WordList,
    private readonly training: readonly number[],
    settings: Partial<Settings>,
    { budget, progress }: JobContext,
  ) {
    const { pairs, alphabet } = words;
    this.inputs = alternatives(words, training);
    const steps = this.inputs.map(([[example]]) => this.stepOf(example));
    this.inflector = learnInflector(steps, { alphabet, settings, budget, progress });
    this.inputs.forEach((outputs, i) => {
      const { tags, group } = pairs[outputs[0][0]];
      if (!this.writtenTags.has(steps[i].cell)) this.writtenTags.set(steps[i].cell, tags);
      const { form, used } = this.inflector.run(steps[i].word, steps[i].cell);
      const regular = form === undefined ? undefined : alphabet.decode(form);
      // Of examples that contradict each other, the one that follows the rules wins.
      const explained = outputs.find(([example]) => pairs[example].form === regular);
      if (!explained) this.exceptions.set(group, { examples: outputs[0], regular });
      else
        for (const { rule } of used)
          for (const example of explained) if (!this.covers.get(rule)?.push(example)) this.covers.set(rule, [example]);
    });
    this.reader = new Reader(this.inflector.letters, (cell) => this.writtenTags.get(cell)!);
  }

  get size(): Model['size'] {
    const rules = this.inflector.stages.flatMap((stage) => stage.rules);
    const literals = rules.reduce((sum, { tests, change }) => sum + tests.length + (change ? 1 : 0), 0);
    return { clauses: rules.length, literals };
  }

  async test(examples: readonly number[]): Promise<Score> {
    const { pairs, alphabet } = this.words;
    const outcomes = examples.map((example) => {
      const { form: wanted, group } = pairs[example];
      const exception = this.exceptions.get(group);
      if (exception) return outcomeOf(example, wanted, pairs[exception.examples[0]].form, () => 'It is memorised.');
      const { word, cell } = this.stepOf(example);
      const { form, used } = this.inflector.run(word, cell);
      const why = (): string =>
        used
          .flatMap(({ rule }) => (rule.change || rule.tests.length > 0 ? this.reader.read(rule) : []))
          .join('; then ');
      return outcomeOf(example, wanted, form === undefined ? undefined : alphabet.decode(form), why);
    });
    return { outcomes };
  }

  async program(): Promise<Program> {
    const lookalikes = new Lookalikes(
      this.inputs.map(([[example]]) => this.stepOf(example)),
      this.inflector.letters,
    );
    const exceptions = [...this.exceptions.values()].map((exception) => ({
      ...exception,
      likelyTypo: this.nearMiss(exception.examples[0], lookalikes) !== undefined,
    }));
    // A typo can also get a rule of its own.
    const typos = new Map<number, Exception>();
    for (const [rule, examples] of this.covers) {
      const regular = examples.length === 1 ? this.nearMiss(examples[0], lookalikes, rule) : undefined;
      if (regular !== undefined) typos.set(examples[0], { examples, regular, likelyTypo: true });
    }
    const { words, inflector, covers, reader, training } = this;
    const writtenTags = (cell: Cell): readonly string[] => this.writtenTags.get(cell)!;
    return writeInflector({
      words,
      inflector,
      covers,
      reader,
      writtenTags,
      exceptions,
      typos: [...typos.values()],
      examples: training.length,
    });
  }

  /** What well-attested rules give for an example that is one slip away from it. */
  private nearMiss(example: number, lookalikes: Lookalikes, without?: WordRule): string | undefined {
    const step = this.stepOf(example);
    const { form, used } = this.inflector.run(step.word, step.cell, without);
    if (form === undefined || !oneSlipApart(form, step.form) || !lookalikes.isAlone(step, form)) return undefined;
    const inCell = (rule: WordRule): number =>
      this.covers.get(rule)?.filter((other) => cellOf(this.words.pairs[other].tags) === step.cell).length ?? 0;
    return used.every(({ rule }) => inCell(rule) >= WELL_ATTESTED) ? this.words.alphabet.decode(form) : undefined;
  }

  private stepOf(example: number): Step {
    const { alphabet, pairs } = this.words;
    const { word, form, group } = pairs[example];
    return { word: alphabet.encode(word), cell: group.slice(word.length + 1), form: alphabet.encode(form) };
  }
}
