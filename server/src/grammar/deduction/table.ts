import { listAt } from '../values';
import type { Production, Sym } from './production';
import type { Program } from './program';

/** The productions of one chart, indexed by their first goal, with the left-corner relation that filters them. */
export class Table {
  /** By the first goal, where that waits. */
  readonly byFirst = new Map<Sym, Production[]>();
  /** Those that need no item to start: they are empty, or begin with a goal that does not wait. */
  readonly spontaneous: Production[] = [];
  private readonly below = new Map<Sym, readonly number[]>();
  private readonly above = new Map<Sym | undefined, Uint8Array>();
  private corners: { firsts: Map<Sym, Set<Sym>>; parents: Map<Sym, Set<Sym>>; always: Sym[] } | undefined;

  /** Without `goal` this is the main chart's table; with it, that of a goal's own chart. */
  constructor(
    private readonly program: Program,
    private readonly goal?: Sym,
    readonly productions: readonly Production[] = productionsFor(program, goal),
  ) {
    for (const production of productions) {
      const [first] = production.steps;
      if (!first || !this.waits(first)) this.spontaneous.push(production);
      else listAt(this.byFirst, first).push(production);
    }
  }

  waits(symbol: Sym): boolean {
    return waitsIn(this.goal, symbol);
  }

  /** The ids of the symbols that can be at the left edge of this one, itself included. */
  leftCorners(symbol: Sym): readonly number[] {
    let ids = this.below.get(symbol);
    if (!ids) {
      const { firsts } = (this.corners ??= this.findCorners());
      const found = new Set([symbol]);
      for (const corner of found) firsts.get(corner)?.forEach((first) => found.add(first));
      this.below.set(symbol, (ids = [...found].map(({ id }) => id)));
    }
    return ids;
  }

  /** By id, whether a symbol may be found before this word, or at the end: it can begin with the word, or be empty. */
  possibleBefore(word: Sym | undefined): Uint8Array {
    let possible = this.above.get(word);
    if (!possible) {
      const { parents, always } = (this.corners ??= this.findCorners());
      const found = new Set([
        ...(word ? [word, this.program.anyWord] : []),
        ...always.filter((symbol) => !this.waits(symbol)),
      ]);
      for (const symbol of found) parents.get(symbol)?.forEach((parent) => found.add(parent));
      possible = new Uint8Array(this.program.symbols.length);
      for (const { id } of [...found, ...always]) if (id >= 0) possible[id] = 1;
      this.above.set(word, possible);
    }
    return possible;
  }

  private findCorners(): NonNullable<Table['corners']> {
    const { productions } = this;
    const skippable = new Set(this.program.symbols.filter((symbol) => !this.waits(symbol)));
    for (let size = -1; size !== skippable.size;) {
      size = skippable.size;
      for (const { symbol, steps } of productions)
        if (steps.every((step) => skippable.has(step))) skippable.add(symbol);
    }
    const parents = new Map<Sym, Set<Sym>>();
    for (const { symbol, steps } of productions)
      for (const step of steps) {
        if (step.kind !== 'predicate') (parents.get(step) ?? parents.set(step, new Set()).get(step)!).add(symbol);
        if (!skippable.has(step)) break;
      }
    const firsts = new Map<Sym, Set<Sym>>();
    for (const { symbol, steps } of productions)
      if (steps[0]?.id >= 0) (firsts.get(symbol) ?? firsts.set(symbol, new Set()).get(symbol)!).add(steps[0]);
    return { firsts, parents, always: [...skippable] };
  }
}

function waitsIn(goal: Sym | undefined, { type }: Sym): boolean {
  return type === 'waiting' || (type === 'chart' && goal !== undefined);
}

function productionsFor(program: Program, goal: Sym | undefined): Production[] {
  if (!goal) return program.productions.filter(({ symbol }) => waitsIn(goal, symbol));
  const reached = new Set([goal]);
  for (const { productions } of reached)
    for (const { steps } of productions) for (const step of steps) if (waitsIn(goal, step)) reached.add(step);
  return [...reached].flatMap(({ productions }) => productions);
}
