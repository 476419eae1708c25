/** Questions about syntax nodes. Walks keep their own stack, since operator chains may be any length. */
import type { Span } from '../../text/span';
import { touches } from '../../text/span';
import type { AtomNode, Branch, ClauseNode, CompoundNode, Node } from './tree';

const NO_NODES: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  return (node as Partial<Branch>).args ?? NO_NODES;
}

export function withoutParens(node: Node): Node {
  while (node.kind === 'parens') node = node.args[0];
  return node;
}

/** Does not look through brackets. A false answer does not rule out a compound of another name. */
export function isCall(node: Node, name: string, arity: number): node is CompoundNode & { readonly matched: true } {
  return node.kind === 'compound' && node.name === name && node.args.length === arity;
}

export function isCallable(node: Node): node is AtomNode | CompoundNode {
  return node.kind === 'atom' || node.kind === 'compound';
}

/** `{X}` as the compound that it is, for where it is a head or a goal. Other nodes stay as they are. */
export function bracesAsCall(node: Node): Node {
  if (node.kind !== 'braces') return node;
  const { start, end, args } = node;
  return { kind: 'compound', start, end, name: '{}', args, form: 'canonical', nameStart: start, nameEnd: start + 1 };
}

export function nameSpan(node: Node): Span {
  return node.kind === 'compound' ? { start: node.nameStart, end: node.nameEnd } : { start: node.start, end: node.end };
}

/** The operands of a chain such as `a, b, c`, however it is bracketed. */
export function operandNodes(node: Node, operator = ','): Node[] {
  const found: Node[] = [];
  const pending = [node];
  while (pending.length > 0) {
    const next = withoutParens(pending.pop()!);
    if (isCall(next, operator, 2)) pending.push(next.args[1], next.args[0]);
    else found.push(next);
  }
  return found;
}

/** The goal of `:- Goal` or `?- Goal`. */
export function directiveOf(term: Node): Node | undefined {
  return isCall(term, ':-', 1) || isCall(term, '?-', 1) ? withoutParens(term.args[0]) : undefined;
}

/** Visits each node, parents first and left to right. */
export function eachNode(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  while (pending.length > 0) {
    const node = pending.pop()!;
    visit(node);
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
}

/** The nodes around an offset, outermost first. Between two nodes, the one that starts there wins. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  for (let node = touches(root, offset) ? root : undefined; node; node = spanAt(childrenOf(node), offset)) {
    path.push(node);
  }
  return path;
}

/** The index of the last of some ordered spans that starts at or before an offset, or -1. */
export function indexAt(spans: readonly Span[], offset: number): number {
  let low = -1;
  let high = spans.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (spans[middle].start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The one of some ordered spans (clauses, comments, arguments) that touches an offset. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[indexAt(spans, offset)];
  return span && offset <= span.end ? span : undefined;
}

/** The clause's term, or as much of it as could be read. */
export function bestTerm(clause: ClauseNode): Node | undefined {
  return clause.term ?? clause.salvaged;
}
