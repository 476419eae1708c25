/** A learned word-form program: one decision list, or a few applied in turn. */
import type { Budget } from '../../jobs/budget';
import type { Settings } from '../foil/problem';
import type { Alphabet, Word } from './alphabet';
import type { StageName } from './decompose';
import { decompose, STAGES } from './decompose';
import type { Alternation } from './harmony';
import { harmonise } from './harmony';
import { Letters } from './letters';
import { findVowels } from './vowels';
import type { ListBias, Step, WordRule } from './word-list';
import { learnList, RuleList } from './word-list';
import type { Cell } from './word-tests';
import { T } from './tune';

export interface Stage {
  /** A list named `form` does the whole job. */
  readonly name: StageName | 'form';
  readonly rules: readonly WordRule[];
}

export interface Trace {
  readonly form: Word | undefined;
  /** The rule that each list used, and what it made of the word. */
  readonly used: readonly { readonly rule: WordRule; readonly word: Word; readonly form: Word }[];
}

export class Inflector {
  private readonly lists: readonly RuleList[];

  constructor(
    readonly stages: readonly Stage[],
    readonly alternations: readonly Alternation[],
    readonly letters: Letters,
  ) {
    this.lists = stages.map(({ rules }) => new RuleList(rules, letters));
  }

  /** How many lists run before harmony. */
  get beforeHarmony(): number {
    return this.stages.filter(({ name }) => name !== 'prefix' && name !== 'particle').length;
  }

  run(word: Word, cell: Cell, without?: WordRule): Trace {
    const used: Trace['used'][number][] = [];
    const { beforeHarmony } = this;
    for (const [i, list] of this.lists.entries()) {
      const result = list.run(word, cell, without);
      if (!result) return { form: undefined, used };
      used.push({ ...result, word });
      word = i + 1 === beforeHarmony ? harmonise(result.form, this.alternations) : result.form;
    }
    return { form: word, used };
  }
}

export interface Learning {
  readonly alphabet: Alphabet;
  readonly settings: Partial<Settings>;
  readonly budget: Budget;
  progress(message: string, done: number): void;
}

function biasFor(name: Stage['name'], examples: readonly Step[], given: Partial<Settings>): ListBias {
  const tagged = examples.some(({ cell }) => cell);
  const affix = name === 'suffix' || name === 'prefix';
  const changes = (
    {
      form: ['replace_ending', 'replace_beginning', 'replace_last', 'replace_first'],
      stem: ['replace_last', 'replace_first', 'replace_ending', 'replace_beginning'],
      beginning: ['replace_beginning'],
      ending: ['replace_ending'],
      suffix: ['replace_ending'],
      prefix: ['replace_beginning'],
      particle: ['move_to_end'],
    } as const
  )[name];
  return {
    changes,
    longestEnding: affix ? T('affend', 3) : T('end', 7),
    longestBeginning: affix ? 1 : T('beg', 4),
    wordTestCost: affix ? T('waff', 0.9) : T('w' + name, T('w', 0.1)),
    settings: {
      minCoverage: T('min' + name, tagged && (affix || name === 'ending') ? 1 : 2),
      errorCost: T('ec' + name, T('ec', 2)),
      caution: T('caution' + name, T('caution', 0)),
      beam: T('beam', 3),
      ...given,
    },
  };
}

export function learnInflector(examples: readonly Step[], learning: Learning): Inflector {
  const { alphabet, settings, budget, progress } = learning;
  const words = [...new Set(examples.flatMap(({ word, form }) => [word, form]))];
  const letters = new Letters(alphabet, findVowels(words, alphabet));
  const tagged = examples.some(({ cell }) => cell);
  if (!T('staged', tagged ? 1 : 0)) {
    const rules = learnList(examples, biasFor('form', examples, settings), letters, budget, (done) =>
      progress('Learning rules', done),
    );
    return new Inflector([{ name: 'form', rules }], [], letters);
  }
  const { steps, alternations } = decompose(examples, letters);
  const stages: Stage[] = [];
  for (const name of STAGES) {
    if (steps[name].every(({ word, form }) => word === form)) continue;
    const rules = learnList(steps[name], biasFor(name, examples, settings), letters, budget);
    if (rules.some(({ change }) => change)) stages.push({ name, rules: withDefault(rules) });
  }
  const adds = (unit: string): boolean =>
    stages.some(({ rules }) => rules.some(({ change }) => change?.to.includes(unit)));
  return new Inflector(
    stages,
    alternations.filter(({ unit }) => adds(unit)),
    letters,
  );
}

/** A list that is one of several must pass on every word. */
function withDefault(rules: readonly WordRule[]): WordRule[] {
  const total = rules.findIndex(({ tests, change }) => tests.length === 0 && !change?.from);
  return total < 0 ? [...rules, { tests: [] }] : rules.slice(0, total + 1);
}
