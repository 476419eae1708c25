/** The checks that need no test sentence. */
import type { WrittenGrammar } from '../../../grammar/notations/written';
import type { Problem } from '../../../text/problem';
import type { Settings } from '../../provider';
import { undefinedCategories, unproductiveCategories, unreachableCategories } from './categories';
import type { Check } from './check';
import { problemsOf } from './check';
import { cycles } from './cycles';
import { constraintViolations, duplicateRules, probabilitySums, uselessRules } from './rules';
import { featureSpelling, singletonVariables, valueSpelling } from './spelling';

const CHECKS: readonly Check[] = [
  undefinedCategories,
  unreachableCategories,
  unproductiveCategories,
  featureSpelling,
  valueSpelling,
  singletonVariables,
  uselessRules,
  duplicateRules,
  cycles,
  constraintViolations,
  probabilitySums,
];

/** The Prolog checks report a DCG's syntax errors, and know the operators that it imports. */
export function readingProblems({ problems, notation }: WrittenGrammar): Problem[] {
  return problems.filter(({ code }) => notation.name !== 'dcg' || code !== 'syntax');
}

/** `isWhole` is false for a DCG that may have several entry points. */
export function checkGrammar(grammar: WrittenGrammar, settings: Settings, isWhole: boolean): Problem[] {
  const found = CHECKS.flatMap((check) => problemsOf(grammar, check({ grammar, settings, isWhole })));
  return [...readingProblems(grammar), ...found];
}
