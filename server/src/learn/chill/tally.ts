/** Counts of things, in the order in which they were first met. */
export class Tally<Key> {
  private readonly counts = new Map<Key, number>();
  total = 0;

  constructor(keys: Iterable<Key> = []) {
    for (const key of keys) this.add(key);
  }

  /** The tally for a key of a map, which is made if need be. */
  static within<Outer, Key>(tallies: Map<Outer, Tally<Key>>, key: Outer): Tally<Key> {
    if (!tallies.has(key)) tallies.set(key, new Tally());
    return tallies.get(key)!;
  }

  add(key: Key): void {
    this.counts.set(key, this.of(key) + 1);
    this.total++;
  }

  of(key: Key): number {
    return this.counts.get(key) ?? 0;
  }

  /** The commonest first; with `without`, as if that had been met once less. */
  ranked(without?: Key): Key[] {
    const count = (key: Key): number => this.of(key) - Number(key === without);
    return [...this.counts.keys()].filter((key) => count(key) > 0).sort((a, b) => count(b) - count(a));
  }
}
