import { constant, nameOf, structure } from '../features/node';
import { listAt } from '../values';
import { Chart } from './chart';
import type { Index, Item, Unit } from './item';
import type { Label, Production, Sym } from './production';
import { State } from './production';
import type { Table } from './table';

/** The non-unit clauses of all the rules that begin with the same goals, as one. */
class Prefix extends State {
  readonly complete: Production[] = [];
  readonly nextSymbols: Sym[] = [];
  /** For each next symbol, the rules that go on with it, and the ids of their mothers. */
  private readonly branches = new Map<Sym, { productions: Production[]; mothers: number[]; prefix?: Prefix }>();
  readonly mothers: number[][] = [];

  constructor(productions: readonly Production[], dot: number) {
    super(productions[0], dot, [], 0, 0);
    for (const production of productions) {
      const symbol = production.steps[dot];
      if (!symbol) {
        this.complete.push(production);
        continue;
      }
      let branch = this.branches.get(symbol);
      if (!branch) {
        this.branches.set(symbol, (branch = { productions: [], mothers: [] }));
        this.nextSymbols.push(symbol);
        this.mothers.push(branch.mothers);
      }
      branch.productions.push(production);
      if (!branch.mothers.includes(production.symbol.id)) branch.mothers.push(production.symbol.id);
    }
  }

  after(symbol: Sym): Prefix {
    const branch = this.branches.get(symbol)!;
    return (branch.prefix ??= new Prefix(branch.productions, this.dot + 1));
  }
}

const shared = new WeakMap<Table, { first: Map<Sym, Prefix>; labels: Label[] }>();

/** Without features nothing needs unifying, and rules can share the items for their common beginnings. */
export class ContextFreeChart extends Chart {
  private readonly known =
    shared.get(this.options.table) ??
    shared.set(this.options.table, { first: new Map(), labels: [] }).get(this.options.table)!;

  protected override addUnit(unit: Unit, symbol: Sym): void {
    const { table, indices } = this.options;
    const { from, to } = unit.index;
    // Only an empty phrase can be wanted by an item that is yet to come.
    if (from === to) listAt(this.units[from], symbol).push(unit);
    const waiting = this.waiting[from].get(symbol);
    if (waiting)
      for (let i = 0; i < waiting.length; i++) {
        const item = waiting[i];
        this.extend((item.clause as Prefix).after(symbol), item, unit, indices.span(item.index.from, to));
      }
    let prefix = this.known.first.get(symbol);
    const productions = prefix ? undefined : table.byFirst.get(symbol);
    if (productions) this.known.first.set(symbol, (prefix = new Prefix(productions, 1)));
    if (prefix) this.extend(prefix, undefined, unit, unit.index);
  }

  protected override addNonUnit(item: Item<State>): void {
    const prefix = item.clause as Prefix;
    const { from, to } = item.index;
    const expected = from < to ? this.expected[from] : undefined;
    const { nextSymbols, mothers } = prefix;
    for (let i = 0; i < nextSymbols.length; i++) {
      const symbol = nextSymbols[i];
      if (!this.canFollow(symbol, to) || (expected && !anyOf(mothers[i], expected))) continue;
      listAt(this.waiting[to], symbol).push(item);
      const empties = this.units[to].get(symbol);
      if (empties) for (const unit of empties) this.extend(prefix.after(symbol), item, unit, item.index);
    }
  }

  protected override begin(production: Production, position: number): void {
    const index = this.options.indices.span(position, position);
    const clause = production.steps.length > 0 ? new Prefix([production], 0) : this.labelOf(production);
    this.derive(clause, index, production, undefined, undefined, 0);
  }

  private extend(prefix: Prefix, left: Item | undefined, right: Unit, index: Index): void {
    const expected = index.from < index.to ? this.expected[index.from] : undefined;
    const { complete } = prefix;
    for (let i = 0; i < complete.length; i++) {
      const production = complete[i];
      if (expected?.[production.symbol.id] !== 0 || production === this.options.root)
        this.derive(this.labelOf(production), index, production, left, right, 0);
    }
    if (prefix.nextSymbols.length > 0) this.derive(prefix, index, prefix.production, left, right, 0);
  }

  private labelOf({ symbol }: Production): Label {
    return (this.known.labels[symbol.id] ??= this.program.label(
      symbol,
      (symbol.kind === 'category' ? structure : constant)(nameOf(symbol.name), []),
    ));
  }
}

function anyOf(ids: readonly number[], expected: Uint8Array): boolean {
  for (let i = 0; i < ids.length; i++) if (expected[ids[i]] !== 0) return true;
  return false;
}
