/** Evaluation as in SWI-Prolog, over floats and integers of any size. */
import type { Term } from '../term';
import { argumentsOf, atom, compound, deref, float, indicatorOf, integer, Num } from '../term';
import type { Thrown } from './errors';
import { prologError, resourceError, typeError } from './errors';

type Operation = (a: Num, b: Num) => Num;

/** Larger integers would take more time and memory than any step should. */
const MAX_BITS = 1 << 20;

function evaluationError(what: string): Thrown {
  return prologError(compound('evaluation_error', atom(what)));
}

function real(value: number): Num {
  if (!Number.isFinite(value)) throw evaluationError(Number.isNaN(value) ? 'undefined' : 'float_overflow');
  return float(value);
}

function big(n: Num): bigint {
  if (n.isFloat) throw typeError('integer', n);
  return BigInt(n.value);
}

function divisor(n: Num): bigint {
  if (big(n) === 0n) throw evaluationError('zero_divisor');
  return big(n);
}

function mixed(small: (a: number, b: number) => number, large: (a: bigint, b: bigint) => bigint): Operation {
  return (a, b) => {
    const result = small(Number(a.value), Number(b.value));
    if (a.isFloat || b.isFloat)
      return Number.isFinite(Number(a.value) - Number(b.value)) ? real(result) : float(result);
    const exact = typeof a.value === 'number' && typeof b.value === 'number' && Number.isSafeInteger(result);
    if (exact) return new Num(result + 0);
    const whole = large(big(a), big(b));
    if (BigInt.asIntN(MAX_BITS, whole) !== whole) throw resourceError();
    return integer(whole);
  };
}

function modulo(a: Num, b: Num): bigint {
  const rest = big(a) % divisor(b);
  return rest !== 0n && rest < 0n !== big(b) < 0n ? rest + big(b) : rest;
}

function divide(a: Num, b: Num): Num {
  if (Number(b.value) === 0) throw evaluationError(Number(a.value) === 0 ? 'undefined' : 'zero_divisor');
  if (!a.isFloat && !b.isFloat && big(a) % big(b) === 0n) return integer(big(a) / big(b));
  return real(Number(a.value) / Number(b.value));
}

function power(a: Num, b: Num): Num {
  const [base, exponent] = [Number(a.value), Number(b.value)];
  if (exponent === 0) return integer(1);
  if (base === 0 && exponent < 0) throw evaluationError('zero_divisor');
  if (a.isFloat || b.isFloat || (exponent < 0 && Math.abs(base) !== 1)) return real(base ** exponent);
  if (Math.log2(Math.abs(base)) * exponent > MAX_BITS) throw resourceError();
  return integer(big(a) ** (exponent < 0 ? -big(b) : big(b)));
}

function rounding(round: (value: number) => number): Operation {
  return (a) => (a.isFloat ? integer(BigInt(round(real(Number(a.value)).value as number))) : a);
}

function floating(apply: (value: number) => number): Operation {
  return (a) => real(apply(Number(a.value)));
}

function negate(a: Num): Num {
  return a.isFloat ? float(-Number(a.value)) : integer(-big(a));
}

function greatestDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

const nearest = rounding((value) => Math.sign(value) * Math.round(Math.abs(value)));

const FUNCTIONS = new Map<string, Operation>(
  Object.entries<Operation>({
    '+/2': mixed(
      (a, b) => a + b,
      (a, b) => a + b,
    ),
    '-/2': mixed(
      (a, b) => a - b,
      (a, b) => a - b,
    ),
    '*/2': mixed(
      (a, b) => a * b,
      (a, b) => a * b,
    ),
    '//2': divide,
    '///2': (a, b) => integer(big(a) / divisor(b)),
    'mod/2': (a, b) => integer(modulo(a, b)),
    'rem/2': (a, b) => integer(big(a) % divisor(b)),
    'div/2': (a, b) => integer((big(a) - modulo(a, b)) / big(b)),
    'gcd/2': (a, b) => integer(greatestDivisor(big(a), big(b))),
    'min/2': (a, b) => (a.value < b.value || (!(a.value > b.value) && a.isFloat) ? a : b),
    'max/2': (a, b) => (a.value > b.value || (!(a.value < b.value) && a.isFloat) ? a : b),
    '**/2': power,
    '^/2': power,
    '/\\/2': (a, b) => integer(big(a) & big(b)),
    '\\//2': (a, b) => integer(big(a) | big(b)),
    'xor/2': (a, b) => integer(big(a) ^ big(b)),
    '-/1': negate,
    '+/1': (a) => a,
    'abs/1': (a) => (a.isFloat ? float(Math.abs(Number(a.value))) : a.value < 0 ? negate(a) : a),
    'sign/1': (a) => new Num(Math.sign(Number(a.value)), a.isFloat),
    'integer/1': nearest,
    'round/1': nearest,
    'truncate/1': rounding(Math.trunc),
    'floor/1': rounding(Math.floor),
    'ceiling/1': rounding(Math.ceil),
    'float/1': floating((value) => value),
    'sqrt/1': floating(Math.sqrt),
    'exp/1': floating(Math.exp),
    'log/1': floating(Math.log),
    'sin/1': floating(Math.sin),
    'cos/1': floating(Math.cos),
    'pi/0': () => float(Math.PI),
    'e/0': () => float(Math.E),
    'inf/0': () => float(Infinity),
  }),
);

export function isEvaluable(indicator: string): boolean {
  return FUNCTIONS.has(indicator);
}

export function evaluate(expression: Term): Num {
  const top = deref(expression);
  if (top.kind === 'number' && !top.denominator) return top;
  const values: Num[] = [];
  const pending: (Term | { kind: 'apply'; operation: Operation; arity: number })[] = [top];
  while (pending.length > 0) {
    const next = pending.pop()!;
    if (next.kind === 'apply') {
      const right = next.arity === 2 ? values.pop() : undefined;
      values.push(next.operation((next.arity > 0 ? values.pop() : undefined)!, right!));
    } else if (next.kind === 'number' && !next.denominator) values.push(next);
    else if (next.kind === 'atom' || next.kind === 'compound') {
      const args = argumentsOf(next);
      const operation = FUNCTIONS.get(indicatorOf(next));
      if (!operation) throw typeError('evaluable', compound('/', atom(next.name), integer(args.length)));
      pending.push({ kind: 'apply', operation, arity: args.length });
      for (let i = args.length - 1; i >= 0; i--) pending.push(deref(args[i]));
    } else throw typeError('evaluable', next);
  }
  return values[0];
}
