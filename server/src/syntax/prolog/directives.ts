/** What directives say about reading: operators, flags, and the files that they load. */
import { childrenOf, isCall, operandNodes, withoutParens } from './nodes';
import type { Operator, OperatorType } from './operators';
import { OPERATOR_TYPES } from './operators';
import type { Node, QuoteMeaning, ReadingState } from './tree';

/** One file that a directive loads. */
export interface Load {
  /** The name of the goal; `consult` for `[file]`. */
  readonly how: string;
  /** `library` for `library(dcg/basics)`. */
  readonly alias?: string;
  /** Empty if it is computed. */
  readonly path: string;
  readonly spec: Node;
  readonly goal: Node;
  /** The second argument of `use_module/2` and its like. */
  readonly imports?: Node;
}

const LOADERS = new Set(['use_module', 'ensure_loaded', 'consult', 'include', 'reexport', 'autoload', 'load_files']);
const QUOTE_MEANINGS: readonly string[] = ['string', 'codes', 'chars', 'atom'];

export function withoutModule(node: Node): Node {
  node = withoutParens(node);
  while (isCall(node, ':', 2)) node = withoutParens(node.args[1]);
  return node;
}

function oneOrMany(node: Node): readonly Node[] {
  const bare = withoutModule(node);
  return bare.kind === 'list' ? bare.args.map(withoutModule) : [bare];
}

export function loadsOf(node: Node): Load[] {
  const goal = withoutModule(node);
  if (goal.kind === 'list') return oneOrMany(goal).map((spec) => load('consult', spec, goal));
  if (goal.kind !== 'compound' || !LOADERS.has(goal.name) || ![1, 2].includes(goal.args.length)) return [];
  const imports = goal.name === 'load_files' ? undefined : goal.args[1];
  return oneOrMany(goal.args[0]).map((spec) => load(goal.name, spec, goal, imports));
}

function load(how: string, spec: Node, goal: Node, imports?: Node): Load {
  const alias = spec.kind === 'compound' && spec.args.length === 1 ? spec.name : undefined;
  const segments = operandNodes(alias ? childrenOf(spec)[0] : spec, '/').map((segment) =>
    segment.kind === 'atom' ? segment.name : segment.kind === 'text' ? segment.value : undefined,
  );
  return { how, alias, path: segments.includes(undefined) ? '' : segments.join('/'), spec, goal, imports };
}

/** What a term `op(Priority, Type, Names)` declares. */
export function operatorsOf(node: Node): Operator[] {
  if (!isCall(node, 'op', 3)) return [];
  const [priority, type] = node.args.map(withoutParens);
  if (priority.kind !== 'number' || type.kind !== 'atom' || !OPERATOR_TYPES.includes(type.name as OperatorType))
    return [];
  const names = withoutModule(node.args[2]);
  const isBlock = names.kind === 'list' && names.args.length === 0;
  return (isBlock ? ['[]'] : oneOrMany(names).flatMap((name) => (name.kind === 'atom' ? [name.name] : [])))
    .filter((name) => name !== ',' && Number(priority.value) <= 1200)
    .map((name) => ({ priority: Number(priority.value), type: type.name as OperatorType, name }));
}

/** The part of a file's operators that an import list lets through. */
function imported(offered: readonly Operator[], { how, imports }: Load): readonly Operator[] {
  if (imports?.kind !== 'list') return how === 'autoload' ? [] : offered;
  return imports.args.flatMap((item) => {
    if (!isCall(item, 'op', 3)) return [];
    const exact = operatorsOf(item);
    const name = withoutParens(item.args[2]);
    return exact.length > 0 ? exact : offered.filter((operator) => name.kind !== 'atom' || name.name === operator.name);
  });
}

export function afterDirective(
  state: ReadingState,
  directive: Node,
  operatorsFrom: (load: Load) => readonly Operator[],
): ReadingState {
  for (const goal of operandNodes(directive).map(withoutModule)) {
    const [first, second] = childrenOf(goal);
    const exported = goal.kind === 'compound' && goal.name === 'module' && second?.kind === 'list' ? second.args : [];
    const declared = [
      ...[goal, ...exported].flatMap(operatorsOf),
      ...loadsOf(goal).flatMap((each) => imported(operatorsFrom(each), each)),
    ];
    if (declared.length > 0) state = { ...state, operators: state.operators.with(declared) };
    if (!isCall(goal, 'set_prolog_flag', 2) || first.kind !== 'atom' || second.kind !== 'atom') continue;
    if (!QUOTE_MEANINGS.includes(second.name)) continue;
    if (first.name === 'double_quotes') state = { ...state, doubleQuotes: second.name as QuoteMeaning };
    if (first.name === 'back_quotes') state = { ...state, backQuotes: second.name as QuoteMeaning };
  }
  return state;
}
