import type { Name, Node } from '../features/node';
import { Kind, nameOf, valueAt } from '../features/node';
import type { Category, Rule } from '../model';
import type { Signature } from './production';

const BLANK: Signature = { has: 0, excludes: 0 };
const BITS = 30;

type Tally = Map<string, Map<string, { mothers: number; daughters: number }>>;

/** Tests, as bits, the values on which a category's mothers and daughters most often differ. */
export class QuickCheck {
  private readonly uses = new Map<string, { mothers: Category[]; daughters: Category[] }>();
  private readonly tests = new Map<string, readonly (readonly [Name, Name])[]>();

  constructor(rules: readonly Rule[], symbolOf: (category: string) => string) {
    const note = (category: Category, role: 'mothers' | 'daughters'): void => {
      if (category.features.length === 0) return;
      const symbol = symbolOf(category.name);
      if (!this.uses.has(symbol)) this.uses.set(symbol, { mothers: [], daughters: [] });
      this.uses.get(symbol)![role].push(category);
    };
    for (const { mother, daughters } of rules) {
      note(mother, 'mothers');
      for (const daughter of daughters) if (daughter.kind === 'structure') note(daughter, 'daughters');
    }
  }

  signature(symbol: string, node: Node): Signature {
    if (!this.uses.has(symbol)) return BLANK;
    let tests = this.tests.get(symbol);
    if (!tests) this.tests.set(symbol, (tests = this.chooseTests(symbol)));
    let has = 0;
    let excludes = 0;
    for (let bit = 0; bit < tests.length; bit++) {
      const value = valueAt(node, tests[bit][0]);
      if (value?.kind !== Kind.Constant) continue;
      if (value.name === tests[bit][1]) has |= 1 << bit;
      else excludes |= 1 << bit;
    }
    return { has, excludes };
  }

  private chooseTests(symbol: string): [Name, Name][] {
    const tally: Tally = new Map();
    for (const role of ['mothers', 'daughters'] as const)
      for (const { features } of this.uses.get(symbol)![role])
        for (const { name, value } of features) {
          if (value.kind !== 'constant' || value.type) continue;
          const values = tally.get(name) ?? tally.set(name, new Map()).get(name)!;
          const counts =
            values.get(value.name) ?? values.set(value.name, { mothers: 0, daughters: 0 }).get(value.name)!;
          counts[role]++;
        }
    const scored = [...tally].flatMap(([feature, values]) => {
      let [allMothers, allDaughters] = [0, 0];
      for (const { mothers, daughters } of values.values())
        [allMothers, allDaughters] = [allMothers + mothers, allDaughters + daughters];
      // One bit tells two values apart.
      return [...values].slice(0, values.size === 2 ? 1 : undefined).map(([value, { mothers, daughters }]) => {
        const clashes = (daughters + 1) * (allMothers - mothers) + mothers * (allDaughters - daughters);
        return { feature, value, clashes };
      });
    });
    scored.sort((a, b) => b.clashes - a.clashes);
    return scored.slice(0, BITS).map(({ feature, value }) => [nameOf(feature), nameOf(value)]);
  }
}

export function mustClash(a: Signature, b: Signature): boolean {
  return ((a.has & b.excludes) | (a.excludes & b.has)) !== 0;
}
