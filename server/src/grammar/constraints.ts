/** The linguistic constraints of Cussens and Pulman that a single rule can be held to. */
import { listing } from '../text/wording';
import { nameOf, structure, variable } from './features/node';
import type { Category, Grammar, Rule, Value } from './model';
import { categoriesOf, featureOf, isLexical, shortName } from './model';
import { parserFor } from './parser';
import type { Gaps, Principles } from './principles';
import { halvesOf, headOf, isSame, principlesOf } from './principles';
import type { Violation } from './results';
import { rewrite } from './rewrite';
import { variablesIn, withFeature } from './values';

/** Only what the grammar declares is checked. */
export function violationsOf(grammar: Grammar, rule: Rule, disabled: readonly string[] = []): Violation[] {
  if (!grammar.heads?.size && !grammar.gap) return [];
  return violationsUnder(principlesOf(grammar, false), grammar, rule).filter(
    ({ constraint }) => !disabled.includes(constraint),
  );
}

export function violationsUnder(principles: Principles, grammar: Grammar, rule: Rule): Violation[] {
  if (rule.procedural) return [];
  return [
    ...headViolations(principles, grammar, rule),
    ...(principles.gaps ? gapViolations(principles.gaps, rule) : []),
  ];
}

function headViolations({ heads, headFeatures }: Principles, grammar: Grammar, rule: Rule): Violation[] {
  const { mother } = rule;
  const allowed = heads.get(mother.name);
  if (!allowed || categoriesOf(rule).length === 0) return [];
  const head = headOf(rule, heads);
  if (!head) {
    const message = `This rule has no head: ${shortName(mother.name)} needs ${listing(allowed.map(shortName), 'or')} among its daughters.`;
    return [{ constraint: 'head-present', message, span: mother.span }];
  }
  const unshared = (daughter: Category): (readonly [string, string])[] =>
    headFeatures(mother.name, daughter.name).filter(
      ([name, other]) =>
        !isSame(featureOf(mother, name), featureOf(daughter, other)) &&
        !sameTerm(featureOf(mother, name), featureOf(daughter, other)),
    );
  if (categoriesOf(rule).some((daughter) => allowed.includes(daughter.name) && unshared(daughter).length === 0))
    return [];
  const { vocabulary } = parserFor(grammar).deducer.program;
  return unshared(head).map(([name, other]) => {
    const share = (base: Rule): Rule | undefined =>
      rewrite(vocabulary, base, (nodes) => {
        const value = variable();
        const holds = (at: number, feature: string): boolean =>
          vocabulary.unifier.unify(nodes[at], structure(nameOf(''), [[nameOf(feature), value]]));
        return holds(0, name) && holds(1 + rule.daughters.indexOf(head), other);
      });
    const fixed = share(rule) ?? share({ ...rule, mother: withFeature(mother, name, { kind: 'variable', name: '_' }) });
    return {
      constraint: 'head-features',
      message: `The head feature ${name} is not shared between ${shortName(mother.name)} and its head ${shortName(head.name)}.`,
      span: mother.features.find((feature) => feature.name === name)?.span ?? mother.span,
      fix: fixed && { title: `Share ${name} with the head`, rule: fixed },
    };
  });
}

/** Equal compound values, such as one list written twice. */
function sameTerm(a: Value | undefined, b: Value | undefined): boolean {
  if (a?.kind !== 'application' || b?.kind !== 'application') return false;
  return (
    a.name === b.name &&
    a.args.length === b.args.length &&
    a.args.every((arg, i) => isSame(arg, b.args[i]) || sameTerm(arg, b.args[i]))
  );
}

/** Before and after. A variable for the whole pair stands for two of its own. */
function endsOf(gaps: Gaps, category: Category): readonly Value[] | undefined {
  const feature = gaps.features.get(category.name);
  if (feature === undefined) return undefined;
  const value = featureOf(category, feature);
  const whole = value?.kind === 'variable' && value.name !== '_' ? value.name : undefined;
  return halvesOf(value) ?? ['in', 'out'].map((end) => ({ kind: 'variable', name: whole ? `${whole} ${end}` : '_' }));
}

function isFiller(value: Value, gaps: Gaps): boolean {
  return value.kind !== 'variable' && !isSame(value, gaps.none);
}

/** A daughter that stands outside the thread: it has no gap, or it is the one that expects a filler's gap. */
function standsApart([before, after]: readonly Value[], gaps: Gaps): boolean {
  return isSame(before, after) || (isFiller(before, gaps) && isSame(after, gaps.none));
}

function gapViolations(gaps: Gaps, rule: Rule): Violation[] {
  const [first, last] = endsOf(gaps, rule.mother) ?? [gaps.none, gaps.none];
  if (categoriesOf(rule).length === 0 && !isLexical(rule) && isFiller(first, gaps)) return [];
  let thread = first;
  let broken: Category | undefined;
  for (const daughter of categoriesOf(rule)) {
    const ends = endsOf(gaps, daughter);
    if (ends && isSame(thread, ends[0])) thread = ends[1];
    else if (ends && !standsApart(ends, gaps)) broken ??= daughter;
  }
  if (!broken && isSame(thread, last)) return [];
  const message = broken
    ? `The gap is not threaded into ${shortName(broken.name)}: it must come in from the mother or the daughter before, or be closed off.`
    : `The gap is not threaded out of ${shortName(rule.mother.name)}: what leaves the mother must be what leaves its last daughter.`;
  const through = categoriesOf(rule).filter((daughter) => {
    const ends = endsOf(gaps, daughter);
    return ends && !standsApart(ends, gaps);
  });
  const fix = { title: 'Thread the gap through the daughters', rule: threaded(gaps, rule, through) };
  return [{ constraint: 'gap-threading', message, span: (broken ?? rule.mother).span, fix }];
}

/** Passes the mother's gap through these daughters in turn. If the mother takes no gap, neither do they. */
export function threaded(gaps: Gaps, rule: Rule, through: readonly Category[]): Rule {
  const set = (category: Category, value: Value): Category =>
    withFeature(category, gaps.features.get(category.name)!, value);
  const change = (value: (at: number) => Value): Rule['daughters'] =>
    rule.daughters.map((daughter) =>
      daughter.kind === 'structure' && through.includes(daughter)
        ? set(daughter, value(through.indexOf(daughter)))
        : daughter,
    );
  if (!gaps.features.has(rule.mother.name))
    return { ...rule, daughters: change(() => gaps.pair(gaps.none, gaps.none)) };
  const taken = new Set([rule.mother, ...categoriesOf(rule)].flatMap(variablesIn));
  const fresh = (stem: string): Value => {
    let name = stem;
    for (let n = 2; taken.has(name); n++) name = stem + n;
    taken.add(name);
    return { kind: 'variable', name };
  };
  if (through.length < 2) {
    const gap = fresh('G');
    return {
      ...rule,
      mother: set(rule.mother, through.length === 0 ? gaps.pair(gap, gap) : gap),
      daughters: change(() => gap),
    };
  }
  const points = [fresh('In'), ...through.slice(1).map(() => fresh('Next')), fresh('Out')];
  return {
    ...rule,
    mother: set(rule.mother, gaps.pair(points[0], points.at(-1)!)),
    daughters: change((at) => gaps.pair(points[at], points[at + 1])),
  };
}
