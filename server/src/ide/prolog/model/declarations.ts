/** The predicates that a directive declares, or has a library generate. */
import { withoutModule } from '../../../syntax/prolog/directives';
import { childrenOf, isCall, isCallable, withoutParens } from '../../../syntax/prolog/nodes';
import type { ClauseNode, CompoundNode, Node } from '../../../syntax/prolog/tree';
import type { Reference } from './reference';
import { indicatorReference, PLAINLY, referenceTo } from './reference';
import { keyOf, qualifierOf } from './signature';

export interface Declaration {
  /** The name of the directive, or `generated`. */
  readonly property: string;
  readonly reference: Reference;
  readonly meta?: string;
}

/** Declarations after which a predicate can be called although it has no clauses. */
export const DEFINING = new Set([
  ...['dynamic', 'multifile', 'thread_local', 'discontiguous', 'chr_constraint', 'constraints', 'persistent'],
  'generated',
]);
const DECLARING = new Set([
  ...DEFINING,
  ...['table', 'public', 'meta_predicate', 'module_transparent', 'volatile', 'det', 'non_terminal', 'noprofile'],
  ...['html_meta', 'rdf_meta', 'redefine_system_predicate', 'arithmetic_function'],
]);

export function declarationsOf(goal: CompoundNode, clause: ClauseNode): Declaration[] {
  const property = goal.name;
  if (property === 'record') return items(goal.args[0]).flatMap(({ node }) => recordPredicates(node, clause));
  if (property === 'lazy_list_iterator') return iteratorPredicates(goal.args[0], clause);
  if (!DECLARING.has(property)) return [];
  return items(goal.args[0]).flatMap(({ node, module }): Declaration[] => {
    const indicated = indicatorReference('declaration', node, clause);
    if (indicated) {
      const arity = indicated.arity + (property === 'arithmetic_function' ? 1 : 0);
      const key = keyOf(indicated.name, arity);
      return [{ property, reference: { ...indicated, arity, key, module: indicated.module ?? module } }];
    }
    const nonterminal = isCall(node, '//', 1);
    const head = nonterminal ? node.args[0] : node;
    if (!isCallable(head) || head.name === '/') return [];
    const extra = nonterminal ? 2 : 0;
    const reference = referenceTo('declaration', head, clause, { ...PLAINLY, module, extra, nonterminal });
    const meta = property === 'meta_predicate' ? childrenOf(head).map(metaCharacter).join('') : undefined;
    const updates = property === 'persistent' ? ['assert', 'asserta', 'retract', 'retractall'] : [];
    return [{ property, reference, meta }, ...updates.map((verb) => generated(reference, `${verb}_${head.name}`))];
  });
}

/** The items of `a/1, [b/2, m:(c/3, d/4)] as incremental`. */
function items(root: Node | undefined): { node: Node; module?: string }[] {
  const found: { node: Node; module?: string }[] = [];
  const pending: typeof found = root ? [{ node: root }] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const module = qualifierOf(next.node) ?? next.module;
    const node = withoutModule(next.node);
    if (isCall(node, 'as', 2)) pending.push({ node: node.args[0], module });
    else if (node.kind !== 'list' && !isCall(node, ',', 2)) found.push({ node, module });
    else for (const item of node.args.toReversed()) pending.push({ node: item, module });
  }
  return found;
}

function metaCharacter(argument: Node): string {
  const mode = withoutParens(argument);
  if (mode.kind === 'number') return String(mode.value)[0];
  if (mode.kind !== 'atom') return '_';
  return mode.name === '//' ? 'g' : mode.name === '^' || mode.name === ':' ? mode.name : '_';
}

function generated(origin: Reference, name: string, arity = origin.arity): Declaration {
  return { property: 'generated', reference: { ...origin, name, arity, key: keyOf(name, arity) } };
}

/** What library(record) makes of `point(x:integer=0, y)`. */
function recordPredicates(record: Node, clause: ClauseNode): Declaration[] {
  if (record.kind !== 'compound') return [];
  const type = record.name;
  const origin = referenceTo('declaration', record, clause, PLAINLY);
  const made = (name: string, ...arities: number[]): Declaration[] => arities.map((n) => generated(origin, name, n));
  const accessors = record.args.flatMap((field) => {
    while (isCall(field, '=', 2) || isCall(field, ':', 2)) field = field.args[0];
    if (field.kind !== 'atom') return [];
    const setter = `set_${field.name}_of_${type}`;
    return [...made(`${type}_${field.name}`, 2), ...made(setter, 2, 3), ...made(`nb_${setter}`, 2)];
  });
  return [
    ...[...made(`default_${type}`, 1), ...made(`is_${type}`, 1), ...made(`make_${type}`, 2, 3)],
    ...[...made(`${type}_data`, 3), ...made(`set_${type}_fields`, 3, 4), ...made(`set_${type}_field`, 3)],
    ...accessors,
  ];
}

function iteratorPredicates(iterator: Node | undefined, clause: ClauseNode): Declaration[] {
  if (!iterator || !isCallable(iterator)) return [];
  const origin = referenceTo('declaration', iterator, clause, PLAINLY);
  return [2, 3].map((extra) => generated(origin, origin.name, origin.arity + extra));
}
