import { TooLarge } from './features/node';
import type { Category, Grammar, Rule } from './model';
import { parserFor } from './parser';

/** The rules with a daughter that has rules of its own, yet unifies with none of their mothers. */
export function neverApplies(grammar: Grammar): { rule: Rule; daughter: Category }[] {
  const { program } = parserFor(grammar).deducer;
  const { unifier } = program;
  return program.productions.flatMap((production) => {
    const { rule, steps, daughters } = production;
    const tested = [...steps.keys()].filter(
      (i) => daughters[i].kind === 'structure' && steps[i].productions.length > 0 && steps[i].type !== 'prolog',
    );
    if (!rule || rule.procedural || !tested.some((i) => (daughters[i] as Category).features.length > 0)) return [];
    try {
      const pattern = program.instantiate(production);
      const misfit = tested.find(
        (i) =>
          pattern &&
          !steps[i].productions.some((other) => {
            const mother = (other.pattern ?? program.instantiate(other))?.mother;
            return mother && (other.pattern!.computed.length > 0 || unifier.unifiable(pattern.body[i], mother));
          }),
      );
      return misfit === undefined ? [] : [{ rule, daughter: daughters[misfit] as Category }];
    } catch (error) {
      if (error instanceof TooLarge) return [];
      throw error;
    }
  });
}
