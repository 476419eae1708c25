/** Finds the goals of a clause, through control constructs, grammar bodies, lambdas and the arguments of meta-predicates. */
import { withoutModule } from '../../../syntax/prolog/directives';
import { bracesAsCall, childrenOf, isCall, isCallable, withoutParens } from '../../../syntax/prolog/nodes';
import type { CompoundNode, Node } from '../../../syntax/prolog/tree';
import type { Entry } from './outline';
import type { Manner, Reference } from './reference';
import { indicatorReference, PLAINLY, referenceTo } from './reference';
import { qualifierOf } from './signature';

export const CONTROL = new Set([',', ';', '|', '->', '*->']);
const ADDS_CLAUSES = new Set(['assert', 'asserta', 'assertz', 'retractall', 'retract', 'compile_aux_clauses']);
/** Their first argument is a head that is looked at, not called. */
const INSPECTS = new Set(['clause', 'predicate_property', 'nth_clause', 'rule']);

interface Goal {
  readonly node: Node;
  readonly manner: Manner;
}

/** The meta-arguments that are declared for a call's predicate. */
export type MetaOf = (call: Reference) => string | undefined;

/** An argument that a predicate turns out to call, although nothing declares it. */
export interface CalledArgument {
  readonly key: string;
  readonly index: number;
  readonly manner: Manner;
}

export class CallFinder {
  readonly found: Reference[] = [];
  readonly calledArguments: CalledArgument[] = [];
  private readonly pending: Goal[] = [];

  constructor(
    private readonly entry: Entry,
    private readonly metaOf: MetaOf,
  ) {}

  walk(node: Node, manner: Manner): this {
    for (let goal: Goal | undefined = { node, manner }; goal; goal = this.pending.pop()) this.visit(goal);
    return this;
  }

  private visit(goal: Goal): void {
    const { manner } = goal;
    const node = manner.nonterminal ? withoutParens(goal.node) : bracesAsCall(withoutParens(goal.node));
    if (node.kind === 'variable') return this.infer(node.name, goal);
    if (node.kind === 'braces' && manner.nonterminal) return this.push(goal, node.args[0], 0);
    if (!isCallable(node) || node.name === '!' || node.name === '' || node.name === '.') return;
    if (manner.nonterminal && node.name === '{}') return;
    if (node.kind === 'compound' && this.visitConstruct(node, goal)) return;
    const call = referenceTo('call', node, this.entry.clause, manner);
    this.found.push(call);
    if (node.kind === 'atom') return;
    if (manner.extra === 0 && (ADDS_CLAUSES.has(node.name) || INSPECTS.has(node.name))) this.visitClauses(node, goal);
    const meta = node.name === 'call' ? String(Math.min(9, call.arity - 1)) : this.metaOf(call);
    if (meta) this.visitArguments(node, meta, goal);
  }

  /** Says whether the node was a construct, not a call. */
  private visitConstruct({ name, args }: CompoundNode, goal: Goal): boolean {
    const { manner } = goal;
    const isBody = manner.extra === 0 || manner.nonterminal;
    if (isBody && (args.length === 2 ? CONTROL.has(name) : args.length === 1 && name === '\\+')) {
      for (let i = args.length - 1; i >= 0; i--) this.pending.push({ node: args[i], manner });
    } else if (args.length === 2 && (name === ':' || name === '@')) {
      const [node, module] = name === ':' ? [args[1], qualifierOf(goal.node)] : [args[0], manner.module];
      this.pending.push({ node, manner: { ...manner, module } });
    } else if (args.length === 2 && name === '>>') {
      const parameters = isCall(args[0], '/', 2) ? args[0].args[1] : args[0];
      if (parameters.kind === 'list') this.push(goal, args[1], Math.max(0, manner.extra - parameters.args.length));
    } else if (args.length === 2 && name === '^' && manner.extra === 0) this.push(goal, args[1], 0);
    // The lambdas of the `lambda` pack, which is not among the libraries.
    else return !isBody && (name === '\\' || name === '^' || name === '+\\');
    return true;
  }

  private visitArguments(node: CompoundNode, meta: string, goal: Goal): void {
    // A program that catches the error may be testing whether the predicate exists.
    const isGuard = node.name === 'if' || node.name === 'elif' || (node.name === 'catch' && catchesExistence(node));
    const outer = isGuard ? { ...goal, manner: { ...goal.manner, uncertain: true } } : goal;
    for (let i = Math.min(meta.length, node.args.length) - 1; i >= 0; i--) {
      if (meta[i] === 'g') this.push(outer, node.args[i], 2, true);
      else if (meta[i] === '^') this.push(outer, node.args[i], 0);
      else if (meta[i] >= '0' && meta[i] <= '9') this.push(outer, node.args[i], Number(meta[i]));
    }
  }

  private visitClauses({ name, args }: CompoundNode, { manner }: Goal): void {
    for (const item of args[0]?.kind === 'list' ? args[0].args : args.slice(0, 1)) {
      const clause = withoutModule(item);
      const [qualified, body] = isCall(clause, ':-', 2) ? clause.args : [item];
      const head = withoutModule(qualified);
      const module = qualifierOf(qualified) ?? qualifierOf(item) ?? manner.module;
      const role = INSPECTS.has(name) ? 'mention' : 'asserted';
      if (isCallable(head)) this.found.push(referenceTo(role, head, this.entry.clause, { ...PLAINLY, module }));
      if (body) this.pending.push({ node: body, manner: { ...PLAINLY, uncertain: true } });
    }
  }

  private push({ manner }: Goal, node: Node, extra: number, nonterminal = false): void {
    const indicated =
      extra > 0 || isCall(node, '/', 2) ? indicatorReference('mention', node, this.entry.clause) : undefined;
    if (!indicated) this.pending.push({ node, manner: { ...manner, extra, nonterminal } });
  }

  private infer(variable: string, { manner }: Goal): void {
    const { head } = this.entry;
    const index = head
      ? childrenOf(head.node).findIndex((arg) => arg.kind === 'variable' && arg.name === variable)
      : -1;
    if (index >= 0) this.calledArguments.push({ key: head!.key, index, manner });
  }
}

function catchesExistence({ args }: CompoundNode): boolean {
  const [ball, recovery] = [args[1], args[2]];
  if (!recovery) return false;
  if (ball.kind === 'variable') return recovery.kind === 'atom' && ['true', 'fail', 'false'].includes(recovery.name);
  const [formal] = childrenOf(ball);
  return (
    isCall(ball, 'error', 2) &&
    (formal.kind === 'variable' ? recovery.kind === 'atom' : isCall(formal, 'existence_error', 2))
  );
}
