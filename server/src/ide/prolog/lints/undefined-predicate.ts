// last_of(List, X) :- revrse(List, [X|_]).      % revrse/2 is not defined
import type { Problem } from '../../../text/problem';
import { definedUnseen, isInInstalledLibrary, isOpaque, isQualifiedElsewhere } from '../model/blind-spots';
import { COMPILER_DIRECTIVES, DESKTOP_PREDICATES, GRAMMAR_DIRECTIVES, LEARNING_DIRECTIVES } from '../model/conventions';
import type { Reference } from '../model/reference';
import type { Scope } from '../model/scope';
import { indicator } from '../model/signature';
import { formatInGrammar, wrongKindOfCall } from './grammar-call';
import type { Lint } from './lint';
import { problem } from './lint';
import { Remedies } from './undefined-remedies';

export const undefinedPredicates: Lint = (scope) => {
  const calls = scope.calls.filter(({ role, uncertain }) => role === 'call' && !uncertain);
  const unresolved = calls.filter((call) => !scope.resolve(call) && isJudged(scope, call));
  const misplaced = calls.flatMap((call) => formatInGrammar(scope, call) ?? []);
  if (unresolved.length === 0 || [scope, ...scope.user].some(isOpaque)) return misplaced;

  const unseen = definedUnseen(scope);
  const excused = new Map<string, boolean>();
  const isExcused = (call: Reference): boolean => {
    if (!excused.has(call.key)) {
      const elsewhere = (): boolean => scope.document.isModule && isQualifiedElsewhere(scope, call.name);
      excused.set(
        call.key,
        unseen.has(call.key) || unseen.has(call.name) || isInInstalledLibrary(scope, call) || elsewhere(),
      );
    }
    return excused.get(call.key)!;
  };
  const remedies = new Remedies(scope);
  const report = (call: Reference): Problem => {
    const { advice, fixes } = remedies.for(call);
    const code = call.nonterminal ? 'undefined-nonterminal' : 'undefined-predicate';
    return problem(scope, call, 'warning', code, `${indicator(call)} is not defined.${advice}`, fixes);
  };
  return [
    ...misplaced,
    ...unresolved.filter((call) => !isExcused(call)).map((call) => wrongKindOfCall(scope, call) ?? report(call)),
  ];
};

function isJudged(scope: Scope, call: Reference): boolean {
  const { outline } = scope.document;
  if (call.name.startsWith('$') || DESKTOP_PREDICATES.test(call.name)) return false;
  if (call.module !== undefined) return call.module === outline.module?.name || isIntoKnownModule(scope, call.module);
  if (call.name === 'call' && call.arity > 0) return false;
  if (scope.document.entryAt(call.start)?.parts.kind !== 'directive') return true;
  if (COMPILER_DIRECTIVES.has(call.key) || LEARNING_DIRECTIVES.has(call.key)) return false;
  return !(GRAMMAR_DIRECTIVES.has(call.key) && outline.entries.some(({ parts }) => parts.kind === 'grammar-rule'));
}

/** Any other module may be made or filled while the program runs. */
function isIntoKnownModule(scope: Scope, name: string): boolean {
  const module = scope.imports.find(
    ({ from }) => from && 'outline' in from && from.outline.module?.name === name,
  )?.from;
  return (
    !!module && 'outline' in module && !isOpaque(scope.project.scope(module)) && !module.source.text.includes('assert')
  );
}
