import type { Term } from '../../logic/term';
import { Var } from '../../logic/term';
import { Trail, unify } from '../../logic/unify';
import { copy } from '../../logic/walk';
import type { Row } from './calls';
import { MAX_ANSWERS } from './calls';
import type { Literal } from './literal';
import { EQUALS, variablesIn } from './literal';
import type { Space } from './space';

const trail = new Trail();

/**
 * The literals of a clause that bring or use variables beyond the head's inputs. Derivations form a tree, and each
 * keeps its bindings for the examples that it has met, so a longer one only pays for its last literal.
 */
export class Derivation {
  readonly literals: readonly Literal[];
  /** The type of each variable. */
  readonly types: readonly string[];
  /** Variables that may be unbound under an output query: the outputs, and what was derived from them. */
  readonly loose: readonly number[];
  readonly cost: number;
  private children?: Map<string, Derivation>;
  private proofsByExample?: Map<number, readonly Row[]>;
  private answersByExample?: Map<number, readonly Row[]>;

  constructor(
    readonly space: Space,
    readonly parent?: Derivation,
    readonly last?: Literal,
  ) {
    if (!parent || !last) {
      this.literals = [];
      this.types = space.induction.bias.head.args.map(({ type }) => type);
      this.loose = space.outputs;
      this.cost = 0;
      return;
    }
    const isNew = (arg: unknown): arg is number => typeof arg === 'number' && arg >= parent.types.length;
    const fresh = last.args.filter(isNew);
    const newTypes = last.mode.args.filter((_, i) => isNew(last.args[i])).map(({ type }) => type);
    const usesLoose = variablesIn(last).some((variable) => parent.loose.includes(variable));
    this.literals = [...parent.literals, last];
    this.types = fresh.length > 0 ? [...parent.types, ...newTypes] : parent.types;
    this.loose = usesLoose && fresh.length > 0 ? [...parent.loose, ...fresh] : parent.loose;
    this.cost = parent.cost + space.costOf(last);
  }

  get bringsVariables(): boolean {
    return this.types.length > (this.parent ?? this).types.length;
  }

  /** The same object for the same literal. */
  with(literal: Literal): Derivation {
    let key = literal.mode.name;
    for (const arg of literal.args) key += typeof arg === 'number' ? ` ${arg}` : ` #${this.space.calls.idOf(arg)}`;
    let child = (this.children ??= new Map()).get(key);
    if (!child) this.children.set(key, (child = new Derivation(this.space, this, literal)));
    return child;
  }

  /** Undefined if a later literal needs a variable that this one brings. */
  without(index: number): Derivation | undefined {
    let result = this as Derivation;
    while (result.literals.length > index) result = result.parent!;
    const renumbered = new Map(result.types.map((_, variable) => [variable, variable]));
    for (const { mode, args } of this.literals.slice(index + 1)) {
      for (const [i, arg] of args.entries()) {
        if (typeof arg !== 'number' || renumbered.has(arg)) continue;
        if (mode === EQUALS || mode.args[i].role !== 'output') return undefined;
        renumbered.set(arg, renumbered.size);
      }
      result = result.with({ mode, args: args.map((arg) => (typeof arg === 'number' ? renumbered.get(arg)! : arg)) });
    }
    return result;
  }

  /** The values of the variables in each proof of the example itself. */
  proofs(example: number): readonly Row[] {
    if (!this.parent) return [this.space.examples[example]];
    let rows = (this.proofsByExample ??= new Map()).get(example);
    if (!rows) this.proofsByExample.set(example, (rows = this.extend(this.parent.proofs(example))));
    return rows;
  }

  /** The values of the variables in each answer to the example's output query, in Prolog's order. */
  answers(example: number): readonly Row[] {
    let rows = (this.answersByExample ??= new Map()).get(example);
    if (!rows) {
      rows = this.parent ? this.extend(this.parent.answers(example)) : [this.space.outputQuery(example)];
      this.answersByExample.set(example, rows);
    }
    return rows;
  }

  private extend(rows: readonly Row[]): readonly Row[] {
    const { calls } = this.space;
    const { mode, args } = this.last!;
    const extended: Row[] = [];
    for (const row of rows) {
      const values = [...row];
      while (values.length < this.types.length) values.push(new Var());
      const goal = args.map((arg) => (typeof arg === 'number' ? values[arg] : arg));
      const keep = (holds: boolean): void => {
        if (holds) extended.push(values.map((value) => calls.intern(value)));
        trail.undo();
      };
      if (mode === EQUALS) keep(unify(goal[0], goal[1], trail));
      else for (const answer of calls.answers(mode.name, goal)) keep(this.bind(goal, answer));
      if (extended.length >= MAX_ANSWERS) break;
    }
    return extended.length > 0 ? extended : NONE;
  }

  private bind(goal: Row, answer: Row): boolean {
    const { calls } = this.space;
    // A memoised answer serves many calls, so each gets its own variables.
    const renaming = new Map<Var, Term>();
    const own = (value: Term): Term => (calls.isGround(value) ? value : copy(value, renaming));
    return goal.every((arg, i) => calls.isGround(arg) || unify(arg, own(answer[i]), trail));
  }
}

const NONE: readonly Row[] = [];
