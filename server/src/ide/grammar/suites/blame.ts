/**
 * Which rules are to blame for spurious parses? Those that do something in them that they do for no wanted sentence:
 * join two values that always agree, apply at all, or take a value that they never take. Each such sign has a weight,
 * and the weights add up over the suite, since one fault usually lets several sentences through.
 */
import type { Category, Grammar, Rule, Value } from '../../../grammar/model';
import { isLexical, shortName } from '../../../grammar/model';
import { itemsOf } from '../../../grammar/notations/values';
import type { Parse, Tree } from '../../../grammar/results';
import { groupBy } from '../../../logic/groups';
import { count } from '../../../text/wording';

export interface Suspect {
  readonly rule: Rule;
  readonly reason: string;
  readonly weight: number;
}

/** A feature, at any depth, of one of a rule's categories, with the atoms that it may be in one tree. */
interface Slot {
  readonly place: number;
  readonly path: string;
  readonly category: string;
  readonly atoms: readonly string[];
}

/** The slots of one use of a rule, by place and path. */
type Use = ReadonlyMap<string, Slot>;

const MOST_BLAMED = 3;
/** Suspects with this share of the highest weight are named too. */
const NEARLY = 0.9;
const WEIGHTS = { disagreement: 4, unusedRule: 2.5, novelty: 2, unusedEntry: 0.5, mereUse: 0.2 };

/** How far so many uses show a habit, from 0 to 1. */
const confidence = (uses: number): number => uses / (uses + 2);

/** For each spurious parse, the likeliest of its suspects. */
export function likeliest(suspects: readonly (readonly Suspect[])[]): Suspect[][] {
  const strongest = suspects.map((own) =>
    [...groupBy(own, ({ rule }) => rule).values()].map((signs) =>
      signs.reduce((a, b) => (b.weight > a.weight ? b : a)),
    ),
  );
  const totals = new Map<Rule, number>();
  for (const { rule, weight } of strongest.flat()) totals.set(rule, (totals.get(rule) ?? 0) + weight);
  return strongest.map((own) => {
    const score = ({ rule, weight }: Suspect): number => weight + totals.get(rule)!;
    const ranked = own.sort((a, b) => score(b) - score(a));
    return ranked.filter((suspect) => score(suspect) >= NEARLY * score(ranked[0])).slice(0, MOST_BLAMED);
  });
}

/** For a sentence with too many readings. */
export function partingRules(parse: Parse): Suspect[] {
  const reason = 'builds one of the readings where they part';
  return (parse.divergence()?.ways ?? []).flatMap(({ rule }) => (rule?.span ? [{ rule, reason, weight: 1 }] : []));
}

/** What the rules do in the sentences that should parse. */
export class Habits {
  private readonly trees: ReadonlyMap<Rule | undefined, Tree[]>;
  private readonly uses = new Map<Rule, Use[]>();

  constructor(
    private readonly grammar: Grammar,
    wanted: readonly Tree[],
    private readonly sentencesUsing: (rule: Rule) => number,
  ) {
    this.trees = groupBy(wanted.flatMap(nodesOf), ({ rule }) => rule);
  }

  /** For a sentence that should not parse. */
  suspects(parse: Parse): Suspect[] {
    const signs = nodesOf(parse.tree(0)).flatMap((node) => {
      const slots = [...useOf(node)];
      return [...this.disagreements(node.rule!, slots), ...this.novelties(node.rule!, slots)];
    });
    return [...signs, ...[...parse.rulesUsed()].filter((rule) => rule.span).map((rule) => this.rarity(rule))];
  }

  private usesOf(rule: Rule): Use[] {
    if (!this.uses.has(rule)) this.uses.set(rule, (this.trees.get(rule) ?? []).map(useOf));
    return this.uses.get(rule)!;
  }

  private *disagreements(rule: Rule, slots: readonly [string, Slot][]): Generator<Suspect> {
    // The arguments of a DCG have no names, so any two may be the ones that should agree.
    const named = this.grammar.notation.name !== 'dcg';
    const lastStep = ({ path }: Slot): string => path.slice(path.lastIndexOf('.') + 1);
    for (const group of groupBy(slots, ([, slot]) => (named ? lastStep(slot) : '')).values())
      for (const [i, [key, slot]] of group.entries())
        for (const [otherKey, other] of group.slice(i + 1)) {
          if (slot.place === other.place || overlap(slot, other)) continue;
          const pairs = this.usesOf(rule).filter((use) => use.has(key) && use.has(otherKey));
          if (pairs.length === 0 || !pairs.every((use) => overlap(use.get(key)!, use.get(otherKey)!))) continue;
          const reason = `lets ${this.describe(slot)} go with ${this.describe(other)}`;
          yield { rule, reason, weight: WEIGHTS.disagreement * confidence(pairs.length) };
        }
  }

  private *novelties(rule: Rule, slots: readonly [string, Slot][]): Generator<Suspect> {
    for (const [key, slot] of slots) {
      const seen = this.usesOf(rule).flatMap((use) => use.get(key) ?? []);
      const usual = seen[0]?.atoms.filter((atom) => seen.every(({ atoms }) => atoms.includes(atom))) ?? [];
      if (usual.length === 0 || seen.some((other) => overlap(other, slot))) continue;
      const reason = `allows ${this.describe(slot)}, where the wanted sentences have ${usual.join(' or ')}`;
      yield { rule, reason, weight: WEIGHTS.novelty * confidence(seen.length) };
    }
  }

  private rarity(rule: Rule): Suspect {
    const uses = this.sentencesUsing(rule);
    const reason =
      uses === 0
        ? 'is used by no sentence that should parse'
        : `is part of the parse, and of ${count(uses, 'wanted sentence')}`;
    const weight = uses > 0 ? WEIGHTS.mereUse / uses : isLexical(rule) ? WEIGHTS.unusedEntry : WEIGHTS.unusedRule;
    return { rule, reason, weight };
  }

  private describe({ category, path, atoms }: Slot): string {
    const value = atoms.join(' or ');
    return this.grammar.notation.name === 'dcg' ? `${value} in ${category}` : `${path}=${value} in ${category}`;
  }
}

function overlap(a: Slot, b: Slot): boolean {
  return a.atoms.some((atom) => b.atoms.includes(atom));
}

/** The phrases that written rules built. */
function nodesOf(tree: Tree | undefined): Tree[] {
  const nodes = tree ? [tree] : [];
  for (const { children } of nodes) for (const child of children) if ('category' in child) nodes.push(child);
  return nodes.filter((node) => node.rule?.span);
}

function useOf(node: Tree): Use {
  const slots = new Map<string, Slot>();
  const categories: Category[] = [node, ...node.children].flatMap((it) => ('category' in it ? [it.category] : []));
  categories.forEach(({ name, features }, place) => {
    const add = (path: string, value: Value): void => {
      if (value.kind === 'structure') for (const inner of value.features) add(`${path}.${inner.name}`, inner.value);
      if (value.kind === 'application') itemsOf(value)?.forEach((item, i) => add(`${path}.${i + 1}`, item));
      const options = value.kind === 'choice' ? value.options : value.kind === 'variable' ? [] : [value];
      const atoms = options.flatMap((option) =>
        option.kind === 'application' ? (itemsOf(option) ? ['[…]'] : []) : option.name || [],
      );
      if (atoms.length > 0) slots.set(`${place} ${path}`, { place, path, category: shortName(name), atoms });
    };
    for (const feature of features) add(feature.name, feature.value);
  });
  return slots;
}
