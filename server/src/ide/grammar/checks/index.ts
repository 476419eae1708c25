/** The checks that need no test sentence. */
import type { WrittenGrammar } from '../../../grammar/notations/written';
import type { Problem } from '../../../text/problem';
import { extensionOf } from '../../../text/uri';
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

const checked = new WeakMap<WrittenGrammar, { settings: Settings; isWhole: boolean; problems: Problem[] }>();

/** Whether the file is meant as one grammar. A Prolog file shows that by a suite, a directive or the extension `.dcg`. */
export function isWholeGrammar(grammar: WrittenGrammar, hasSuite: boolean): boolean {
  return (
    grammar.notation.name !== 'dcg' ||
    hasSuite ||
    grammar.mentions.length > 0 ||
    !grammar.startIsImplicit ||
    extensionOf(grammar.source.uri) === '.dcg'
  );
}

/** Nothing but plain grammar rules and facts, with words as terminals. A program that merely holds a DCG has more. */
export function isBareGrammar({ rules, definitions, source }: WrittenGrammar): boolean {
  const hasWords = rules.some(({ daughters }) =>
    daughters.some((it) => it.kind === 'word' && it.value.kind === 'constant' && !it.value.type),
  );
  const isProgram = /^:-\s*(module|multifile|dynamic|include|consult|ensure_loaded|\[)/m.test(source.text);
  return (
    hasWords &&
    !isProgram &&
    rules.every((rule) => !rule.procedural) &&
    definitions.every(({ body }) => body.length === 0)
  );
}

export function checkGrammar(grammar: WrittenGrammar, settings: Settings, hasSuite: boolean): Problem[] {
  const isWhole = isWholeGrammar(grammar, hasSuite);
  const known = checked.get(grammar);
  if (known?.settings === settings && known.isWhole === isWhole) return known.problems;
  // The Prolog checks report a DCG's syntax errors, and know the operators that it imports.
  const read = grammar.problems.filter(({ code }) => grammar.notation.name !== 'dcg' || code !== 'syntax');
  const checks = isWhole || isBareGrammar(grammar) ? CHECKS : [];
  const problems = [...read, ...checks.flatMap((check) => problemsOf(grammar, check({ grammar, settings, isWhole })))];
  checked.set(grammar, { settings, isWhole, problems });
  return problems;
}
