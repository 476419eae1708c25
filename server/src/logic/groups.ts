/** In order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}

/** The first of the largest groups; empty if there are none. */
export function largest<Item>(groups: ReadonlyMap<unknown, Item[]>): Item[] {
  let most: Item[] = [];
  for (const group of groups.values()) if (group.length > most.length) most = group;
  return most;
}
