/** Which predicates and goals are beyond the solver. */
import { translateBody } from '../logic/dcg';
import { isEvaluable } from '../logic/solver/arithmetic';
import { isControl } from '../logic/solver/compile';
import { standardLibrary } from '../logic/solver/library';
import type { Term } from '../logic/term';
import { argumentsOf, callable, deref, indicatorOf, Var } from '../logic/term';
import { someSubterm } from '../logic/walk';
import type { Predicate, Program } from './program';

/** For each meta-predicate of the solver: the argument that is a goal, and how many arguments it is given. */
const META: Readonly<Record<string, readonly (readonly [argument: number, extra: number])[]>> = {
  'not/1': [[0, 0]],
  'once/1': [[0, 0]],
  'ignore/1': [[0, 0]],
  'forall/2': [
    [0, 0],
    [1, 0],
  ],
  'findall/3': [[1, 0]],
  'findall/4': [[1, 0]],
  'include/3': [[0, 1]],
  'exclude/3': [[0, 1]],
  'maplist/2': [[0, 1]],
  'maplist/3': [[0, 2]],
  'maplist/4': [[0, 3]],
  'foldl/4': [[0, 3]],
};
const ARITHMETIC = new Set(['is/2', '</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2']);
const CHANGES_CLAUSES = /^(assert[az]?|retract(all)?|abolish|erase)$/;

export class Needs {
  /** The program's predicates that go whole to SWI-Prolog. */
  readonly delegated = new Set<string>();

  constructor(private readonly program: Program) {
    const callers = new Map<string, string[]>();
    const changesClauses = lazily(() => program.runsGoals || [...program.predicates.values()].some(changesAClause));
    for (const [indicator, predicate] of program.predicates) {
      const callees = new Set<string>();
      const pure = predicate.clauses.every(({ body }) => body.every((goal) => this.scan(goal, callees)));
      if (!pure || predicate.isSpecial || program.isRewritten || (predicate.isDynamic && changesClauses()))
        this.delegated.add(indicator);
      for (const callee of callees) if (!callers.get(callee)?.push(indicator)) callers.set(callee, [indicator]);
    }
    // Callers go too, since constraints, tables and asserted clauses cannot cross between the two.
    for (const indicator of this.delegated)
      for (const caller of callers.get(indicator) ?? []) this.delegated.add(caller);
  }

  /** For a goal, or a predicate as `name/arity`. */
  swipl(goal: Term | string): boolean {
    if (typeof goal === 'string') {
      if (this.program.predicates.has(goal)) return this.delegated.has(goal);
      const slash = goal.lastIndexOf('/');
      return !solverDefines(goal.slice(0, slash), Number(goal.slice(slash + 1)));
    }
    const callees = new Set<string>();
    return !this.scan(goal, callees) || [...callees].some((callee) => this.delegated.has(callee));
  }

  /** Collects the program's predicates that a goal calls, and says whether the solver has all the others. */
  private scan(whole: Term, callees: Set<string>): boolean {
    const pending: (Term | undefined)[] = [whole];
    while (pending.length > 0) {
      const next = pending.pop();
      const goal = next && deref(next);
      if (goal?.kind !== 'atom' && goal?.kind !== 'compound') return false;
      const args = argumentsOf(goal);
      const indicator = indicatorOf(goal);
      if (isControl(goal.name, args.length)) pending.push(...args);
      else if (this.program.predicates.has(indicator)) callees.add(indicator);
      else if (!solverDefines(goal.name, args.length)) return false;
      else if (goal.name === 'call') pending.push(withExtra(args[0], args.slice(1)));
      else if (goal.name === 'phrase')
        pending.push(deref(args[0]).kind === 'var' ? undefined : translateBody(args[0], new Var(), new Var()));
      else if (ARITHMETIC.has(indicator) && args.some(isBeyondArithmetic)) return false;
      else
        for (const [argument, extra] of META[indicator] ?? [])
          pending.push(
            withExtra(
              args[argument],
              Array.from({ length: extra }, () => new Var()),
            ),
          );
    }
    return true;
  }
}

export function solverDefines(name: string, arity: number): boolean {
  return isControl(name, arity) || standardLibrary().lookUp(name, arity) !== undefined;
}

function withExtra(given: Term, extra: Term[]): Term | undefined {
  const goal = deref(given);
  return goal.kind === 'atom' || goal.kind === 'compound'
    ? callable(goal.name, [...argumentsOf(goal), ...extra])
    : undefined;
}

function isBeyondArithmetic(expression: Term): boolean {
  return someSubterm(expression, (part) => {
    if (part.kind === 'atom' || part.kind === 'compound') return !isEvaluable(indicatorOf(part));
    return part.kind === 'string' || (part.kind === 'number' && part.denominator !== undefined);
  });
}

function changesAClause({ clauses }: Predicate): boolean {
  const changes = (part: Term): boolean =>
    (part.kind === 'atom' || part.kind === 'compound') && CHANGES_CLAUSES.test(part.name);
  return clauses.some(({ body }) => body.some((goal) => someSubterm(goal, changes)));
}

function lazily<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}
