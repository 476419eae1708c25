/** A grammar's heads, head features and gap feature: as it declares them, or else as its rules show them. */
import type { Category, Grammar, Rule, Value } from './model';
import { categoriesOf, featureOf, isLexical, SLASH } from './model';
import { itemsOf, listValue } from './notations/values';
import { listAt } from './values';

/** A feature of the mother, and the head daughter's feature that must equal it. They differ only in a DCG. */
export type FeaturePair = readonly [string, string];

export interface Gaps {
  /** The feature that holds the pair of gaps, for each category that has one. */
  readonly features: ReadonlyMap<string, string>;
  readonly none: Value;
  pair(before: Value, after: Value): Value;
}

export interface Principles {
  /** The categories that may head each mother, the likeliest first. */
  readonly heads: ReadonlyMap<string, readonly string[]>;
  headFeatures(mother: string, head: string): readonly FeaturePair[];
  readonly gaps: Gaps | undefined;
  /** The features that a category is declared with or ever given. */
  readonly features: ReadonlyMap<string, ReadonlySet<string>>;
}

const cache = [new WeakMap<Grammar, Principles>(), new WeakMap<Grammar, Principles>()];

export function principlesOf(grammar: Grammar, infer: boolean): Principles {
  const known = cache[Number(infer)].get(grammar);
  if (known) return known;
  const features = featuresOf(grammar);
  const gaps = declaredGaps(grammar, features) ?? (infer ? inferGaps(grammar) : undefined);
  const byMother = new Map<string, Rule[]>();
  for (const rule of grammar.rules) if (categoriesOf(rule).length > 0) listAt(byMother, rule.mother.name).push(rule);
  const passed = (mother: Category, daughter: Category): FeaturePair[] =>
    sharedPairs(mother, daughter).filter(([name]) => name !== SLASH && name !== gaps?.features.get(mother.name));
  const heads = new Map<string, readonly string[]>(
    [...(grammar.heads ?? [])].map(([name, { members }]) => [name, members]),
  );
  if (infer && heads.size === 0)
    for (const [mother, rules] of byMother) {
      const found = inferHeads(rules, passed);
      if (found) heads.set(mother, found);
    }
  const headFeatures = (mother: string, head: string): FeaturePair[] => {
    const declared = grammar.headFeatures?.members;
    if (declared)
      return declared
        .filter((name) => features.get(mother)?.has(name) && features.get(head)?.has(name))
        .map((name) => [name, name]);
    const uses = (infer ? (byMother.get(mother) ?? []) : []).flatMap((rule) => {
      const daughter = headOf(rule, heads);
      return daughter?.name === head ? [{ rule, daughter }] : [];
    });
    const always = ([name, other]: FeaturePair): boolean =>
      uses.every(({ rule, daughter }) => isSame(featureOf(rule.mother, name), featureOf(daughter, other)));
    return [
      ...new Map(
        uses.flatMap(({ rule, daughter }) => passed(rule.mother, daughter)).map((pair) => [pair.join(), pair]),
      ).values(),
    ].filter(always);
  };
  const pairs = new Map<string, FeaturePair[]>();
  const principles: Principles = {
    heads,
    gaps,
    features,
    headFeatures: (mother, head) =>
      pairs.get(`${mother} ${head}`) ??
      pairs.set(`${mother} ${head}`, headFeatures(mother, head)).get(`${mother} ${head}`)!,
  };
  cache[Number(infer)].set(grammar, principles);
  return principles;
}

export function headOf(rule: Rule, heads: Principles['heads']): Category | undefined {
  const daughters = categoriesOf(rule);
  return heads.get(rule.mother.name)?.flatMap((head) => daughters.filter(({ name }) => name === head))[0];
}

function featuresOf({ rules, categories, types }: Grammar): Map<string, Set<string>> {
  const features = new Map(
    [...(categories ?? []), ...(types ?? [])].map(([name, { members }]) => [name, new Set(members)]),
  );
  for (const rule of rules)
    for (const category of [rule.mother, ...categoriesOf(rule)]) {
      if (!features.has(category.name)) features.set(category.name, new Set());
      for (const { name } of category.features) features.get(category.name)!.add(name);
    }
  return features;
}

function variableOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'variable') return value.name === '_' ? undefined : value.name;
  return value && 'tag' in value ? value.tag : undefined;
}

export function isSame(a: Value | undefined, b: Value | undefined): boolean {
  if (variableOf(a) !== undefined) return variableOf(a) === variableOf(b);
  const isAtom = (value: Value | undefined): value is Value & { name: string } =>
    value?.kind === 'constant' || (value?.kind === 'structure' && value.features.length === 0);
  return isAtom(a) && isAtom(b) && a.name === b.name;
}

