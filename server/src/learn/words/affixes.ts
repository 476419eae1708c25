/**
 * Finds the suffix that marks each cell whatever the word. What is left of a form is a stem, and cells that take the
 * same stem can then share the rules that make it. Prefixes are found the same way, on mirrored words.
 */
import { partsOf } from './alignment';
import type { Word } from './alphabet';
import type { Alternation } from './harmony';
import { alternationsAt } from './harmony';
import type { Step } from './word-list';
import type { Cell } from './word-tests';
import { tagsOf } from './word-tests';
import { T } from './tune';

/** Enough examples of a cell to judge a suffix by. */
const SAMPLE = 16;
const ROUNDS = 3;

export function hasSuffix(form: Word, suffix: Word, alternations: readonly Alternation[]): boolean {
  const start = form.length - suffix.length;
  const fits = (unit: string, i: number): boolean =>
    unit === form[start + i] || alternationsAt(form, start + i, alternations).includes(unit);
  return start > 0 && suffix.split('').every(fits);
}

/** The change of ending that a word still needs once the suffix is left out. */
interface Remainder {
  /** The word's last letters, which decide its class. */
  readonly context: string;
  readonly change: string;
}

interface Choice {
  readonly tags: ReadonlySet<string>;
  readonly longest: Word;
  /** For each length of suffix, the remainders of the sample. */
  readonly remainders: readonly (readonly Remainder[])[];
  length: number;
}

export function findSuffixes(steps: readonly Step[], alternations: readonly Alternation[]): Map<Cell, Word> {
  const byCell = new Map<Cell, Step[]>();
  for (const step of steps) if (!byCell.get(step.cell)?.push(step)) byCell.set(step.cell, [step]);
  const choices = new Map([...byCell].map(([cell, members]) => [cell, choiceFor(cell, members, alternations)]));
  // The longest suffix may take in part of a stem; the right length leaves changes that similar cells also make.
  for (let round = 0; round < ROUNDS; round++) {
    const model = new RemainderModel([...choices.values()]);
    for (const choice of choices.values()) {
      if (choice.remainders.length === 1) continue;
      model.count(choice, -1);
      const scores = choice.remainders.map(
        (remainders, length) => model.logLikelihood(remainders, choice) - T('sufl', 1) * length,
      );
      choice.length = scores.indexOf(Math.max(...scores));
      model.count(choice, 1);
    }
  }
  return new Map([...choices].map(([cell, { longest, length }]) => [cell, longest.slice(longest.length - length)]));
}

function choiceFor(cell: Cell, members: readonly Step[], alternations: readonly Alternation[]): Choice {
  const spread = members.filter((_, i) => i % Math.ceil(members.length / SAMPLE) === 0);
  const added = Math.max(...spread.map(({ word, form }) => partsOf(word, form)[1].ending.length));
  const longest = sharedSuffix(members, added === 0 ? 0 : added + T('over', 3), alternations);
  const sample = spread.filter(({ form }) => hasSuffix(form, longest, alternations));
  const remainders = Array.from({ length: longest.length + 1 }, (_, length) =>
    sample.map(({ word, form }) => {
      const stem = form.slice(0, form.length - length);
      const [before, after] = partsOf(word, stem);
      const fresh = abstracted(stem, after.ending.length, alternations);
      return { context: word.slice(-T('rctx', 2)), change: `${before.ending}\t${fresh}` };
    }),
  );
  return { tags: new Set(tagsOf(cell)), longest, remainders, length: Math.min(longest.length, added) };
}

/** The last letters of a form, with alternations in place of the letters that they would give. */
export function abstracted(form: Word, length: number, alternations: readonly Alternation[]): Word {
  let letters = '';
  for (let at = form.length - length; at < form.length; at++)
    letters += alternationsAt(form, at, alternations)[0] ?? form[at];
  return letters;
}

/** The longest suffix that nearly all the forms have. */
function sharedSuffix(members: readonly Step[], most: number, alternations: readonly Alternation[]): Word {
  let suffix = '';
  for (let having = members; suffix.length < most;) {
    const byUnit = new Map<string, Step[]>();
    for (const step of having) {
      const at = step.form.length - suffix.length - 1;
      for (const unit of at > 0 ? [...alternationsAt(step.form, at, alternations), step.form[at]] : [])
        if (!byUnit.get(unit)?.push(step)) byUnit.set(unit, [step]);
    }
    const [best] = [...byUnit].sort((a, b) => b[1].length - a[1].length);
    if (!best || best[1].length < T('share', 0.9) * members.length) break;
    suffix = best[0] + suffix;
    having = best[1];
  }
  return suffix;
}

/** How likely a change is for a word's last letters, going by other cells, and most by those with similar tags. */
class RemainderModel {
  private readonly byContext = new Map<string, Map<Choice, string[]>>();
  private readonly overall = new Map<string, number>();
  private total = 0;
  private weights = new Map<Choice, number>();

  constructor(choices: readonly Choice[]) {
    for (const choice of choices) this.count(choice, 1);
  }

  count(choice: Choice, sign: 1 | -1): void {
    this.weights = new Map();
    for (const { context, change } of choice.remainders[choice.length]) {
      this.total += sign;
      this.overall.set(change, (this.overall.get(change) ?? 0) + sign);
      if (!this.byContext.has(context)) this.byContext.set(context, new Map());
      const byChoice = this.byContext.get(context)!;
      if (sign < 0) byChoice.delete(choice);
      else if (!byChoice.get(choice)?.push(change)) byChoice.set(choice, [change]);
    }
  }

  logLikelihood(remainders: readonly Remainder[], own: Choice): number {
    let sum = 0;
    const seen: Remainder[] = [];
    for (const remainder of remainders) {
      const { context, change } = remainder;
      let [same, all] = [0, 0];
      for (const [choice, changes] of this.byContext.get(context) ?? []) {
        const weight = this.similarity(own, choice);
        all += weight * changes.length;
        for (const other of changes) if (other === change) same += weight;
      }
      for (const earlier of seen) {
        if (earlier.context === context) all += T('own', 1);
        if (earlier.context === context && earlier.change === change) same += T('own', 1);
      }
      seen.push(remainder);
      const prior = ((this.overall.get(change) ?? 0) + T('novel', 0.1) ** change.length) / (this.total + 1);
      sum += Math.log((same + T('alpha', 0.5) * prior) / (all + T('alpha', 0.5)));
    }
    return sum;
  }

  private similarity(own: Choice, other: Choice): number {
    let weight = this.weights.get(other);
    if (weight === undefined) {
      const shared = [...own.tags].filter((tag) => other.tags.has(tag)).length;
      this.weights.set(other, (weight = T('sim', 0.5) ** (own.tags.size + other.tags.size - 2 * shared - 2)));
    }
    return weight;
  }
}
