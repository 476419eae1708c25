/**
 * Which rules are to blame for a spurious parse? Those that do something in it that they do for no wanted sentence:
 * join two values that always agree, apply at all, or take a value that they never take.
 */
import type { Category, Grammar, Rule, Value } from '../../../grammar/model';
import { isLexical, shortName } from '../../../grammar/model';
import type { Parse, Tree } from '../../../grammar/results';
import type { Expectation } from '../../../syntax/suite/parse';
import { count } from '../../../text/wording';

export interface Suspect {
  readonly rule: Rule;
  readonly reason: string;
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
const MOST_WITNESSES = 200;
/** Fewer uses than this show no habit. */
const FEWEST_USES = 3;

export class Evidence<Sentence = { readonly text: string; readonly expected: Expectation }> {
  private readonly sentenceCounts = new Map<Rule, number>();
  private readonly trees = new Map<Rule, Tree[]>();
  private readonly uses = new Map<Rule, Use[]>();

  constructor(
    private readonly grammar: Grammar,
    wanted: readonly Sentence[],
    parse: (sentence: Sentence) => Parse,
  ) {
    for (const sentence of wanted.slice(0, MOST_WITNESSES)) {
      const parsed = parse(sentence);
      for (const rule of parsed.rulesUsed()) this.sentenceCounts.set(rule, (this.sentenceCounts.get(rule) ?? 0) + 1);
      for (const node of nodesOf(parsed.tree(0))) {
        if (!this.trees.has(node.rule!)) this.trees.set(node.rule!, []);
        this.trees.get(node.rule!)!.push(node);
      }
    }
  }

  blame(parse: Parse, expected: Expectation): Suspect[] {
    const nodes = nodesOf(parse.tree(0));
    const rules = [...parse.rulesUsed()].filter((rule) => rule.span);
    const unused = (lexical: boolean): Suspect[] =>
      rules
        .filter((rule) => this.sentenceCounts.size > 0 && !this.sentenceCounts.has(rule) && isLexical(rule) === lexical)
        .map((rule) => ({ rule, reason: 'is used by no sentence that should parse' }));
    const tiers: (() => Suspect[])[] =
      expected === 'none' || expected === 0n
        ? [
            () => nodes.flatMap((node) => this.disagreement(node) ?? []),
            () => unused(false),
            () => nodes.flatMap((node) => this.novelty(node) ?? []),
            () => unused(true),
          ]
        : [() => parting(parse)];
    for (const tier of [...tiers, () => this.leastUsed(rules)]) {
      const suspects = [...new Map(tier().map((suspect) => [suspect.rule, suspect])).values()];
      if (suspects.length > 0) return suspects.slice(0, MOST_BLAMED);
    }
    return [];
  }

  private usesOf(rule: Rule): Use[] {
    if (!this.uses.has(rule)) this.uses.set(rule, (this.trees.get(rule) ?? []).map(useOf));
    return this.uses.get(rule)!;
  }

  private disagreement(node: Tree): Suspect | undefined {
    const slots = [...useOf(node)];
    // The arguments of a DCG have no names, so any two may be the ones that should agree.
    const named = this.grammar.notation.name !== 'dcg';
    for (const [i, [key, slot]] of slots.entries())
      for (const [otherKey, other] of slots.slice(i + 1)) {
        if (slot.place === other.place || (named && slot.path !== other.path) || overlap(slot, other)) continue;
        const pairs = this.usesOf(node.rule!).filter((use) => use.has(key) && use.has(otherKey));
        if (pairs.length > 0 && pairs.every((use) => overlap(use.get(key)!, use.get(otherKey)!)))
          return { rule: node.rule!, reason: `lets ${this.describe(slot)} go with ${this.describe(other)}` };
      }
    return undefined;
  }

  private novelty(node: Tree): Suspect | undefined {
    for (const [key, slot] of useOf(node)) {
      const seen = this.usesOf(node.rule!).flatMap((use) => use.get(key) ?? []);
      const usual = seen[0]?.atoms.filter((atom) => seen.every(({ atoms }) => atoms.includes(atom)));
      if (slot.place > 0 && seen.length >= FEWEST_USES && usual.length > 0 && !seen.some((it) => overlap(it, slot)))
        return {
          rule: node.rule!,
          reason: `takes ${this.describe(slot)}, where other sentences have ${usual.join(' or ')}`,
        };
    }
    return undefined;
  }

  private leastUsed(rules: readonly Rule[]): Suspect[] {
    const phrasal = rules.filter((rule) => !isLexical(rule));
    return (phrasal.length > 0 ? phrasal : rules)
      .map((rule) => ({ rule, uses: this.sentenceCounts.get(rule) ?? 0 }))
      .sort((a, b) => a.uses - b.uses)
      .map(({ rule, uses }) => ({ rule, reason: `is part of the parse, and of ${count(uses, 'wanted sentence')}` }));
  }

  private describe({ category, path, atoms }: Slot): string {
    const value = atoms.join(' or ');
    return this.grammar.notation.name === 'dcg' ? `${value} in ${category}` : `${path}=${value} in ${category}`;
  }
}

function parting(parse: Parse): Suspect[] {
  const ways = parse.divergence()?.ways ?? [];
  return ways.flatMap(({ rule }) =>
    rule?.span ? [{ rule, reason: 'builds one of the readings where they part' }] : [],
  );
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
      const options = value.kind === 'choice' ? value.options : value.kind === 'constant' ? [value] : undefined;
      if (options)
        slots.set(`${place} ${path}`, { place, path, category: shortName(name), atoms: options.map((it) => it.name) });
    };
    for (const feature of features) add(feature.name, feature.value);
  });
  return slots;
}
