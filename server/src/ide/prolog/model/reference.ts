import { childrenOf } from '../../../syntax/prolog/nodes';
import type { AtomNode, ClauseNode, CompoundNode, Node } from '../../../syntax/prolog/tree';
import type { Span } from '../../../text/span';
import type { Signature } from './signature';
import { keyOf, readIndicator } from './signature';

/** `asserted` is the head given to `assertz/1` and its like; a `mention` is any other place that names a predicate. */
export type Role = 'head' | 'call' | 'declaration' | 'export' | 'import' | 'asserted' | 'mention';

/** A place where a predicate is named. The span is that of the name. */
export interface Reference extends Span, Signature {
  readonly role: Role;
  readonly key: string;
  /** The `m` of `m:goal`; empty if it is a variable. */
  readonly module: string | undefined;
  /** The goal, head or indicator. */
  readonly node: Node;
  readonly clause: ClauseNode;
  /** It may well not be called, or not as Prolog would call it, so it is never reported as undefined. */
  readonly uncertain: boolean;
}

export interface Manner {
  /** The arguments that are added to those written. */
  readonly extra: number;
  readonly nonterminal: boolean;
  readonly module: string | undefined;
  readonly uncertain: boolean;
}

export const PLAINLY: Manner = { extra: 0, nonterminal: false, module: undefined, uncertain: false };

export function referenceTo(role: Role, node: AtomNode | CompoundNode, clause: ClauseNode, manner: Manner): Reference {
  const { name } = node;
  const arity = childrenOf(node).length + manner.extra;
  const start = node.kind === 'atom' ? node.start : node.nameStart;
  const end = node.kind === 'atom' ? node.end : node.nameEnd;
  const { nonterminal, module, uncertain } = manner;
  return { start, end, name, arity, nonterminal, role, key: keyOf(name, arity), module, node, clause, uncertain };
}

export function indicatorReference(role: Role, node: Node, clause: ClauseNode): Reference | undefined {
  const found = readIndicator(node);
  if (!found) return undefined;
  const { name, arity, nonterminal, module, nameNode } = found;
  const { start, end } = nameNode;
  return {
    start,
    end,
    name,
    arity,
    nonterminal,
    role,
    key: keyOf(name, arity),
    module,
    node,
    clause,
    uncertain: false,
  };
}
