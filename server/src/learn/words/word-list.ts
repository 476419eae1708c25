/** One decision list over words: the background that FOIDL gets for it, and its clauses as plain rules. */
import type { Budget } from '../../jobs/budget';
import type { Atom, Clause, Compound, Term } from '../../logic/term';
import { argumentsOf, compound, Str } from '../../logic/term';
import { BitSet } from '../foil/bit-set';
import { foidl } from '../foil/foidl';
import type { Bias, Mode, ModeArgument } from '../foil/modes';
import type { Background, Settings } from '../foil/problem';
import type { Word } from './alphabet';
import { isVariable } from './alphabet';
import type { Change, ChangeKind } from './changes';
import { applyChange, changesBetween, siteOf } from './changes';
import { inventClasses } from './invent-classes';
import type { Letters } from './letters';
import { tidyRule } from './tidy-rule';
import type { Cell, Test, TestKind, Vocabulary } from './word-tests';
import { passes, passingValues, TAG_TESTS, tagsOf, WORD_TESTS } from './word-tests';
import { T } from './tune';

/** An example for one list. */
export interface Step {
  readonly word: Word;
  readonly cell: Cell;
  readonly form: Word;
}

export interface WordRule {
  readonly tests: readonly Test[];
  /** Without one, the word stays as it is. */
  readonly change?: Change;
}

export interface ListBias {
  readonly changes: readonly ChangeKind[];
  readonly longestEnding: number;
  readonly longestBeginning: number;
  /** What a test of the word costs beside one of the tags. */
  readonly wordTestCost: number;
  readonly settings: Partial<Settings>;
}

/** Runs a decision list. Most rules are for other cells, so those of each cell are picked out once. */
export class RuleList {
  private readonly byCell = new Map<Cell, readonly WordRule[]>();

  constructor(
    readonly rules: readonly WordRule[],
    private readonly letters: Letters,
  ) {}

  /** The first rule that applies, and its result. */
  run(word: Word, cell: Cell, without?: WordRule): { rule: WordRule; form: Word } | undefined {
    const holds = ({ tests }: WordRule, ofTags: boolean): boolean =>
      tests.every((test) => TAG_TESTS.includes(test.kind) !== ofTags || passes(test, word, cell, this.letters));
    let rules = this.byCell.get(cell);
    if (!rules) this.byCell.set(cell, (rules = this.rules.filter((rule) => holds(rule, true))));
    for (const rule of rules) {
      const { change } = rule;
      if (rule === without || (change && siteOf(change.kind, change.from, word) < 0)) continue;
      if (holds(rule, false)) return { rule, form: change ? applyChange(change, word)! : word };
    }
    return undefined;
  }
}

/** The steps that no rule explains are left to the caller. */
export function learnList(
  steps: readonly Step[],
  bias: ListBias,
  letters: Letters,
  budget: Budget,
  progress?: (done: number) => void,
): WordRule[] {
  const tags = [...new Set([...new Set(steps.map(({ cell }) => cell))].flatMap(tagsOf))];
  const classes = bias.changes.includes('replace_ending') ? inventClasses(steps, letters) : [];
  const background = new WordBackground(steps, { ...bias, letters, tags, classes });
  const learned = foidl({
    bias: modesFor(bias.changes, tags.length > 0),
    background,
    positives: steps.map(({ word, cell, form }) =>
      compound('form', background.termFor(word), background.termFor(cell), background.termFor(form)),
    ),
    settings: bias.settings,
    budget,
    progress,
    cost: (mode, constants) => costOf(mode.name, constants.map(textOf), bias, letters),
    domain: (mode, [from]) => background.domain(mode.name as ChangeKind, textOf(from)),
  });
  return learned.filter(({ memorised }) => !memorised).map(({ clause }) => tidyRule(ruleOf(clause), letters));
}

