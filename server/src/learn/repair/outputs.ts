/** Features that only build a result. No sentence says what they should be, so they follow the rule's relatives. */
import { slotOf } from '../../grammar/deduction/output-features';
import type { Program } from '../../grammar/deduction/program';
import type { Category, Rule, Value } from '../../grammar/model';
import { categoriesOf, featureOf, shortName } from '../../grammar/model';
import { variablesIn, withFeature } from '../../grammar/values';

export function outputsOf({ outputs }: Program, { name }: Category): string[] {
  return [...outputs]
    .filter((slot) => slot.startsWith(slotOf({ name }, '')))
    .map((slot) => slot.slice(name.length + 1));
}

/** Where a grammar builds parse trees, as in `np(np(D, N))`, so does the rule. A lone daughter's result is passed up. */
export function withOutputs(program: Program, rule: Rule): Rule {
  const [feature, ...more] = outputsOf(program, rule.mother);
  if (feature === undefined || more.length > 0) return rule;
  const taken = new Set([rule.mother, ...categoriesOf(rule)].flatMap(variablesIn));
  const parts: Value[] = [];
  const daughters = rule.daughters.map((daughter) => {
    const [own] = daughter.kind === 'structure' ? outputsOf(program, daughter) : [];
    if (daughter.kind !== 'structure' || own === undefined) return daughter;
    const stem = shortName(daughter.name);
    let name =
      program.grammar.notation.name === 'nltk'
        ? stem.toLowerCase()
        : stem.length < 3
          ? stem.toUpperCase()
          : stem[0].toUpperCase() + stem.slice(1);
    while (taken.has(name)) name += '1';
    taken.add(name);
    parts.push({ kind: 'variable', name });
    return withFeature(daughter, own, parts.at(-1));
  });
  const buildsTrees = program.grammar.rules.some(({ mother }) => {
    const value = featureOf(mother, outputsOf(program, mother)[0] ?? '');
    return value?.kind === 'application' && value.name === shortName(mother.name);
  });
  if (parts.length === 0 || (!buildsTrees && parts.length > 1)) return rule;
  const result: Value = buildsTrees
    ? { kind: 'application', name: shortName(rule.mother.name), args: parts }
    : parts[0];
  return { ...rule, mother: withFeature(rule.mother, feature, result), daughters };
}

/** A copy of a value in which `change` has replaced whichever parts it gives something for. */
export function mapValue(value: Value, change: (part: Value) => Value | undefined): Value {
  const changed = change(value);
  if (changed) return changed;
  if (value.kind === 'application') return { ...value, args: value.args.map((arg) => mapValue(arg, change)) };
  if (value.kind !== 'structure') return value;
  return {
    ...value,
    features: value.features.map((feature) => ({ ...feature, value: mapValue(feature.value, change) })),
  };
}
