/** The standard order of terms. */
import type { Num, Term } from './term';
import { deref, NIL } from './term';

const RANK = { var: 0, number: 1, string: 2, atom: 3, compound: 4 } as const;

/** Negative if `a` comes first, and 0 just when the terms are identical. */
export function compareTerms(a: Term, b: Term): number {
  const pending = [b, a];
  while (pending.length > 0) {
    const x = deref(pending.pop()!);
    const y = deref(pending.pop()!);
    if (x === y) continue;
    const order = compareTops(x, y);
    if (order !== 0) return order;
    if (x.kind === 'compound' && y.kind === 'compound')
      for (let i = x.args.length - 1; i >= 0; i--) pending.push(y.args[i], x.args[i]);
  }
  return 0;
}

/** Like `sort/2`: in order, without duplicates. */
export function sortTerms(terms: readonly Term[]): Term[] {
  return terms.toSorted(compareTerms).filter((term, i, sorted) => i === 0 || compareTerms(sorted[i - 1], term) !== 0);
}

function compareTops(a: Term, b: Term): number {
  if (a.kind === 'var' && b.kind === 'var') return a.id - b.id;
  if (a.kind === 'number' && b.kind === 'number') return compareNumbers(a, b);
  if (a.kind === 'string' && b.kind === 'string') return compareText(a.value, b.value);
  if (a.kind === 'atom' && b.kind === 'atom') return a === NIL ? -1 : b === NIL ? 1 : compareText(a.name, b.name);
  if (a.kind === 'compound' && b.kind === 'compound')
    return a.args.length - b.args.length || compareText(a.name, b.name);
  return RANK[a.kind] - RANK[b.kind];
}

/** By value; of two equal numbers the float comes first. */
function compareNumbers(a: Num, b: Num): number {
  const [x, y] = [a, b].map((n) => (n.denominator ? Number(n.value) / Number(n.denominator) : n.value));
  if (x < y) return -1;
  if (x > y) return 1;
  const first = (test: (n: Num) => boolean): number => Number(test(b)) - Number(test(a));
  return first((n) => Number.isNaN(n.value)) || first((n) => n.isFloat) || first((n) => Object.is(n.value, -0));
}

/** By code point, which differs from the order of UTF-16 units past the basic plane. */
function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let i = 0;
  while (a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
