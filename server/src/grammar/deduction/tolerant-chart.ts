import type { Name, Node } from '../features/node';
import { deref, Kind, structure, valueAt } from '../features/node';
import type { Unifier } from '../features/unifier';
import type { ChartOptions } from './chart';
import { Chart } from './chart';
import type { Index, Unit } from './item';
import { Item } from './item';
import type { Clause, Label, State } from './production';

/** Unifies feature by feature, leaving out those that clash, and returns these. Undefined if the names clash. */
export function unifyDespite(
  unifier: Unifier,
  goal: Node,
  found: Node,
  onClash?: (feature: Name) => void,
): Name[] | undefined {
  const { kind, name, keys, args } = deref(found);
  if (unifier.unify(goal, found)) return [];
  if (kind !== Kind.Structure || !unifier.unifiable(goal, structure(name, []))) return undefined;
  return keys.filter((key, i) => {
    const wanted = valueAt(goal, key);
    if (!wanted || unifier.unify(wanted, args[i])) return false;
    onClash?.(key);
    return true;
  });
}

const overlooked = new WeakMap<State, Map<Label, { clause: Clause | null; clashes: number }>>();

/** A chart that also takes steps in which features clash or a goal fails, up to a number of them in each item. */
export class TolerantChart extends Chart {
  constructor(
    options: ChartOptions,
    private readonly tolerance: number,
  ) {
    super(options);
  }

  protected override reduce(state: State, left: Item | undefined, right: Unit, index: Index): void {
    const before = (left?.clashes ?? 0) + right.clashes;
    if (before > this.tolerance) return;
    try {
      const strict = this.program.resolve(state, right.clause);
      if (strict) return this.derive(strict, index, state.production, left, right, before);
      if (before === this.tolerance || differences(state, right.clause) > this.tolerance - before) return;
      const { clause, clashes } = this.overlook(state, right.clause);
      if (clause && before + clashes <= this.tolerance)
        this.derive(clause, index, state.production, left, right, before + clashes);
    } catch (error) {
      this.grew(error, state.production);
    }
  }

  protected override proofs(item: Item<State>): readonly Unit[] {
    const found = super.proofs(item);
    const { clause: state, index } = item;
    if (found.length > 0 || state.symbol.kind !== 'predicate') return found;
    const label = this.program.inState(state, ({ body }) => this.program.label(state.symbol, body[state.dot]));
    const assumed = new Item(label, this.options.indices.span(index.to, index.to), 1);
    assumed.link = { production: undefined, left: undefined, right: undefined, next: undefined };
    return [assumed];
  }

  private overlook(state: State, label: Label): { clause: Clause | null; clashes: number } {
    const known = overlooked.get(state) ?? overlooked.set(state, new Map()).get(state)!;
    let result = known.get(label);
    if (!result) {
      let clashes = 0;
      const clause = this.program.step(state, (goal) => {
        clashes = unifyDespite(this.program.unifier, goal, label.node)?.length ?? Infinity;
        return clashes <= 3;
      });
      known.set(label, (result = { clause, clashes: Math.max(1, clashes) }));
    }
    return result;
  }
}

/** At least this many features clash. Two bits of the quick check can belong to one feature. */
function differences(state: State, label: Label): number {
  const ones = (bits: number): number => (bits === 0 ? 0 : 1 + ones(bits & (bits - 1)));
  return Math.max(ones(state.has & label.excludes), ones(state.excludes & label.has));
}
