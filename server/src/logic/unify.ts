import type { Term, Var } from './term';
import { deref } from './term';

/** Records bindings so that they can be undone. */
export class Trail {
  private readonly bound: Var[] = [];

  get mark(): number {
    return this.bound.length;
  }

  bind(variable: Var, value: Term): void {
    variable.ref = value;
    this.bound.push(variable);
  }

  undo(mark = 0): void {
    while (this.bound.length > mark) this.bound.pop()!.ref = undefined;
  }
}

/** Whether two terms that are not compound are the same. */
export function sameLeaf(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.kind === 'string') return b.kind === 'string' && a.value === b.value;
  if (a.kind !== 'number' || b.kind !== 'number') return false;
  return (
    a.isFloat === b.isFloat &&
    a.denominator === b.denominator &&
    (a.isFloat ? Object.is(a.value, b.value) : a.value === b.value)
  );
}

/** Walks two terms side by side, and asks `meet` about each pair that is not two compounds. */
function agree<State>(a: Term, b: Term, state: State, meet: (a: Term, b: Term, state: State) => boolean): boolean {
  let pending: Term[] | undefined;
  for (;;) {
    a = deref(a);
    b = deref(b);
    if (a.kind === 'compound' && b.kind === 'compound') {
      if (a.name !== b.name || a.args.length !== b.args.length) return false;
      for (let i = 0; i < a.args.length; i++) {
        const x = deref(a.args[i]);
        const y = deref(b.args[i]);
        if (x.kind === 'compound' && y.kind === 'compound') (pending ??= []).push(y, x);
        else if (!meet(x, y, state)) return false;
      }
    } else if (!meet(a, b, state)) return false;
    if (!pending?.length) return true;
    a = pending.pop()!;
    b = pending.pop()!;
  }
}

function bindOrCompare(a: Term, b: Term, trail: Trail): boolean {
  if (a === b) return true;
  if (a.kind === 'var') trail.bind(a, b);
  else if (b.kind === 'var') trail.bind(b, a);
  else return sameLeaf(a, b);
  return true;
}

/** Without the occurs check, as in Prolog. A failure leaves no bindings. */
export function unify(a: Term, b: Term, trail: Trail): boolean {
  const mark = trail.mark;
  if (agree(a, b, trail, bindOrCompare)) return true;
  trail.undo(mark);
  return false;
}

const scratch = new Trail();

export function unifiable(a: Term, b: Term): boolean {
  const result = unify(a, b, scratch);
  scratch.undo();
  return result;
}

/** Prolog's `==`. */
export function identical(a: Term, b: Term): boolean {
  return agree(a, b, undefined, sameLeaf);
}

function matchOrCompare(general: Term, specific: Term, bindings: Map<Var, Term>): boolean {
  if (general.kind !== 'var') return sameLeaf(general, specific);
  const earlier = bindings.get(general);
  if (earlier) return identical(earlier, specific);
  bindings.set(general, specific);
  return true;
}

/** One-way matching. It binds nothing: the values go into `bindings`, which is spoilt by a failure. */
export function subsumes(general: Term, specific: Term, bindings: Map<Var, Term> = new Map()): boolean {
  return agree(general, specific, bindings, matchOrCompare);
}
