// area(R, A) :- «Square is R*R, A is pi*Square».      % becomes extracted(R, A)
import { childrenOf, eachNode, isCall, operandNodes } from '../../../syntax/prolog/nodes';
import type { Node } from '../../../syntax/prolog/tree';
import type { Span } from '../../../text/span';
import type { CodeAction } from '../../types';
import { endWithComment, insert, lineAt, replace, textOf } from '../edits';
import { CONTROL } from '../model/calls';
import type { Document } from '../model/document';
import type { Scope } from '../model/scope';
import { variablesIn } from './occurrences';

interface Goals extends Span {
  readonly nodes: readonly Node[];
  readonly inGrammar: boolean;
}

export function extractPredicate(scope: Scope, range: Span): CodeAction[] {
  const { document } = scope;
  const selected = textOf(document, range);
  const start = range.start + selected.search(/\S|$/);
  const end = range.start + selected.replace(/[\s,.]+$/, '').length;
  const entry = start < end ? document.entryAt(start) : undefined;
  if (!entry?.clause.term || !entry.predicate || entry.parts.bodyModule !== undefined) return [];
  const goals = goalsAt(entry.parts.bodies, { start, end }, entry.parts.kind === 'grammar-rule');
  if (!goals || goals.nodes.some(cuts) || hasQuasiQuotation(entry.clause.term)) return [];

  const variables = variablesIn(entry.clause).filter(({ name }) => name !== '_');
  const isInside = (node: Span): boolean => node.start >= start && node.end <= end;
  const outside = new Set(variables.filter((node) => !isInside(node)).map(({ name }) => name));
  const shared = new Set(variables.filter((node) => isInside(node) && outside.has(node.name)).map(({ name }) => name));
  const head = freshName(scope) + (shared.size > 0 ? `(${[...shared].join(', ')})` : '');
  const clause = `${head} ${goals.inGrammar ? '-->' : ':-'}\n${indented(document, goals)}.`;
  // Tests of different units share a name, and a helper belongs inside its own unit.
  const last = entry.predicate.clauses.findLast(
    ({ setting }) => setting.unit === entry.setting.unit && setting.compiled === entry.setting.compiled,
  )!;
  const edits = [
    replace(document, goals, head),
    insert(document, endWithComment(document, last.clause), `\n\n${clause}`),
  ];
  return [{ title: `Extract a ${goals.inGrammar ? 'nonterminal' : 'predicate'}`, kind: 'refactor.extract', edits }];
}

/** The goals of one conjunction that a span covers exactly. */
function goalsAt(bodies: readonly Node[], span: Span, inGrammar: boolean): Goals | undefined {
  const covers = (node: Span): boolean => node.start <= span.start && span.end <= node.end;
  for (let node = bodies.find(covers); node;) {
    const chain: Node[] = [];
    let rest: Node = node;
    for (; isCall(rest, ',', 2); rest = rest.args[1]) chain.push(rest.args[0]);
    const nodes = [...chain, rest].filter(({ start, end }) => start >= span.start && end <= span.end);
    if (nodes[0]?.start === span.start && nodes.at(-1)!.end === span.end) return { ...span, nodes, inGrammar };
    const inner: Node | undefined = [...chain, rest].find(covers);
    if (!inner) return undefined;
    // Without its else branch, `If -> Then` would mean something else.
    if (
      isCall(inner, ';', 2) &&
      inner.args[0].start === span.start &&
      inner.args[0].end === span.end &&
      isConditional(inner.args[0])
    )
      return undefined;
    if (inner.kind === 'braces') inGrammar = false;
    node = goalArguments(inner, inGrammar).find(covers);
  }
  return undefined;
}

function isConditional(node: Node): boolean {
  return (
    operandNodes(node).length === 1 &&
    operandNodes(node).some((each) => isCall(each, '->', 2) || isCall(each, '*->', 2))
  );
}

const GOAL_ARGUMENTS = new Map([
  ['\\+', [0]],
  ['findall', [1]],
  ['forall', [0, 1]],
  ['once', [0]],
  ['ignore', [0]],
  ['catch', [0, 2]],
  ['aggregate_all', [1]],
]);

/** Not those of `bagof/3` and `setof/3`, whose answers depend on which variables the goal shows. */
function goalArguments(node: Node, inGrammar: boolean): readonly Node[] {
  if (node.kind === 'parens' || node.kind === 'braces') return node.args;
  if (node.kind !== 'compound') return [];
  if (CONTROL.has(node.name)) return node.args;
  const places = inGrammar && node.name !== '\\+' ? [] : (GOAL_ARGUMENTS.get(node.name) ?? []);
  return node.args.filter((_, i) => places.includes(i));
}

/** A cut that is moved to another predicate no longer commits this one. */
function cuts(goal: Node): boolean {
  const pending = [goal];
  for (const node of pending) {
    if (node.kind === 'atom' && (node.name === '!' || node.name === '$')) return true;
    if (node.kind === 'parens' || node.kind === 'braces' || (node.kind === 'compound' && CONTROL.has(node.name)))
      pending.push(...childrenOf(node));
  }
  return false;
}

function hasQuasiQuotation(term: Node): boolean {
  let found = false;
  eachNode(term, ({ kind }) => (found ||= kind === 'quasi-quotation'));
  return found;
}

function freshName({ members }: Scope): string {
  for (let n = 1; ; n++) {
    const name = n === 1 ? 'extracted' : `extracted_${n}`;
    if (!members.some(({ names }) => names.has(name))) return name;
  }
}

/** The goals as written, with their comments, moved to the usual margin. Quoted text over several lines stays put. */
function indented(document: Document, goals: Goals): string {
  const text = textOf(document, goals);
  let spansLines = false;
  for (const goal of goals.nodes)
    eachNode(
      goal,
      (node) =>
        (spansLines ||= (node.kind === 'text' || node.kind === 'atom') && /[\r\n]/.test(textOf(document, node))),
    );
  const column = goals.start - lineAt(document, goals.start).start;
  return `    ${spansLines ? text : text.replace(new RegExp(`(\\r\\n?|\\n)[ \\t]{0,${column}}`, 'g'), '\n    ')}`;
}
