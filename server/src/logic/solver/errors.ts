import type { Term } from '../term';
import { atom, compound, deref, listParts, NIL, Var } from '../term';
import { copy } from '../walk';

/** A Prolog exception. It is no Error, since a stack trace would cost more than the goal did. */
export class Thrown {
  readonly ball: Term;

  constructor(ball: Term) {
    this.ball = copy(ball);
  }
}

/** A goal ran out of steps. */
export class OutOfSteps {}

export function prologError(formal: Term): Thrown {
  return new Thrown(compound('error', formal, new Var()));
}

export function instantiationError(): Thrown {
  return prologError(atom('instantiation_error'));
}

/** An instantiation error if the culprit is unbound. */
export function typeError(type: string, culprit: Term): Thrown {
  return deref(culprit).kind === 'var'
    ? instantiationError()
    : prologError(compound('type_error', atom(type), culprit));
}

export function resourceError(): Thrown {
  return prologError(compound('resource_error', atom('memory')));
}

export function domainError(domain: string, culprit: Term): Thrown {
  return prologError(compound('domain_error', atom(domain), culprit));
}

export function mustBeInteger(term: Term): number {
  const value = deref(term);
  if (value.kind !== 'number' || value.isFloat || value.denominator) throw typeError('integer', value);
  return Number(value.value);
}

export function mustBeList(term: Term): Term[] {
  const { items, tail } = listParts(term);
  if (tail !== NIL) throw tail.kind === 'var' ? instantiationError() : typeError('list', term);
  return items;
}
