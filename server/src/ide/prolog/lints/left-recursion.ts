// expr --> expr, [+], term.      % calls itself before it has read anything, so Prolog loops
import {
  isCall,
  isCallable,
  childrenOf,
  operandNodes,
  withoutParens,
  eachNode,
  nameSpan,
} from '../../../syntax/prolog/nodes';
import type { AtomNode, CompoundNode, Node } from '../../../syntax/prolog/tree';
import type { Problem } from '../../../text/problem';
import { listing } from '../../../text/wording';
import { declareAbove } from '../edits';
import { GRAMMAR_DIRECTIVES } from '../model/conventions';
import type { Entry, Predicate } from '../model/outline';
import type { Scope } from '../model/scope';
import { indicator, keyOf } from '../model/signature';
import type { Lint } from './lint';
import { problem } from './lint';

type Call = AtomNode | CompoundNode;

/** A call that a rule can make before it has read anything, and the rule. */
interface Corner {
  readonly call: Call;
  readonly rule: Entry;
  readonly callee: Predicate;
}

/** The search runs at each keystroke, so in a huge grammar it gives up: after so many calls, and so many rounds for empty rules. */
const MOST_STEPS = 200_000;
const MOST_ROUNDS = 8;

export const leftRecursion: Lint = (scope) => {
  const { predicates, directives } = scope.document.outline;
  const nonterminals = [...predicates.values()].filter(({ nonterminal }) => nonterminal);
  // Deduction, for which these directives are written, handles left recursion.
  if (
    nonterminals.length === 0 ||
    directives.some((goal) => GRAMMAR_DIRECTIVES.has(keyOf(goal.name, childrenOf(goal).length)))
  )
    return [];
  const corners = leftCorners(predicates, nonterminals);
  const problems: Problem[] = [];
  const steps = { left: MOST_STEPS };
  for (const nonterminal of nonterminals) {
    const cycle = cycleFrom(nonterminal, corners, steps);
    if (!cycle) continue;
    problems.push(report(scope, nonterminal, cycle));
    // Tabling this one would end the cycle, so its other members are not reported for it.
    corners.delete(nonterminal);
  }
  return problems;
};

function leftCorners(predicates: ReadonlyMap<string, Predicate>, nonterminals: Predicate[]): Map<Predicate, Corner[]> {
  const nullable = new Set<Predicate>();
  const corners = new Map<Predicate, Corner[]>();
  /** Collects the corners of a body, and says whether it can succeed unconditionally without reading. */
  const scan = (body: Node, rule: Entry, found: Corner[]): boolean =>
    operandNodes(body).every((item) => {
      if (isCall(item, ';', 2) || isCall(item, '|', 2))
        return operandNodes(item, item.name)
          .map((each) => scan(each, rule, found))
          .includes(true);
      if (item.kind === 'list') return item.args.length === 0;
      const callee = isCallable(item) ? predicates.get(keyOf(item.name, childrenOf(item).length + 2)) : undefined;
      if (!callee?.nonterminal) return false;
      found.push({ call: item as Call, rule, callee });
      return nullable.has(callee) && childrenOf(item).every(({ kind }) => kind === 'variable');
    });
  for (let known = -1, round = 0; known < nullable.size && round < MOST_ROUNDS; round++) {
    known = nullable.size;
    for (const nonterminal of nonterminals) {
      const found: Corner[] = [];
      const rules = nonterminal.clauses.filter(({ parts, clause }) => parts.kind === 'grammar-rule' && clause.term);
      const isFree = !rules.some(commits);
      for (const rule of isFree ? rules : rules.slice(0, rules.findIndex(commitsWithoutReading) >>> 0)) {
        if (scan(rule.parts.bodies[0], rule, found) && isFree) nullable.add(nonterminal);
      }
      if (!nonterminal.properties.has('table'))
        corners.set(
          nonterminal,
          found.filter((corner) => !descends(corner, isFree)),
        );
    }
  }
  return corners;
}

