/** Changes a rule by unification, and writes the result as the grammar's author would. */
import type { Node } from './features/node';
import { deref } from './features/node';
import type { Scope, Vocabulary } from './features/vocabulary';
import type { Category, Daughter, Grammar, Rule, Value } from './model';
import { featureOf } from './model';
import { eachValue, isAnonymous, valuesOf } from './notations/values';
import { listAt } from './values';

/**
 * `change` binds the graphs of the mother and the daughters, and may ask for the `result` so far. Undefined if it
 * returns false.
 */
export function rewrite(
  vocabulary: Vocabulary,
  rule: Rule,
  change: (nodes: readonly Node[], result: () => Rule) => boolean,
): Rule | undefined {
  return vocabulary.unifier.briefly(() => {
    const scope: Scope = new Map();
    const nodes = vocabulary.nodesOf(valuesOf(rule), scope);
    const result = (): Rule => ruleOf(vocabulary, rule, nodes!, scope);
    return nodes && change(nodes, result) ? result() : undefined;
  });
}

function ruleOf(vocabulary: Vocabulary, rule: Rule, nodes: readonly Node[], scope: Scope): Rule {
  const own = new Map([...scope].reverse().map(([name, node]) => [deref(node), name]));
  const taken = new Set([...scope.keys()].map((name) => name.toLowerCase()));
  const values = vocabulary.valuesOf(nodes, (node, feature) => {
    const slots = nodes
      .map(deref)
      .flatMap(({ name, keys, args }) =>
        keys.filter((_, i) => deref(args[i]) === node).map((key) => `${name.text}\0${key.text}`),
      );
    return own.get(node) ?? newName(vocabulary.grammar, slots, feature, taken);
  });
  const daughters = rule.daughters.map((daughter, i): Daughter =>
    daughter.kind === 'structure'
      ? laidOutLike(daughter, values[i + 1] as Category)
      : { ...daughter, value: values[i + 1] },
  );
  return { ...rule, mother: laidOutLike(rule.mother, values[0] as Category), daughters };
}

/** The old features keep their order, and those that were spelt `_` stay. */
function laidOutLike(old: Category, changed: Category): Category {
  const kept = old.features.flatMap(({ name, value }) => {
    const now = featureOf(changed, name) ?? (value.kind === 'variable' ? value : undefined);
    return now ? [{ name, value: isAnonymous(now) ? value : now }] : [];
  });
  const added = changed.features.filter(({ name }) => !featureOf(old, name));
  const features = [...kept];
  for (const feature of added) {
    const before = changed.features[changed.features.indexOf(feature) - 1];
    features.splice(features.findIndex(({ name }) => name === before?.name) + 1, 0, feature);
  }
  return { ...changed, features };
}

const habits = new WeakMap<Grammar, Map<string, string[]>>();

/** The name that the grammar most often gives to this feature's variable, if it is still free. */
function newName(grammar: Grammar, slots: readonly string[], feature = '', taken: Set<string>): string {
  const names = habits.get(grammar) ?? habits.set(grammar, variableNames(grammar)).get(grammar)!;
  const positional = grammar.notation.name === 'dcg';
  const usual = (positional ? slots : [feature]).flatMap((key) => names.get(key) ?? []);
  const uses = new Map<string, number>();
  for (const name of usual) uses.set(name, (uses.get(name) ?? 0) + 1);
  const letter = /\p{L}/u.exec(feature)?.[0] ?? 'x';
  const initial = grammar.notation.name === 'nltk' ? letter.toLowerCase() : letter.toUpperCase();
  const wishes = [...[...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!), initial];
  let name = wishes.find((wish) => !taken.has(wish.toLowerCase()));
  for (let n = 1; name === undefined; n++) if (!taken.has(`${wishes[0]}${n}`.toLowerCase())) name = `${wishes[0]}${n}`;
  taken.add(name.toLowerCase());
  return name;
}

function variableNames({ rules, notation }: Grammar): Map<string, string[]> {
  const names = new Map<string, string[]>();
  const note = (value: Value): void => {
    if (value.kind !== 'structure') return;
    for (const feature of value.features) {
      const key = notation.name === 'dcg' ? `${value.name}\0${feature.name}` : feature.name;
      const parts = feature.value.kind === 'application' ? [feature.value] : [];
      if (feature.value.kind === 'variable' && feature.value.name[0] !== '_')
        listAt(names, key).push(feature.value.name);
      eachValue(
        parts,
        (part) => part.kind === 'variable' && part.name[0] !== '_' && listAt(names, key).push(part.name),
      );
    }
  };
  for (const rule of rules) eachValue(valuesOf(rule), note);
  return names;
}
