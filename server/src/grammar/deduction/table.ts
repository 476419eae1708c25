import { listAt } from '../values';
import type { Production, Sym } from './production';
import type { Program } from './program';

interface Corners {
  /** By id, the ids of a symbol's first daughters. */
  readonly firsts: readonly (readonly number[])[];
  /** The mothers that a symbol can begin, after any daughters that are empty. */
  readonly parents: Map<Sym, Sym[]>;
  /** The symbols that may be empty, or that the chart cannot see into. */
  readonly always: readonly Sym[];
}

/** The productions of one chart, indexed by their first goal, with the left-corner relation that filters them. */
export class Table {
  /** By the first goal, where that waits. */
  readonly byFirst = new Map<Sym, Production[]>();
  /** Those that need no item to start: they are empty, or begin with a goal that does not wait. */
  readonly spontaneous: Production[] = [];
  private readonly above = new Map<Sym | undefined, Uint8Array>();
  private corners: Corners | undefined;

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

  /** By id, whether a `possible` symbol can be at the left edge of one of these, or is one. */
  leftCorners(symbols: Iterable<Sym>, possible: Uint8Array): Uint8Array {
    const { firsts } = (this.corners ??= this.findCorners());
    const found = new Uint8Array(this.program.symbols.length);
    const pending: number[] = [];
    for (const { id } of symbols) if (id >= 0) pending.push(id);
    for (const id of pending) found[id] = 1;
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      const below = firsts[id] ?? [];
      for (let i = 0; i < below.length; i++)
        if (possible[below[i]] === 1 && found[below[i]] === 0) {
          found[below[i]] = 1;
          pending.push(below[i]);
        }
    }
    return found;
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

  private findCorners(): Corners {
    const { productions, program } = this;
    const skippable = new Set(program.symbols.filter((symbol) => !this.waits(symbol)));
    for (let size = this.spontaneous.length > 0 ? -1 : skippable.size; size !== skippable.size;) {
      size = skippable.size;
      for (const { symbol, steps } of productions)
        if (steps.every((step) => skippable.has(step))) skippable.add(symbol);
    }
    const parents = new Map<Sym, Sym[]>();
    const firsts = program.symbols.map((): number[] => []);
    for (const { symbol, steps } of productions) {
      if (steps[0]?.id >= 0 && !firsts[symbol.id].includes(steps[0].id)) firsts[symbol.id].push(steps[0].id);
      for (let i = 0; i < steps.length && (i === 0 || skippable.has(steps[i - 1])); i++) {
        const mothers = steps[i].kind === 'predicate' ? [] : listAt(parents, steps[i]);
        if (!mothers.includes(symbol)) mothers.push(symbol);
      }
    }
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
