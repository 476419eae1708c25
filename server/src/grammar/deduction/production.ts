/** Rules and definitions, compiled. A predicate is treated as a category that covers no words. */
import type { Node } from '../features/node';
import type { Daughter, Definition, GoalType, IndexScheme, Rule, Value } from '../model';

/** What items are indexed by. */
export interface Sym {
  readonly kind: 'category' | 'predicate' | 'word';
  readonly name: string;
  /** Categories and predicates are numbered from 0. */
  readonly id: number;
  type: GoalType;
  readonly productions: Production[];
  readonly labels: Map<string, Label>;
}

/** The bits of the quick check: the tested values that a category has, and those that it rules out. */
export interface Signature {
  readonly has: number;
  readonly excludes: number;
}

/** A unit clause. Equal ones are one object, in every sentence. */
export class Label implements Signature {
  constructor(
    readonly symbol: Sym,
    readonly node: Node,
    readonly has: number,
    readonly excludes: number,
  ) {}
}

/** A non-unit clause: a production, with its goals before `dot` resolved. Equal ones are one object. */
export class State implements Signature {
  /** The selected goal's. */
  readonly symbol: Sym;
  /** What resolving with each unit clause gave; null for a failure. */
  readonly resolvents = new Map<Label, Clause | null>();

  constructor(
    readonly production: Production,
    readonly dot: number,
    /** The values of the pattern's `carried[dot]`. */
    readonly values: readonly Node[],
    readonly has: number,
    readonly excludes: number,
  ) {
    this.symbol = production.steps[dot];
  }
}

export type Clause = Label | State;

export interface Pattern {
  readonly mother: Node;
  readonly body: readonly Node[];
  /** The formulas and concatenations in the mother, innermost first. */
  readonly computed: readonly Node[];
}

export interface ChartPattern extends Pattern {
  /** For each dot, the nodes that the goals before it share with the mother and the goals to come. */
  readonly carried: readonly (readonly Node[])[];
  readonly states: Map<string, State>;
}

/** Its patterns are built on first use, since a sentence needs few of a large grammar's rules. */
export class Production {
  /** Null where the rule contradicts itself. */
  pattern: Pattern | null | undefined = undefined;
  chartPattern: ChartPattern | null | undefined = undefined;
  start: Clause | null | undefined = undefined;

  constructor(
    readonly symbol: Sym,
    readonly steps: readonly Sym[],
    readonly head: Value,
    /** One for each step. */
    readonly daughters: readonly Daughter[],
    /** The goals that partial evaluation takes out. */
    readonly evaluated: readonly Value[],
    readonly scheme: IndexScheme,
    readonly rule?: Rule,
    readonly definition?: Definition,
  ) {}
}
