/** What the engine asks of the model's values. */
import type { Category, Structure, Value } from './model';
import { variableCounts } from './notations/values';

/** Each occurrence of a variable or tag. */
export function variablesIn(value: Value): string[] {
  return [...variableCounts([value])].flatMap(([name, uses]) => Array<string>(uses).fill(name));
}

/** Sets a feature, in its old place if it had one, or removes it. */
export function withFeature(category: Structure, name: string, value: Value | undefined): Category {
  const at = category.features.findIndex((feature) => feature.name === name);
  const features = category.features.toSpliced(at < 0 ? Infinity : at, 1, ...(value ? [{ name, value }] : []));
  return { ...category, features };
}

/** The key of `Grammar.goalTypes` for a goal or the head of a definition. */
export function indicatorOf(goal: Value): string {
  if (goal.kind === 'application') return `${goal.name}/${goal.args.length}`;
  return goal.kind === 'constant' ? `${goal.name}/0` : 'call/1';
}

/** The list under a key, made if need be. */
export function listAt<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  let list = lists.get(key);
  if (!list) lists.set(key, (list = []));
  return list;
}
