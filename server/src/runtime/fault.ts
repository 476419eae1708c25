/** Goals that threw or did not end, in words. */
import type { Interruption } from '../logic/solver/solver';
import type { Term } from '../logic/term';
import { argumentsOf, atom, isCompound } from '../logic/term';
import { writeTerm } from '../logic/write';
import type { Place } from '../text/span';
import { count } from '../text/wording';

export interface Fault {
  /** `stopped` means that the job's budget ran out, which is no fault of the goal's. */
  readonly kind: Interruption['kind'];
  /** The goal that was asked, as text. */
  readonly goal: string;
  /** One or two sentences that name the goal and the cause. */
  readonly message: string;
  /** The clause of the program that was running. */
  readonly place?: Place;
  readonly ball?: Term;
}

const show = (term: Term): string => writeTerm(term, { maxDepth: 12, priority: 999 });

export function faultOf({ kind, ball, calling, place }: Interruption, asked: Term, steps: number): Fault {
  const goal = show(asked);
  const message =
    kind === 'throw'
      ? `The goal ${goal} ${whatWasThrown(ball!, calling)}.`
      : kind === 'loop'
        ? `The goal ${goal} did not end within ${count(steps, 'step')}. It may loop: look for a recursive call that gets no nearer to a base case.`
        : `The goal ${goal} was stopped.`;
  return { kind, goal, message, place, ball };
}

function whatWasThrown(ball: Term, calling: string): string {
  if (!isCompound(ball, 'error', 2)) return `threw ${show(ball)}`;
  const [formal] = ball.args;
  const [first, second] = argumentsOf(formal);
  if (isCompound(formal, 'existence_error', 2) && first === atom('procedure'))
    return `calls ${show(second)}, which is not defined`;
  const error = `threw an error in ${calling}`;
  if (formal === atom('instantiation_error')) return `${error}: an argument that must have a value is unbound`;
  if (isCompound(formal, 'type_error', 2) && first === atom('evaluable'))
    return `${error}: ${show(isCompound(second, '/', 2) ? second.args[0] : second)} is no number or arithmetic function`;
  if (isCompound(formal, 'type_error', 2) || isCompound(formal, 'domain_error', 2))
    return `${error}: expected ${show(first)}, found ${show(second)}`;
  if (isCompound(formal, 'evaluation_error', 1) && first === atom('zero_divisor')) return `${error}: division by zero`;
  if (isCompound(formal, 'resource_error', 1)) return `ran out of memory in ${calling}`;
  return `${error}: ${show(formal)}`;
}
