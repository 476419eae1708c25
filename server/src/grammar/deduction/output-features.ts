/**
 * A feature that only builds a result, such as a parse tree or a formula, can never fail a parse, but it makes every
 * reading a different item. The chart leaves such features out, and trees put them back.
 */
import type { Category, Grammar, Rule } from '../model';
import { categoriesOf } from '../model';
import { valueOf } from '../notations/values';
import { listAt, variablesIn } from '../values';

export function slotOf(category: Pick<Category, 'name'>, feature: string): string {
  return `${category.name}\0${feature}`;
}

export function outputSlots(grammar: Grammar): Set<string> {
  if (grammar.types?.size) return new Set();
  const building = grammar.rules.flatMap(({ mother }) =>
    mother.features
      .filter(({ value }) => value.kind === 'application' && variablesIn(value).length > 0)
      .map(({ name }) => slotOf(mother, name)),
  );
  if (building.length === 0) return new Set();
  const slots = connectedSlots(grammar.rules, building);
  for (const { name, value } of grammar.startIsImplicit
    ? grammar.start.features.filter((it) => it.value.kind !== 'application')
    : grammar.start.features)
    if (value.kind !== 'variable' || variablesIn(grammar.start).filter((other) => other === value.name).length > 1)
      slots.delete(slotOf(grammar.start, name));
  if (grammar.phonology) slots.delete(slotOf(grammar.start, grammar.phonology));
  for (let size = -1; size !== slots.size;) {
    size = slots.size;
    for (const rule of grammar.rules) dropTested(rule, slots, grammar);
  }
  // A feature that merely happens to go untested builds nothing, and a new rule may yet test it.
  const feeding = connectedSlots(
    grammar.rules,
    building.filter((slot) => slots.has(slot)),
  );
  return new Set([...slots].filter((slot) => feeding.has(slot)));
}

/** The slots that share a variable with these, directly or through others. */
export function connectedSlots(rules: readonly Rule[], from: readonly string[]): Set<string> {
  const neighbours = new Map<string, string[][]>();
  for (const rule of rules) {
    const byVariable = new Map<string, string[]>();
    for (const category of [rule.mother, ...categoriesOf(rule)])
      for (const { name, value } of category.features)
        for (const variable of variablesIn(value)) {
          const slot = slotOf(category, name);
          const group = listAt(byVariable, variable);
          group.push(slot);
          listAt(neighbours, slot).push(group);
        }
  }
  const found = new Set(from);
  for (const slot of found) for (const group of neighbours.get(slot) ?? []) group.forEach((other) => found.add(other));
  return found;
}

/** A daughter's slot is tested unless it holds a variable that goes nowhere but into the mother's output. */
function dropTested(rule: Rule, slots: Set<string>, grammar: Grammar): void {
  const { mother } = rule;
  const elsewhere = [
    ...rule.daughters.map(valueOf),
    ...mother.features.filter(({ name }) => !slots.has(slotOf(mother, name))).map(({ value }) => value),
  ].flatMap(variablesIn);
  for (const category of categoriesOf(rule))
    for (const { name, value } of category.features) {
      const free = value.kind === 'variable' && elsewhere.indexOf(value.name) === elsewhere.lastIndexOf(value.name);
      if (!free) slots.delete(slotOf(category, name));
    }
  // What runs top-down may read any of its arguments.
  if (rule.procedural || grammar.goalTypes?.has(mother.name))
    for (const { name } of mother.features) slots.delete(slotOf(mother, name));
}
