/** Says the conditions of a control clause in plain words. */
import type { Term, Var } from '../../../logic/term';
import { argumentsOf, deref, isCompound, listParts, NIL } from '../../../logic/term';
import { isGround, variablesOf } from '../../../logic/walk';
import { count, listing } from '../../../text/wording';
import { valueInWords } from '../derivation';

/** Describes a pattern for one stack item or one input token, which is called `name`. */
export type PartReader = (pattern: Term, name: string, reading: Reading) => void;

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];

export function ordinal(index: number): string {
  return ORDINALS[index] ?? `number ${index + 1}`;
}

export class Reading {
  private readonly phrases: string[] = [];
  private readonly names = new Map<Var, string>();

  constructor(private readonly body: readonly Term[]) {}

  say(phrase: string): void {
    this.phrases.push(phrase);
  }

  /** A part that is not taken apart any further. */
  value(pattern: Term, name: string): void {
    const term = deref(pattern);
    if (term.kind !== 'var') {
      for (const variable of variablesOf(term))
        if (!this.names.has(variable)) this.names.set(variable, `a part of ${name}`);
      this.say(`${name} ${isGround(term) ? 'is' : 'has the form'} ${valueInWords(term)}`);
    } else if (this.names.has(term)) this.say(`${name} is the same as ${this.names.get(term)}`);
    else this.names.set(term, name);
  }

  /** The length is said only if it is exact, or if nothing else that is said implies it. */
  list(pattern: Term, name: string, unit: string, element: (item: Term, index: number) => void): void {
    const { items, tail } = listParts(pattern);
    let implied = true;
    items.forEach((item, index) => {
      const before = this.phrases.length;
      element(item, index);
      const own = variablesOf(item);
      implied =
        this.phrases.length > before || this.body.some((goal) => [...variablesOf(goal)].some((v) => own.has(v)));
    });
    if (tail === NIL)
      this.say(`${name} has ${items.length === 0 ? `no ${unit}s` : `just ${count(items.length, unit)}`}`);
    else {
      if (!implied) this.say(`${name} has at least ${count(items.length, unit)}`);
      this.value(tail, items.length === 0 ? name : `the rest of ${name}`);
    }
  }

  /** All that was said, and then the body. */
  text(): string {
    return listing([...this.phrases, ...this.body.map((goal) => this.goal(goal))]);
  }

  private goal(goal: Term, not = ''): string {
    if (isCompound(goal, '\\+', 1)) return this.goal(goal.args[0], 'not ');
    const [first, ...others] = argumentsOf(goal).map((arg) => {
      const term = deref(arg);
      return term.kind === 'var' ? (this.names.get(term) ?? 'something') : valueInWords(term);
    });
    const { name } = goal as { name: string };
    if (name === '==' || name === '\\==') return `${first} is ${name === '==' ? '' : 'not '}${others[0]}`;
    return others.length === 0
      ? `${first} is ${not}in ${name}`
      : `${name} is ${not}true of ${listing([first, ...others])}`;
  }
}

/** `head` is `control(Stack, Input)`. Empty if the clause has no conditions. */
export function readControl(head: Term, body: readonly Term[], item: PartReader, token: PartReader): string {
  const reading = new Reading(body);
  const [stack, input] = argumentsOf(head);
  const place = (index: number): string => (index === 0 ? 'top' : ordinal(index));
  reading.list(stack, 'the stack', 'item', (pattern, index) => item(pattern, `the ${place(index)} item`, reading));
  reading.list(input, 'the input', 'word', (pattern, index) => {
    token(pattern, index === 0 ? 'the next word' : `the ${ordinal(index)} word ahead`, reading);
  });
  return reading.text();
}
