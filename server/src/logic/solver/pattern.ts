/** The terms of a stored clause, in a form that is matched without copying the clause first. */
import type { Term } from '../term';
import { Compound, deref, Var } from '../term';
import type { Trail } from '../unify';
import { unify } from '../unify';
import { isGround, resolve, substitute, variablesOf } from '../walk';

/** A term that needs no renaming stands for itself. */
export type Pattern = Term | Slot | Shape | Deep;

/** The values of a clause's variables in one use of it. */
export type Bindings = (Term | undefined)[];

interface Slot {
  readonly kind: 'slot';
  readonly index: number;
}

interface Shape {
  readonly kind: 'shape';
  readonly name: string;
  readonly args: readonly Pattern[];
}

/** What lies below MAX_DEPTH is copied without recursion. */
interface Deep {
  readonly kind: 'deep';
  readonly term: Term;
  readonly slots: ReadonlyMap<Var, number>;
}

const MAX_DEPTH = 100;

/** Numbers the variables in `slots`. */
export function patternOf(given: Term, slots: Map<Var, number>, depth = 0): Pattern {
  const term = deref(given);
  if (term.kind === 'var') {
    if (!slots.has(term)) slots.set(term, slots.size);
    return { kind: 'slot', index: slots.get(term)! };
  }
  if (term.kind !== 'compound') return term;
  if (depth === MAX_DEPTH) {
    if (isGround(term)) return resolve(term);
    const own = new Map<Var, number>();
    const fresh = new Map<Var, Var>();
    for (const variable of variablesOf(term)) {
      if (!slots.has(variable)) slots.set(variable, slots.size);
      fresh.set(variable, new Var());
      own.set(fresh.get(variable)!, slots.get(variable)!);
    }
    return { kind: 'deep', term: substitute(term, (variable) => fresh.get(variable)!), slots: own };
  }
  const args = term.args.map((arg) => patternOf(arg, slots, depth + 1));
  if (args.every((arg, i) => arg === term.args[i])) return term;
  return args.every(isTerm) ? new Compound(term.name, args) : { kind: 'shape', name: term.name, args };
}

function isTerm(pattern: Pattern): pattern is Term {
  return pattern.kind !== 'slot' && pattern.kind !== 'shape' && pattern.kind !== 'deep';
}

export function build(pattern: Pattern, bindings: Bindings): Term {
  switch (pattern.kind) {
    case 'slot':
      return (bindings[pattern.index] ??= new Var());
    case 'shape':
      return new Compound(pattern.name, buildAll(pattern.args, bindings));
    case 'deep':
      return substitute(pattern.term, (variable) => (bindings[pattern.slots.get(variable)!] ??= new Var()));
    default:
      return pattern;
  }
}

export function buildAll(patterns: readonly Pattern[], bindings: Bindings): Term[] {
  const terms = new Array<Term>(patterns.length);
  for (let i = 0; i < patterns.length; i++) terms[i] = build(patterns[i], bindings);
  return terms;
}

/** Unifies. After a failure the caller undoes the trail. */
export function matchAll(
  patterns: readonly Pattern[],
  terms: readonly Term[],
  bindings: Bindings,
  trail: Trail,
): boolean {
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    const term = deref(terms[i]);
    if (pattern === term) continue;
    if (pattern.kind === 'slot') {
      const earlier = bindings[pattern.index];
      if (earlier === undefined) bindings[pattern.index] = term;
      else if (earlier !== term && !unify(earlier, term, trail)) return false;
    } else if (term.kind === 'var' && pattern.kind !== 'var') trail.bind(term, build(pattern, bindings));
    else if (pattern.kind === 'shape') {
      if (term.kind !== 'compound' || term.name !== pattern.name || term.args.length !== pattern.args.length)
        return false;
      if (!matchAll(pattern.args, term.args, bindings, trail)) return false;
    } else if (pattern.kind === 'atom' || !unify(build(pattern, bindings), term, trail)) return false;
  }
  return true;
}

/** A cheap look at the top of both terms, so that a last matching clause leaves no choice point. */
export function mayMatch(pattern: Pattern, term: Term): boolean {
  if (pattern.kind === 'atom') return term === pattern || term.kind === 'var';
  if (pattern.kind !== 'shape' && pattern.kind !== 'compound') return true;
  return term.kind === 'compound' ? term.name === pattern.name : term.kind === 'var';
}
