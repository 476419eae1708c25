import type { Load } from '../../../syntax/prolog/directives';
import { operatorsOf } from '../../../syntax/prolog/directives';
import { childrenOf, isCall } from '../../../syntax/prolog/nodes';
import type { Operator } from '../../../syntax/prolog/operators';
import { STANDARD_OPERATORS } from '../../../syntax/prolog/operators';
import type { Document } from './document';
import { qualifierOf } from './signature';

/** The operators that loading a file brings: all those of a plain file, and those that a module hands on. */
export function exportedOperators(document: Document, operatorsFrom: (load: Load) => readonly Operator[]): Operator[] {
  const { directives, loads } = document.outline;
  if (!document.isModule) return document.file.state.operators.beyond(STANDARD_OPERATORS);
  const declared = directives.flatMap((goal) => {
    if (goal.kind === 'compound' && goal.name === 'module' && goal.args[1]) return childrenOf(goal.args[1]);
    return isCall(goal, 'op', 3) && ['user', 'system'].includes(qualifierOf(goal.args[2]) ?? '') ? [goal] : [];
  });
  return [
    ...declared.flatMap(operatorsOf),
    ...loads.filter(({ how }) => how === 'reexport').flatMap((load) => operatorsFrom(load)),
  ];
}