function commits({ parts }: Entry): boolean {
  const goals = operandNodes(parts.bodies[0]).flatMap((item) =>
    item.kind === 'braces' ? operandNodes(item.args[0]) : [item],
  );
  return goals.some(
    (goal) => (goal.kind === 'atom' && goal.name === '!') || (isCall(goal, ';', 2) && isCall(goal.args[0], '->', 2)),
  );
}

/** A rule that cuts on its arguments alone may be the base case that ends the recursion. */
function commitsWithoutReading(rule: Entry): boolean {
  const [first] = operandNodes(rule.parts.bodies[0]);
  return commits(rule) && (first.kind === 'braces' || (first.kind === 'atom' && first.name === '!'));
}

/**
 * A rule that takes its argument apart, as one that writes a term out does, ends when the term does. A rule that
 * builds a parse tree looks the same, so the benefit of the doubt goes to lists, operators of control, nonterminals
 * that cut, and rules that have no words of their own to read.
 */
function descends({ call, rule }: Corner, isFree: boolean): boolean {
  const passed = new Set(childrenOf(call).flatMap((argument) => (argument.kind === 'variable' ? [argument.name] : [])));
  const onlyRecurses = operandNodes(rule.parts.bodies[0]).every(
    (item) => item.kind === 'braces' || (isCallable(item) && item.name === call.name),
  );
  return childrenOf(rule.parts.head!).some((written) => {
    const pattern = withoutParens(written);
    let isTakenApart = false;
    if (pattern.kind !== 'variable')
      eachNode(pattern, (node) => (isTakenApart ||= node.kind === 'variable' && passed.has(node.name)));
    const isData =
      pattern.kind === 'list' || (pattern.kind === 'compound' && [',', ';', '->', 's'].includes(pattern.name));
    return isTakenApart && (isData || !isFree || onlyRecurses);
  });
}

function cycleFrom(
  start: Predicate,
  corners: ReadonlyMap<Predicate, readonly Corner[]>,
  steps: { left: number },
): Corner[] | undefined {
  for (const first of corners.get(start) ?? []) {
    const reachedFrom = new Map<Corner, Corner | undefined>([[first, undefined]]);
    for (const corner of reachedFrom.keys()) {
      if (corner.callee === start && mayMatch(corner.call, first.rule.parts.head!)) {
        const cycle: Corner[] = [];
        for (let back: Corner | undefined = corner; back; back = reachedFrom.get(back)) cycle.push(back);
        return cycle.reverse();
      }
      for (const next of corners.get(corner.callee) ?? []) {
        if (steps.left-- < 0) break;
        if (!reachedFrom.has(next) && mayMatch(corner.call, next.rule.parts.head!)) reachedFrom.set(next, corner);
      }
    }
  }
  return undefined;
}

/** Compares the outermost symbol of each argument. A call that is more specific than the head may be a base case. */
function mayMatch(call: Node, head: Node): boolean {
  const symbol = (node: Node): string =>
    isCallable(node)
      ? keyOf(node.name, childrenOf(node).length)
      : node.kind === 'number'
        ? String(node.value)
        : node.kind;
  return childrenOf(call).every((argument, i) => {
    const [given, wanted] = [symbol(withoutParens(argument)), symbol(withoutParens(childrenOf(head)[i]))];
    return given === 'variable' || wanted === 'variable' || given === wanted;
  });
}

function report(scope: Scope, nonterminal: Predicate, cycle: readonly Corner[]): Problem {
  const shown = indicator(nonterminal);
  const others = cycle.slice(0, -1).map(({ callee }) => indicator(callee));
  const through = others.length > 0 ? `, through ${listing(others, 'and', 4)}` : '';
  const message = `${shown} is left-recursive${through}: it calls itself before reading anything, so parsing can loop. Table it, or rewrite the rule.`;
  const fix = {
    title: `Table ${shown}`,
    edits: [declareAbove(scope.document, nonterminal.clauses[0].clause, `table ${shown}`)],
    preferred: true,
  };
  return problem(scope, nameSpan(cycle[0].call), 'warning', 'left-recursion', message, [fix]);
}
