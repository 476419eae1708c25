import { Chart } from './chart';
import type { Item, Link, Unit } from './item';
import type { Production, Sym } from './production';
import { State } from './production';

/** An unfiltered chart in which further rules can be tried, at the cost of only the items that they add. */
export class ExtensibleChart extends Chart {
  private extra: readonly Production[] = [];
  private relinked: [Item, Link | undefined][] | undefined;

  /** Runs `inspect` on the chart as it would be with these productions, then puts it back. */
  tentatively<T>(productions: readonly Production[], inspect: (changed: boolean) => T): T {
    const { maxIdle, maxItems, links, halted } = this;
    const [size, problems] = [this.items.length, this.problems.length];
    const relinked: [Item, Link | undefined][] = (this.relinked = []);
    this.extra = productions;
    this.maxItems = size + 20_000;
    try {
      for (const production of productions) {
        const [first] = production.steps;
        for (let position = 0; position <= (this.options.indices.inOrder ? this.options.length : 0); position++) {
          if (!first || !this.options.table.waits(first)) this.begin(production, position);
          else for (const unit of this.unitsAt(position, first)) this.trigger(production, unit);
        }
      }
      this.consumeAgenda();
      return inspect(relinked.length > 0);
    } finally {
      while (this.items.length > size) this.remove(this.items.pop()!);
      for (const [item, link] of relinked.reverse()) item.link = link;
      this.problems.length = problems;
      Object.assign(this, { maxIdle, maxItems, links, halted, extra: [], relinked: undefined });
    }
  }

  protected override addUnit(unit: Unit, symbol: Sym): void {
    super.addUnit(unit, symbol);
    for (const production of this.extra) if (production.steps[0] === symbol) this.trigger(production, unit);
  }

  protected override link(item: Item, production: Production, left: Item | undefined, right: Item | undefined): void {
    if (item.link || item.clause.symbol === this.options.root?.symbol) this.relinked?.push([item, item.link]);
    super.link(item, production, left, right);
  }

  /** New items are at the ends of their lists, though not in the order of their making. */
  private remove({ clause, index, inChart }: Item): void {
    index.items[0].delete(clause);
    if (!inChart) return;
    const lists = clause instanceof State ? this.waiting[this.slot(index.to)] : this.units[this.slot(index.from)];
    lists.get(clause.symbol)?.pop();
  }
}
