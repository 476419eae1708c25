// Parent :- true.                  % a head cannot be a variable
// foo(1).foo(2).                   % without a space, the dot is access to a dict
import { isCall, isCallable } from '../../../syntax/prolog/nodes';
import { insert } from '../edits';
import { expandsTerms } from '../model/blind-spots';
import type { Lint } from './lint';
import { problem } from './lint';

export const notCallable: Lint = (scope) => {
  const { document } = scope;
  const problems = document.outline.entries.flatMap(({ clause, parts: { head, module }, setting }) => {
    if (!head || !clause.term || setting.compiled !== 'always' || module === '') return [];
    if (isCall(head, '.', 2) && head.form === 'infix') {
      const fix = { title: 'Start a new line', edits: [insert(document, head.nameEnd, '\n')], preferred: true };
      const message = 'A full stop ends a clause only if a space or a line end follows it.';
      return [problem(scope, { start: head.nameStart, end: head.nameEnd }, 'error', 'not-callable', message, [fix])];
    }
    if (isCallable(head) || !['variable', 'number', 'text'].includes(head.kind)) return [];
    const advice = head.kind === 'variable' ? 'a variable. Start its name in lower case' : 'a number or a string';
    return [problem(scope, head, 'error', 'not-callable', `The head of a clause cannot be ${advice}.`)];
  });
  return problems.length > 0 && scope.members.some((member) => expandsTerms(member)) ? [] : problems;
};
