/** Small means to build and walk the values of the model. */
import { CONS } from '../../logic/term';
import type { Span } from '../../text/span';
import type { Category, Constant, Daughter, Feature, Rule, Value } from '../model';

export const NO_CATEGORY: Category = { kind: 'structure', name: '', features: [] };

export function constant(name: string, span?: Span): Constant {
  return { kind: 'constant', name, span };
}

export function isEmptyList(value: Value): boolean {
  return value.kind === 'constant' && value.name === '[]' && !value.type;
}

export function isAnonymous(value: Value): boolean {
  return value.kind === 'variable' && value.name === '_';
}

export function listValue(items: readonly Value[], span?: Span, tail: Value = constant('[]')): Value {
  const list = items.reduceRight<Value>(
    (rest, item) => ({ kind: 'application', name: CONS, args: [item, rest] }),
    tail,
  );
  return { ...list, span };
}

/** The elements of a list, and what ends it unless that is `[]`. */
export function splitList(value: Value): { items: Value[]; tail?: Value } {
  const items: Value[] = [];
  for (; value.kind === 'application' && value.name === CONS; value = value.args[1]) items.push(value.args[0]);
  return { items, tail: isEmptyList(value) ? undefined : value };
}

/** The elements of a proper list. */
export function itemsOf(value: Value): Value[] | undefined {
  const { items, tail } = splitList(value);
  return tail ? undefined : items;
}

export function argumentsIf(value: Value, name: string, arity: number): readonly Value[] | undefined {
  return value.kind === 'application' && value.name === name && value.args.length === arity ? value.args : undefined;
}

/** The operands of a chain of any of these operators, however it is bracketed. */
export function chain(value: Value, ...operators: string[]): Value[] {
  const found: Value[] = [];
  for (const pending = [value]; pending.length > 0;) {
    const next = pending.pop()!;
    if (next.kind === 'application' && next.args.length === 2 && operators.includes(next.name))
      pending.push(next.args[1], next.args[0]);
    else found.push(next);
  }
  return found;
}

/** The first feature whose name an earlier one has. */
export function repeatedFeature(features: readonly Feature[]): Feature | undefined {
  const seen = new Set<string>();
  return features.find(({ name }) => seen.size === seen.add(name).size);
}

export function partsOf(value: Value): readonly Value[] {
  if (value.kind === 'structure') return value.features.map((feature) => feature.value);
  return value.kind === 'application' ? value.args : value.kind === 'choice' ? value.options : [];
}

/** Left to right, parents first. */
export function eachValue(roots: readonly Value[], visit: (value: Value) => void): void {
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const next = pending.pop()!;
    visit(next);
    const parts = partsOf(next);
    for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
  }
}

export function valueOf(daughter: Daughter): Value {
  return daughter.kind === 'structure' ? daughter : daughter.value;
}

export function valuesOf(rule: Rule): Value[] {
  return [rule.mother, ...rule.daughters.map(valueOf)];
}

/** How often each variable or tag stands in these values. */
export function variableCounts(roots: readonly Value[]): Map<string, number> {
  const counts = new Map<string, number>();
  eachValue(roots, (value) => {
    const name = value.kind === 'variable' ? value.name : 'tag' in value ? value.tag : undefined;
    if (name !== undefined && name !== '_') counts.set(name, (counts.get(name) ?? 0) + 1);
  });
  return counts;
}
