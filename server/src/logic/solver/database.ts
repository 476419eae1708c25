import type { Place } from '../../text/span';
import type { Clause, Term } from '../term';
import { argumentsOf } from '../term';
import { Trail } from '../unify';
import { ClauseIndex } from './clause-index';
import type { StoredClause } from './compile';
import { compileClause } from './compile';

/** Each answer is unified with the goal's arguments. */
export type Answers = Iterator<readonly Term[]>;

/** A built-in that walks a long list or text adds to `work`, so that a loop around it still runs out of steps. */
export class MeteredTrail extends Trail {
  work = 0;
}

/** A predicate in TypeScript. It succeeds or fails, or gives its answers one by one, or gives a goal to call instead. */
export type Builtin = (args: readonly Term[], trail: MeteredTrail) => boolean | Answers | Term;

export type Definition = Procedure | Builtin;

export class Procedure {
  private index?: ClauseIndex;

  constructor(private clauses: StoredClause[] = []) {}

  add(clause: StoredClause): void {
    // Running goals keep the clauses that they started with.
    if (this.index) this.clauses = this.clauses.slice();
    this.index = undefined;
    this.clauses.push(clause);
  }

  copy(): Procedure {
    return new Procedure(this.clauses.slice());
  }

  candidates(args: readonly Term[]): readonly StoredClause[] {
    return (this.index ??= new ClauseIndex(this.clauses)).candidates(args);
  }
}

/** Predicates by name and arity, in front of those of a parent. */
export class Database {
  /** Goes up whenever a name gets a new meaning anywhere, which is when compiled calls must look it up again. */
  static epoch = 0;
  private readonly byName = new Map<string, (Definition | undefined)[]>();

  /** The clauses of a sealed database call only its own predicates, whatever a program defines. */
  constructor(
    private readonly parent?: Database,
    private readonly sealed = false,
  ) {}

  lookUp(name: string, arity: number): Definition | undefined {
    return this.byName.get(name)?.[arity] ?? this.parent?.lookUp(name, arity);
  }

  define(name: string, arity: number, definition: Definition): void {
    const byArity = this.byName.get(name) ?? [];
    byArity[arity] = definition;
    this.byName.set(name, byArity);
    Database.epoch++;
  }

  /** Comes after the clauses that a parent has, but replaces a predicate of the library. */
  add(clause: Clause, place?: Place): void {
    const procedure = this.declare(clause.head.name, argumentsOf(clause.head).length);
    procedure.add(compileClause(clause, place, this.sealed ? this : undefined));
  }

  declare(name: string, arity: number): Procedure {
    const own = this.byName.get(name)?.[arity];
    if (own instanceof Procedure) return own;
    const procedure = this.parent?.inherited(name, arity)?.copy() ?? new Procedure();
    this.define(name, arity, procedure);
    return procedure;
  }

  private inherited(name: string, arity: number): Procedure | undefined {
    if (this.sealed) return undefined;
    const own = this.byName.get(name)?.[arity];
    return own instanceof Procedure ? own : this.parent?.inherited(name, arity);
  }
}