function sharedPairs(mother: Category, daughter: Category): FeaturePair[] {
  return mother.features.flatMap(({ name, value }) =>
    variableOf(value) === undefined
      ? []
      : daughter.features.filter((other) => isSame(value, other.value)).map((other): FeaturePair => [name, other.name]),
  );
}

/**
 * In each rule the head passes most up to the mother. Heads count only if they recur: a mother whose every rule has
 * another one, as with a name, a pronoun and a noun, may well take yet another.
 */
function inferHeads(
  rules: readonly Rule[],
  passed: (mother: Category, daughter: Category) => FeaturePair[],
): string[] | undefined {
  const occurrences = (name: string): number =>
    rules.filter((rule) => categoriesOf(rule).some((other) => other.name === name)).length;
  const counts = new Map(
    [...new Set(rules.flatMap(categoriesOf).map(({ name }) => name))].map((name) => [name, occurrences(name)]),
  );
  const votes = new Map<string, number>();
  for (const rule of rules) {
    const merit = (daughter: Category): number =>
      passed(rule.mother, daughter).length + counts.get(daughter.name)! / (rules.length + 1);
    const head = categoriesOf(rule).reduce((best, daughter) => (merit(daughter) > merit(best) ? daughter : best));
    votes.set(head.name, (votes.get(head.name) ?? 0) + 1);
  }
  const mother = rules[0].mother.name;
  const others = [...votes.keys()].filter((name) => name !== mother).sort((a, b) => votes.get(b)! - votes.get(a)!);
  const novel = others.filter((name) => votes.get(name) === 1).length;
  return others.length > 0 && novel <= rules.length / 4 ? [...others, mother] : undefined;
}

/** The two halves of `[In,Out]` or `In-Out`. */
export function halvesOf(value: Value | undefined): readonly Value[] | undefined {
  if (value?.kind !== 'application') return undefined;
  const halves = value.name === '[|]' ? itemsOf(value) : value.args;
  return halves?.length === 2 ? halves : undefined;
}

function pairLike(model: Value | undefined): Gaps['pair'] {
  return (before, after) =>
    model?.kind === 'application' && model.name !== '[|]'
      ? { kind: 'application', name: model.name, args: [before, after] }
      : listValue([before, after]);
}

function declaredGaps({ gap, rules }: Grammar, all: Principles['features']): Gaps | undefined {
  if (!gap) return undefined;
  const values = rules
    .flatMap((rule) => [rule.mother, ...categoriesOf(rule)])
    .map((category) => featureOf(category, gap.feature));
  return {
    features: new Map([...all].flatMap(([name, features]) => (features.has(gap.feature) ? [[name, gap.feature]] : []))),
    none: { kind: 'constant', name: gap.none },
    pair: pairLike(values.find(halvesOf)),
  };
}

/** The gap feature is a pair that is somewhere `[G,G]` or `[none,none]`, spread to whatever shares a variable with it. */
function inferGaps({ rules, notation }: Grammar): Gaps | undefined {
  const uses = rules.flatMap((rule) =>
    [rule.mother, ...categoriesOf(rule)].flatMap((owner) =>
      owner.features.map((feature) => ({ rule, owner, ...feature })),
    ),
  );
  const closed = uses.filter(({ value }) => {
    const halves = halvesOf(value);
    return halves && isSame(halves[0], halves[1]);
  });
  const empty = closed.find(({ value, rule }) => !isLexical(rule) && variableOf(halvesOf(value)![0]) === undefined);
  if (!empty) return undefined;
  const features = new Map<string, string>();
  if (notation.name !== 'dcg')
    for (const { owner, name } of uses) if (name === empty.name) features.set(owner.name, name);
  if (notation.name === 'dcg') {
    for (const { owner, name } of closed) features.set(owner.name, name);
    for (let size = 0; size !== features.size;) {
      size = features.size;
      for (const rule of rules) {
        const owners = [rule.mother, ...categoriesOf(rule)];
        const held = owners
          .flatMap((owner) => featureOf(owner, features.get(owner.name) ?? '') ?? [])
          .flatMap((value) => halvesOf(value) ?? [value]);
        for (const owner of owners)
          for (const { name, value } of owner.features)
            if (
              !features.has(owner.name) &&
              (halvesOf(value) ?? [value]).some((half) => variableOf(half) && held.some((it) => isSame(it, half)))
            )
              features.set(owner.name, name);
      }
    }
  }
  return { features, none: halvesOf(empty.value)![0], pair: pairLike(empty.value) };
}
