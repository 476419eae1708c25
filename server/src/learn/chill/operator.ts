import type { Clause, Term, Var } from '../../logic/term';
import { argumentsOf, compound, conjunction, list, listItems, NIL } from '../../logic/term';
import { subsumes } from '../../logic/unify';
import { substitute, variablesOf } from '../../logic/walk';
import type { Engine } from '../../runtime/engine';

/** A parsing action, before it has a control rule. */
export interface Operator {
  /** Ground: `shift`, `binary(np)`. */
  readonly name: Term;
  /** What it does, as an order: "shift the next word". */
  readonly action: string;
  /** Of `op(Stack, Input, NewStack, NewInput)`. */
  readonly clause: Clause;
}

export function operatorClause(stack: Term, input: Term, newStack: Term, newInput: Term, body: Term[] = []): Clause {
  return { head: compound('op', stack, input, newStack, newInput), body };
}

/** Both are ground lists. The top of the stack comes first. */
export interface State {
  readonly stack: Term;
  readonly input: Term;
}

/** A right derivation of a training pair. */
export interface Walk {
  readonly example: number;
  readonly input: readonly Term[];
  readonly operators: readonly Operator[];
}

const STEPS_PER_CLAUSE = 100_000;

export function startState(input: readonly Term[]): State {
  return { stack: NIL, input: list(input) };
}

/** The state after a clause of `op/4`, if it applies. The engine proves its body. */
export function applyClause({ head, body }: Clause, state: State, engine: Engine): State | undefined {
  const [stack, input, newStack, newInput] = argumentsOf(head);
  const bindings = new Map<Var, Term>();
  if (!subsumes(stack, state.stack, bindings) || !subsumes(input, state.input, bindings)) return undefined;
  const filled = (term: Term): Term => substitute(term, (variable) => bindings.get(variable) ?? variable);
  if (body.length > 0) {
    const goal = conjunction(body);
    const open = [...variablesOf(goal)].filter((variable) => !bindings.has(variable));
    const [found] = engine.answers(filled(goal), { template: list(open), limit: 1, steps: STEPS_PER_CLAUSE });
    if (!found) return undefined;
    listItems(found)!.forEach((value, i) => bindings.set(open[i], value));
  }
  return { stack: filled(newStack), input: filled(newInput) };
}

/** The state before each operator, and then the last. It ends early at an operator that does not apply. */
export function statesOf({ input, operators }: Omit<Walk, 'example'>, engine: Engine): State[] {
  const states = [startState(input)];
  for (const { clause } of operators) {
    const next = applyClause(clause, states.at(-1)!, engine);
    if (!next) break;
    states.push(next);
  }
  return states;
}
