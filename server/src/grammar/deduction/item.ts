/** Items, their indices, and the five ways in which indices combine. */
import type { IndexScheme } from '../model';
import type { Clause, Label, Production } from './production';

/** The positions, or the parts of a meaning, that an item covers. Equal ones are one object. */
export class Index {
  /** By the number of clashes that they overlook. */
  readonly items: Map<Clause, Item>[] = [];

  constructor(
    readonly from: number,
    readonly to: number,
    /** Zero for a free item, and wherever all rules combine in order. */
    readonly set: bigint,
  ) {}
}

/** One way in which an item came about: `left`, if it is not the bare production, was resolved with `right`. */
export interface Link {
  readonly production: Production | undefined;
  readonly left: Item | undefined;
  readonly right: Item | undefined;
  readonly next: Link | undefined;
}

let nextId = 0;

export class Item<C extends Clause = Clause> {
  /** Grows with time, so the items of a first link are older than the item itself. */
  readonly id: number = nextId++;
  /** The latest link. */
  link: Link | undefined = undefined;
  /** The best preference so far; for a non-unit clause, with the goals to come at their maximum. */
  priority = 1;
  /** The preferences of the goals so far, under a rule with its own formula. */
  known: readonly number[] | undefined = undefined;
  /** The preference that `lookup/2` gave it. */
  given = 1;
  /** How many rules in a row have applied without covering anything more. */
  idle = 0;
  inChart = false;

  constructor(
    readonly clause: C,
    readonly index: Index,
    readonly clashes: number = 0,
  ) {}
}

export type Unit = Item<Label>;

export class Indices {
  private readonly spans: Index[][] = [];
  private readonly sets = new Map<bigint, Index>();

  /** `inOrder` says that every rule combines adjacent items in order, so that spans are enough. */
  constructor(readonly inOrder: boolean) {}

  span(from: number, to: number): Index {
    if (!this.inOrder) return this.ofSet((1n << BigInt(to)) - (1n << BigInt(from)));
    return ((this.spans[from] ??= [])[to - from] ??= new Index(from, to, 0n));
  }

  ofSet(set: bigint): Index {
    let index = this.sets.get(set);
    if (!index) {
      const [from, to] = set === 0n ? [0, 0] : [(set & -set).toString(2).length - 1, set.toString(2).length];
      this.sets.set(set, (index = new Index(from, to, set)));
    }
    return index;
  }

  /** Undefined if they do not combine. Where spans are enough, the chart only pairs items that meet. */
  combine(scheme: IndexScheme, left: Index, right: Index): Index | undefined {
    if (this.inOrder) return this.span(left.from, right.to);
    if (left.set === 0n) return right;
    if (right.set === 0n || scheme === 'free') return left;
    if ((left.set & right.set) !== 0n) return undefined;
    if (scheme === 'adjacent' && left.to !== right.from) return undefined;
    if (scheme === 'either_order' && left.to !== right.from && right.to !== left.from) return undefined;
    return this.ofSet(left.set | right.set);
  }
}

export function positionsOf({ from, to, set }: Index): number[] {
  const all = Array.from({ length: to - from }, (_, i) => from + i);
  return set === 0n ? all : all.filter((position) => (set >> BigInt(position)) & 1n);
}
