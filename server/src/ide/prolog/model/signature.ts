import { quoteAtom } from '../../../logic/quote';
import { withoutModule } from '../../../syntax/prolog/directives';
import { isCall, withoutParens } from '../../../syntax/prolog/nodes';
import { STANDARD_OPERATORS } from '../../../syntax/prolog/operators';
import type { Node } from '../../../syntax/prolog/tree';

/** Names a predicate. The arity of a nonterminal includes its two hidden arguments. */
export interface Signature {
  readonly name: string;
  readonly arity: number;
  readonly nonterminal: boolean;
}

export function keyOf(name: string, arity: number): string {
  return `${name}/${arity}`;
}

export function writtenArity({ arity, nonterminal }: Signature): number {
  return nonterminal ? arity - 2 : arity;
}

/** `foo/2` or `foo//0`, as it can be written in a program. */
export function indicator(signature: Signature): string {
  const name = quoteAtom(signature.name);
  const needsBrackets = STANDARD_OPERATORS.roles(signature.name) ?? /^[^\p{L}']/u.test(name);
  return `${needsBrackets ? `(${name})` : name}${signature.nonterminal ? '//' : '/'}${writtenArity(signature)}`;
}

export interface Indicator extends Signature {
  readonly nameNode: Node;
  readonly module?: string;
}

/** Reads `foo/2`, `foo//0` and `m:foo/2`. */
export function readIndicator(node: Node): Indicator | undefined {
  const bare = withoutModule(node);
  if (!isCall(bare, '/', 2) && !isCall(bare, '//', 2)) return undefined;
  const nameNode = withoutModule(bare.args[0]);
  const arity = bare.args[1];
  if (nameNode.kind !== 'atom' || arity.kind !== 'number' || arity.isFloat) return undefined;
  const nonterminal = bare.name === '//';
  const module = qualifierOf(node) ?? qualifierOf(bare.args[0]);
  return { name: nameNode.name, arity: Number(arity.value) + (nonterminal ? 2 : 0), nonterminal, nameNode, module };
}

/** The innermost `m` of `m:term`; empty if it is a variable. */
export function qualifierOf(node: Node): string | undefined {
  let module: string | undefined;
  for (node = withoutParens(node); isCall(node, ':', 2); node = withoutParens(node.args[1])) {
    module = node.args[0].kind === 'atom' ? node.args[0].name : '';
  }
  return module;
}
