// size(List, N) :- length(Lst, N).      % List and Lst occur once
// p :- ( q(X) ; r(X) ).                 % X occurs once in each branch
import { childrenOf, isCall, operandNodes } from '../../../syntax/prolog/nodes';
import type { ClauseNode, Node, VariableNode } from '../../../syntax/prolog/tree';
import type { Fix, Problem } from '../../../text/problem';
import { nearestName } from '../../../text/wording';
import { replace } from '../edits';
import { EXAMPLE_FACTS } from '../model/conventions';
import type { Entry } from '../model/outline';
import type { Scope } from '../model/scope';
import type { Lint } from './lint';
import { problem } from './lint';

/** One alternative of a disjunction, or the goal of a negation, inside another or in the clause itself. */
interface Branch {
  readonly construct: Node;
  readonly outer: Branch | undefined;
}

interface Occurrence {
  readonly node: VariableNode;
  readonly branch: Branch | undefined;
}

/** Occurrences, and names, are compared in pairs, so no more than this many are. */
const MOST_COMPARED = 200;
const SEQUENCES = new Set([',', '->', '*->']);

/** A clause keeps its identity until it is edited. */
const clean = new WeakSet<ClauseNode>();

export const singletonVariables: Lint = (scope) => {
  const problems: Problem[] = [];
  for (const entry of scope.document.outline.entries) {
    if ((scope.document.isEdited && clean.has(entry.clause)) || !isChecked(entry)) continue;
    const found = singletonsIn(scope, entry);
    if (found.length === 0 && scope.document.isEdited) clean.add(entry.clause);
    for (const each of found) problems.push(each);
  }
  return problems;
};

function isChecked({ clause, parts, head, setting }: Entry): boolean {
  if (!clause.term || setting.compiled === 'never' || setting.unchecked.includes('singleton')) return false;
  return !(parts.kind === 'fact' && head && EXAMPLE_FACTS.has(head.key));
}

function singletonsIn(scope: Scope, entry: Entry): Problem[] {
  const problems: Problem[] = [];
  const byName = occurrencesIn(entry);
  for (const [name, occurrences] of byName ?? []) {
    if (occurrences.length > MOST_COMPARED) continue;
    for (const occurrence of occurrences) {
      if (occurrence.branch ? !isAloneInBranch(occurrence, occurrences) : occurrences.length > 1) continue;
      const meant = byName!.size > MOST_COMPARED ? undefined : nearestName(name, byName!.keys());
      problems.push(report(scope, occurrence.node, occurrences.length > 1, meant));
    }
  }
  return problems;
}

function isAloneInBranch(occurrence: Occurrence, all: readonly Occurrence[]): boolean {
  // What a negation binds is undone, so the occurrences after it are of no use to one inside it.
  let negation = occurrence.branch;
  while (negation && !isCall(negation.construct, '\\+', 1)) negation = negation.outer;
  const horizon = negation?.construct.end ?? Infinity;
  return all.every(
    (other) => other === occurrence || other.node.start > horizon || areExclusive(occurrence.branch, other.branch),
  );
}

function areExclusive(first: Branch | undefined, second: Branch | undefined): boolean {
  for (let a = first; a; a = a.outer) {
    for (let b = second; b; b = b.outer) if (a.construct === b.construct) return a !== b;
  }
  return false;
}

/** Undefined if there are no variables, or a quasi-quotation, whose text may use them. */
function occurrencesIn({ clause, parts }: Entry): Map<string, Occurrence[]> | undefined {
  let byName: Map<string, Occurrence[]> | undefined;
  const bodies = parts.kind === 'rule' || parts.kind === 'grammar-rule' ? parts.bodies : [];
  const pending = [{ node: clause.term!, branch: undefined as Branch | undefined, isGoal: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, branch } = next;
    const isGoal = next.isGoal || node === bodies[0] || node === bodies[1];
    if (node.kind === 'quasi-quotation') return undefined;
    if (node.kind === 'variable') {
      const earlier = byName?.get(node.name);
      if (earlier) earlier.push({ node, branch });
      else if (node.name[0] !== '_') (byName ??= new Map()).set(node.name, [{ node, branch }]);
    } else if (isGoal && (isCall(node, ';', 2) || isCall(node, '|', 2) || isCall(node, '\\+', 1))) {
      for (const each of node.args.length === 1 ? node.args : operandNodes(node, node.name))
        pending.push({ node: each, branch: { construct: node, outer: branch }, isGoal });
    } else {
      const holdsGoals =
        node.kind === 'compound' ? SEQUENCES.has(node.name) : node.kind === 'parens' || node.kind === 'braces';
      for (const child of childrenOf(node)) {
        if (child.kind !== 'atom' && child.kind !== 'number')
          pending.push({ node: child, branch, isGoal: isGoal && holdsGoals });
      }
    }
  }
  return byName;
}

function report(scope: Scope, node: VariableNode, inBranch: boolean, meant: string | undefined): Problem {
  const { name } = node;
  const changeTo = (text: string, preferred: boolean): Fix => ({
    title: `Change ${name} to ${text}`,
    edits: [replace(scope.document, node, text)],
    preferred,
  });
  const advice = meant
    ? `Did you mean ${meant}?`
    : `If its value does not matter, write ${inBranch ? '_' : `_${name}`}.`;
  const message = `${name} occurs only once in this ${inBranch ? 'branch' : 'clause'}. ${advice}`;
  const fixes = [
    !!meant && changeTo(meant, true),
    !inBranch && changeTo(`_${name}`, !meant),
    changeTo('_', inBranch && !meant),
  ];
  return problem(scope, node, 'warning', 'singleton-variable', message, fixes);
}