function modesFor(changes: readonly ChangeKind[], tagged: boolean): Bias {
  const mode = (name: string, ...args: ModeArgument[]): Mode => ({ name, args, recall: Infinity });
  const word = { role: 'input', type: 'word' } as const;
  const cell = { role: 'input', type: 'cell' } as const;
  const form = { role: 'output', type: 'word' } as const;
  const constant = { role: 'constant', type: 'value' } as const;
  return {
    head: mode('form', word, cell, form),
    body: [
      ...(tagged ? TAG_TESTS : []).map((kind) => mode(kind, cell, constant)),
      ...WORD_TESTS.map((kind) => mode(kind, word, constant)),
      ...changes.map((kind) => mode(kind, word, constant, constant, form)),
    ],
    constants: new Map([
      ['word', []],
      ['cell', []],
    ]),
  };
}

/** Of two rules that fit, the one with the shorter and more usual literals is likelier to hold for new words. */
function costOf(name: string, [value, to]: readonly string[], bias: ListBias, letters: Letters): number {
  const base = bias.wordTestCost;
  switch (name as TestKind | ChangeKind | '=') {
    case '=':
      return 0;
    case 'has_tag':
      return T('ctag', 0.1);
    case 'lacks_tag':
      return T('clacks', 0.4);
    case 'has_only_tags':
      return T('ccell', 0.25);
    case 'ends_with':
      return (
        base +
        T('clen', 0.02) * value.length +
        (value.split('').some((unit) => letters.classes.has(unit)) ? T('ccls', 0.2) : 0)
      );
    case 'begins_with':
      return (
        base +
        (bias.changes[0] === 'replace_ending' ? T('cbeg', 0.6) : T('cbeg2', 0.1)) +
        T('clen', 0.02) * value.length
      );
    case 'last_vowel':
      return base + T('clv', 0.3);
    case 'syllables':
      return base + T('csyl', 0.3);
    case 'has_letter':
      return base + T('chas', 0.3);
    default: {
      const variables = value.split('').filter(isVariable).length;
      return (
        T('cvar', 0.01) * variables +
        T('clit', 0.01) * (value.length - variables + to.length) +
        0.01 * bias.changes.indexOf(name as ChangeKind)
      );
    }
  }
}

function textOf(term: Term): string {
  return (term as Str).value;
}

function ruleOf({ body }: Clause): WordRule {
  const tests: Test[] = [];
  let change: Change | undefined;
  for (const { name, args } of body as Compound[]) {
    if (args.length === 4) change = { kind: name as ChangeKind, from: textOf(args[1]), to: textOf(args[2]) };
    else if (name !== '=') tests.push({ kind: name as TestKind, value: textOf(args[1]) });
  }
  return { tests, change };
}

/** The predicates of helpers.pl, on words held as strings. It lists only the constants that are worth trying. */
class WordBackground implements Background {
  private readonly terms = new Map<string, Str>();
  private readonly domains = new Map<string, BitSet>();
  private readonly stepsByWord = new Map<Word, number[]>();

  constructor(
    private readonly steps: readonly Step[],
    private readonly vocabulary: Vocabulary,
  ) {
    steps.forEach(({ word }, i) => this.stepsByWord.get(word)?.push(i) ?? this.stepsByWord.set(word, [i]));
  }

  termFor(text: string): Str {
    let term = this.terms.get(text);
    if (!term) this.terms.set(text, (term = new Str(text)));
    return term;
  }

  answers(goal: Atom | Compound): Term[] {
    const { name } = goal;
    const [subject, , , form] = argumentsOf(goal);
    if (!form)
      return passingValues(name as TestKind, textOf(subject), this.vocabulary).map((value) =>
        compound(name, subject, this.termFor(value)),
      );
    if (form.kind === 'var') return [];
    return changesBetween(name as ChangeKind, textOf(subject), textOf(form)).map(({ from, to }) =>
      compound(name, subject, this.termFor(from), this.termFor(to), form),
    );
  }

  domain(kind: ChangeKind, from: Word): BitSet {
    let domain = this.domains.get(kind + from);
    if (!domain) {
      this.domains.set(kind + from, (domain = new BitSet(this.steps.length)));
      for (const [word, steps] of this.stepsByWord)
        if (siteOf(kind, from, word) >= 0) for (const step of steps) domain.add(step);
    }
    return domain;
  }
}
