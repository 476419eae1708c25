/** Walks over terms. They follow bindings and keep their own stack, since lists and chains may be any length. */
import type { Term } from './term';
import { Compound, deref, NIL, Var } from './term';

/** Visits each subterm, left to right and parents first, until `visit` returns true. Says whether it did. */
export function someSubterm(term: Term, visit: (subterm: Term) => boolean | void): boolean {
  const pending = [term];
  while (pending.length > 0) {
    const next = deref(pending.pop()!);
    if (visit(next)) return true;
    if (next.kind === 'compound') for (let i = next.args.length - 1; i >= 0; i--) pending.push(next.args[i]);
  }
  return false;
}

/** In order of first appearance. */
export function variablesOf(term: Term, found: Set<Var> = new Set()): Set<Var> {
  someSubterm(term, (subterm) => {
    if (subterm.kind === 'var') found.add(subterm);
  });
  return found;
}

export function isGround(term: Term): boolean {
  return !someSubterm(term, (subterm) => subterm.kind === 'var');
}

/** The number of subterms. */
export function sizeOf(term: Term): number {
  let size = 0;
  someSubterm(term, () => void size++);
  return size;
}

/** A copy without bindings, in which each unbound variable is replaced. */
export function substitute(term: Term, replace: (variable: Var) => Term): Term {
  const pending: Term[][] = [];
  const shallow = (subterm: Term): Term => {
    const value = deref(subterm);
    if (value.kind === 'var') return replace(value);
    if (value.kind !== 'compound') return value;
    const args = value.args.slice();
    pending.push(args);
    return new Compound(value.name, args);
  };
  const result = shallow(term);
  while (pending.length > 0) {
    const args = pending.pop()!;
    for (let i = 0; i < args.length; i++) args[i] = shallow(args[i]);
  }
  return result;
}

/** The term as it stands now, safe from the undoing of its bindings. */
export function resolve(term: Term): Term {
  return substitute(term, (variable) => variable);
}

/** A copy with fresh variables. Terms copied with one `renaming` keep the variables that they share. */
export function copy(term: Term, renaming: Map<Var, Term> = new Map()): Term {
  return substitute(term, (variable) => {
    let fresh = renaming.get(variable);
    if (!fresh) renaming.set(variable, (fresh = new Var(variable.name)));
    return fresh;
  });
}

/** A string that two terms share just when they are equal up to the names of their variables. */
export function variantKey(term: Term): string {
  let key = '';
  let numbering: Map<Var, number> | undefined;
  someSubterm(term, (subterm) => {
    if (subterm.kind === 'compound') key += `${subterm.args.length}(${subterm.name.length}:${subterm.name}`;
    else if (subterm.kind === 'atom') key += subterm === NIL ? ']' : `'${subterm.name.length}:${subterm.name}`;
    else if (subterm.kind === 'string') key += `"${subterm.value.length}:${subterm.value}`;
    else if (subterm.kind === 'number')
      key += `${subterm.isFloat ? 'f' : 'i'}${subterm.value}/${subterm.denominator ?? ''};`;
    else {
      numbering ??= new Map();
      if (!numbering.has(subterm)) numbering.set(subterm, numbering.size);
      key += `_${numbering.get(subterm)};`;
    }
  });
  return key;
}
