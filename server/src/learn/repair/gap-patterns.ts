/** The three ways in which a rule can treat gaps: it introduces one, threads it, or discharges it. */
import { threaded } from '../../grammar/constraints';
import type { Category, Grammar, Rule, Value } from '../../grammar/model';
import { categoriesOf, featureOf, SLASH } from '../../grammar/model';
import { NAME_FEATURE } from '../../grammar/notations/nltk-read';
import type { Gaps } from '../../grammar/principles';
import { halvesOf, isSame } from '../../grammar/principles';
import { withFeature } from '../../grammar/values';

export interface Patterned {
  readonly rule: Rule;
  readonly prior: number;
}

const INTRODUCING = -1.5;
const DISCHARGING = 3.5;

function bare(name: string): Category {
  return { kind: 'structure', name, features: [] };
}

function replaced(rule: Rule, daughter: Category, replacement: Category): Rule {
  return { ...rule, daughters: rule.daughters.map((other) => (other === daughter ? replacement : other)) };
}

/** For a rule that has no features yet. */
export function threadingPatterns(grammar: Grammar, gaps: Gaps, rule: Rule): Patterned[] {
  const withGap = (category: Category, before: Value): Category =>
    withFeature(category, gaps.features.get(category.name)!, gaps.pair(before, gaps.none));
  const fillers = fillersOf(grammar, gaps);
  const daughters = categoriesOf(rule);
  if (rule.daughters.length === 0 && gaps.features.has(rule.mother.name)) {
    const discharging = {
      ...rule,
      mother: withGap(rule.mother, fillers.get(rule.mother.name) ?? bare(rule.mother.name)),
    };
    return [
      { rule: discharging, prior: DISCHARGING },
      { rule: threaded(gaps, rule, []), prior: -1 },
    ];
  }
  const carriers = daughters.filter(({ name }) => gaps.features.has(name));
  const closing = (base: Rule, islands: readonly Category[]): Rule =>
    islands.reduce((it, island) => replaced(it, island, withGap(island, gaps.none)), base);
  const patterns: Patterned[] = [];
  for (let bits = 0; bits < (gaps.features.has(rule.mother.name) ? 2 ** carriers.length : 1); bits++) {
    const through = carriers.filter((_, i) => (bits >> i) & 1);
    const islands = carriers.filter((carrier) => !through.includes(carrier));
    const odds = (carrier: Category): number =>
      islandOdds(grammar, gaps, rule.mother, carrier) - (carrier === carriers.at(-1) ? 2 : 0);
    const unusual = carriers.reduce(
      (sum, carrier) => sum + Math.min(0, through.includes(carrier) ? -odds(carrier) : odds(carrier)),
      0,
    );
    patterns.push({
      rule: threaded(gaps, closing(rule, islands), through),
      prior: gaps.features.has(rule.mother.name) ? unusual : 0,
    });
  }
  for (const host of carriers)
    for (const [name, filler] of fillers) {
      const closed = closing(
        replaced(rule, host, withGap(host, filler)),
        carriers.filter((carrier) => carrier !== host),
      );
      const hasFiller = daughters.some((sister) => sister !== host && sister.name === name);
      patterns.push({ rule: threaded(gaps, closed, []), prior: hasFiller ? INTRODUCING : 2 * INTRODUCING });
    }
  return patterns;
}

/** What the grammar puts in a gap, by the name of the category that it stands for, with its features left open. */
function fillersOf({ rules }: Grammar, gaps: Gaps): Map<string, Value> {
  const fillers = new Map<string, Value>();
  for (const rule of rules)
    for (const category of [rule.mother, ...categoriesOf(rule)]) {
      const [filler] = halvesOf(featureOf(category, gaps.features.get(category.name) ?? '')) ?? [];
      if (!filler || filler.kind === 'variable' || filler.kind === 'choice' || isSame(filler, gaps.none)) continue;
      const open: Value =
        filler.kind === 'structure'
          ? bare(filler.name)
          : filler.kind === 'application'
            ? { ...filler, args: filler.args.map(() => ({ kind: 'variable', name: '_' })) }
            : filler;
      fillers.set([...gaps.features.keys()].find((name) => name.split('//')[0] === filler.name) ?? filler.name, open);
    }
  return fillers;
}

/** Log odds that the grammar closes such a daughter off, most of all under the same mother. */
function islandOdds({ rules }: Grammar, gaps: Gaps, mother: Category, daughter: Category): number {
  let [closed, open] = [0.3, 0.5];
  for (const rule of rules)
    for (const other of gaps.features.has(rule.mother.name) ? categoriesOf(rule) : []) {
      if (other.name !== daughter.name) continue;
      const halves = halvesOf(featureOf(other, gaps.features.get(other.name)!));
      const weight = rule.mother.name === mother.name ? 1 : 0.1;
      if (halves && isSame(halves[0], halves[1])) closed += weight;
      else open += weight;
    }
  return Math.log(closed / open);
}

/** NLTK's slash categories do the same work, with a rule of their own for each path that a gap can take. */
export function slashPatterns(grammar: Grammar, rule: Rule): Patterned[] {
  const slashes = grammar.rules
    .flatMap((other) => [other.mother, ...categoriesOf(other)])
    .flatMap((category) => featureOf(category, SLASH) ?? []);
  const named = (name: string): Value => withFeature(bare(name), NAME_FEATURE, { kind: 'constant', name });
  if (rule.daughters.length === 0)
    return [
      { rule: { ...rule, mother: withFeature(rule.mother, SLASH, named(rule.mother.name)) }, prior: DISCHARGING },
      { rule, prior: -1 },
    ];
  const any = withFeature(bare(''), NAME_FEATURE, { kind: 'variable', name: 'x' });
  const daughters = categoriesOf(rule);
  const fillers = new Set(slashes.flatMap((value) => (value.kind === 'structure' && value.name ? [value.name] : [])));
  const slashing = (host: Category, value: Value): Rule => replaced(rule, host, withFeature(host, SLASH, value));
  return [
    { rule, prior: 0 },
    ...daughters.map((host) => ({
      rule: { ...slashing(host, any), mother: withFeature(rule.mother, SLASH, any) },
      prior: host === daughters.at(-1) ? -0.3 : -1.5,
    })),
    ...daughters.flatMap((host) =>
      [...fillers].map((name) => ({
        rule: slashing(host, named(name)),
        prior: daughters.some((sister) => sister !== host && sister.name === name) ? INTRODUCING / 2 : 2 * INTRODUCING,
      })),
    ),
  ];
}
