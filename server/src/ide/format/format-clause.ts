import { termOf } from '../../logic/read';
import { variantKey } from '../../logic/walk';
import { parseClause } from '../../syntax/prolog/clause';
import { Mistake } from '../../syntax/prolog/mistake';
import { childrenOf } from '../../syntax/prolog/nodes';
import type { OperatorTable } from '../../syntax/prolog/operators';
import { End } from '../../syntax/prolog/tokens';
import type { Node } from '../../syntax/prolog/tree';
import { layOutClause } from './clause-layout';
import { ClauseText } from './clause-text';
import { MARK } from './columns';
import { isInfix } from './term-layout';

export interface Style {
  readonly indent: number;
  readonly lineEnd: string;
}

/** Layout recurses on nesting, and so much of it would leave no room on a line anyway. */
const MAX_DEPTH = 60;
/** Line breaks that one round adds are the writer's own to the next, which now and then moves something else. */
const MAX_ROUNDS = 5;

/**
 * The clause laid out so that another run leaves it alone. The result is read back and compared with the original,
 * and is undefined in place of anything that differs.
 */
export function formatClause(
  original: string,
  operators: OperatorTable,
  { indent, lineEnd }: Style,
): string | undefined {
  if (original.includes(MARK)) return undefined;
  let current = original;
  let meaning: string | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const text = new ClauseText(current);
    const node = text.tokens.at(-1)?.tokenType === End ? parseClause(text.tokens, operators) : undefined;
    if (!node || node instanceof Mistake || isTooDeep(node, operators)) return undefined;
    if (meaning !== undefined && meaningOf(text, node) !== meaning) return undefined;
    const next = layOutClause(text, node, operators, indent).replace(/(?<!\r)\n/g, lineEnd);
    if (next === current) return current;
    meaning ??= meaningOf(text, node);
    current = next;
  }
  return undefined;
}

function meaningOf(text: ClauseText, node: Node): string {
  return [variantKey(termOf(node)), ...text.comments.map((comment) => text.slice(comment))].join('\0');
}

function isTooDeep(root: Node, operators: OperatorTable): boolean {
  const priorityOf = (node: Node): number | undefined =>
    isInfix(node) ? operators.infix(node.name)?.priority : undefined;
  const pending: [Node, number][] = [[root, 0]];
  while (pending.length > 0) {
    const [node, depth] = pending.pop()!;
    if (depth > MAX_DEPTH) return true;
    // A chain of operators is laid out in a loop.
    const priority = priorityOf(node);
    for (const child of childrenOf(node))
      if ('args' in child)
        pending.push([child, priority !== undefined && priority === priorityOf(child) ? depth : depth + 1]);
  }
  return false;
}
