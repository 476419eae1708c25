// greeting --> [hello], write(seen).      % write/1 is a predicate: it needs braces
// main :- greeting.                       % greeting//0 is a nonterminal: it needs phrase/2
import { childrenOf, pathTo } from '../../../syntax/prolog/nodes';
import type { Fix, Problem } from '../../../text/problem';
import { replace, textOf } from '../edits';
import type { Reference } from '../model/reference';
import type { Scope } from '../model/scope';
import { isNonterminal } from '../model/scope';
import { indicator, keyOf } from '../model/signature';
import { problem } from './lint';

/** For a call that is undefined as it stands. */
export function wrongKindOfCall(scope: Scope, call: Reference): Problem | undefined {
  const written = childrenOf(call.node).length;
  if (call.arity !== written + (call.nonterminal ? 2 : 0)) return undefined;
  const other = scope.resolve({ key: keyOf(call.name, call.nonterminal ? written : written + 2), module: call.module });
  if (!other || isNonterminal(other) === call.nonterminal) return undefined;
  if (!call.nonterminal) return nonterminalAsPredicate(scope, call);
  // `rule` or `name` in a grammar is a missing nonterminal, although some library has a predicate of that name.
  return other.indexed &&
    (written === 0 ? other.indexed.kind !== 'iso' : other.indexed.library && !isCommon(other.indexed.library.path))
    ? undefined
    : predicateAsNonterminal(scope, call);
}

function isCommon(library: string): boolean {
  return /(^|\/)(lists|apply|clpfd|debug|error|dif|assoc|pairs|ordsets|aggregate)$/.test(library);
}

/** `format("text")` in a rule is defined, as format/3, but is never what was meant. */
export function formatInGrammar(scope: Scope, call: Reference): Problem | undefined {
  return call.nonterminal && call.key === 'format/3' && scope.resolve(call)?.indexed
    ? predicateAsNonterminal(scope, call)
    : undefined;
}

function predicateAsNonterminal(scope: Scope, call: Reference): Problem {
  const shown = indicator({ ...call, arity: call.arity - 2, nonterminal: false });
  const edits = [replace(scope.document, call.node, `{ ${textOf(scope.document, call.node)} }`)];
  const message = `${shown} is a predicate, not a nonterminal. In a grammar rule, call it inside braces.`;
  return problem(scope, call, 'warning', 'predicate-as-nonterminal', message, [
    { title: 'Put it in braces', edits, preferred: true },
  ]);
}

function nonterminalAsPredicate(scope: Scope, call: Reference): Problem {
  const { document } = scope;
  const goal = textOf(document, call.node);
  const parent = pathTo(call.clause.term!, call.start).findLast((node) => childrenOf(node).includes(call.node));
  const fixes: Fix[] = [
    { title: 'Call it with phrase/2', edits: [replace(document, call.node, `phrase(${goal}, _Input)`)] },
  ];
  if (parent?.kind === 'braces')
    fixes.unshift({ title: 'Remove the braces', edits: [replace(document, parent, goal)], preferred: true });
  const shown = indicator({ ...call, arity: call.arity + 2, nonterminal: true });
  const message = `${shown} is a nonterminal. Call it from the body of a grammar rule, or with phrase/2.`;
  return problem(scope, call, 'warning', 'nonterminal-as-predicate', message, fixes);
}
