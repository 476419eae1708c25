import type { Rule, Value } from '../model';

const OPERATIONS = new Map<string, (a: number, b: number) => number>([
  ['*', (a, b) => a * b],
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['/', (a, b) => a / b],
  ['**', Math.pow],
  ['^', Math.pow],
  ['min', Math.min],
  ['max', Math.max],
  ['sqrt', Math.sqrt],
]);

/** A rule's preference, from those of its first categories and words. The rest count as 1, the maximum. */
export function preferenceOf(rule: Rule | undefined, known: readonly number[]): number {
  const weight = rule?.weight ?? 1;
  if (!rule?.preference) return known.reduce((product, value) => product * value, weight);
  const { variables, formula } = rule.preference;
  const evaluate = (value: Value): number => {
    if (value.kind === 'variable') return known[variables.indexOf(value.name)] ?? 1;
    if (value.kind === 'constant') return Number(value.name);
    if (value.kind !== 'application') return NaN;
    const [a, b] = value.args.map(evaluate);
    return OPERATIONS.get(value.name)?.(a, b) ?? NaN;
  };
  return weight * evaluate(formula) || 0;
}
