// :- if(current_prolog_flag(threads, true)).      % there is no :- endif.
import { endWithComment, insert, removeLines } from '../edits';
import type { Lint } from './lint';
import { problem } from './lint';

const CODE = 'unbalanced-conditional';

export const unbalancedConditionals: Lint = (scope) => {
  const { document } = scope;
  const { strays, unclosed } = document.outline.conditions;
  if (strays.length + unclosed.length === 0 || document.brokenHeads().includes(':-')) return [];
  const close = insert(document, endWithComment(document, document.file.clauses.at(-1)!), '\n:- endif.');
  return [
    ...strays.map((clause) =>
      problem(scope, clause, 'error', CODE, 'There is no “:- if” for this directive to belong to.', [
        { title: 'Remove it', edits: [removeLines(document, clause)] },
      ]),
    ),
    ...unclosed.map((clause) =>
      problem(scope, clause, 'error', CODE, 'This “:- if” has no “:- endif”.', [
        { title: 'Close it at the end of the file', edits: [close] },
      ]),
    ),
  ];
};
