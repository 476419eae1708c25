import { xoroshiro128plus, unsafeUniformIntDistribution } from 'pure-rand';

/** Seeded randomness: the same seed gives the same choices on every machine. */
export class Random {
  private readonly generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    this.generator = xoroshiro128plus(seed);
    // Nearby seeds start from nearby states; a jump takes them apart.
    this.generator.unsafeJump?.();
  }

  /** From 0 to `bound - 1`. */
  below(bound: number): number {
    return unsafeUniformIntDistribution(0, bound - 1, this.generator);
  }

  /** At least 0 and under 1. */
  next(): number {
    return this.below(2 ** 30) / 2 ** 30;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
