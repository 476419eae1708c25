/**
 * What a kind of analysis supplies in order to be parsed with weighted control clauses: its operators, its tests on
 * states, and for each training pair the derivations that are right. Training, the beam, explanations and the export
 * are shared. States are never changed, only replaced.
 */
import type { StateView } from '../derivation';
import type { Symbols } from './symbols';

/** One way to go on from a state. A kind extends it with whatever `perform` needs. */
export interface Move {
  /** A symbol: the ground term that names the operator, such as `reduce(np)`. */
  readonly operator: number;
  /** A symbol for a wider class of operators, whose clauses count for this move too. */
  readonly family?: number;
}

/** A form of condition. With values it is the Prolog term `name(V1, ...)`, the body of a weighted clause. */
export interface Template {
  readonly name: string;
  /** At most 4. */
  readonly arity: number;
  /** `the top item is $1 and the next word is "$2"`. */
  readonly reading: string;
}

/** Reports a condition that holds: an index into `templates`, and symbols. One reported twice counts twice. */
export type Report = (template: number, a?: number, b?: number, c?: number, d?: number) => void;

export interface ParsingSystem<State, M extends Move = Move> {
  readonly symbols: Symbols;
  readonly templates: readonly Template[];
  /** In the same order as the exported Prolog finds them, since ties go to the earlier. Every derivation must end. */
  moves(state: State): readonly M[];
  /** Called only for the moves that stay in the beam. */
  perform(state: State, move: M): State;
  /** A finished state holds an analysis, and is asked for no moves. */
  finished(state: State): boolean;
  /** Conditions on the state. They are weighed for each move's operator and for its family. */
  conditions(state: State, report: Report): void;
  /** Conditions on one move. They are weighed for its family, or for its operator if it has none. */
  moveConditions?(state: State, move: M, report: Report): void;
  /** Of the states in a beam that have the same signature, only the best is kept. */
  signature?(state: State): string | number;
  view(state: State): StateView;
  /** What an operator or family does, as an order: "shift the next word". */
  action(operator: number): string;
  /** The same for one move, if there is more to say. */
  moveAction?(state: State, move: M): string;
  /** The analysis in a finished state, as text. */
  analysis(state: State): string;
}

/** Knows which moves can still lead to the wanted analysis. It may allow dead ends, at the cost of room in the beam. */
export interface Guide<State, M extends Move = Move> {
  /** The guide for the state after this move; undefined if the move is wrong. */
  follow(state: State, move: M): Guide<State, M> | undefined;
}

/** A training pair. Of the derivations that the guide allows, training favours those that already score best. */
export interface Lesson<State, M extends Move = Move> {
  readonly start: State;
  readonly guide: Guide<State, M>;
  /** Whether a finished state is right, however it was reached. By default, those that the guide leads to are. */
  accepts?(state: State): boolean;
}

/** A guide along known derivations, each given as the keys of its moves. */
export function guideAlong<State, M extends Move, Key>(
  derivations: readonly (readonly Key[])[],
  keyOf: (move: M, state: State) => Key,
): Guide<State, M> {
  class Branch implements Guide<State, M> {
    readonly next = new Map<Key, Branch>();
    follow(state: State, move: M): Branch | undefined {
      return this.next.get(keyOf(move, state));
    }
  }
  const root = new Branch();
  for (const keys of derivations) {
    let branch = root;
    for (const key of keys) {
      if (!branch.next.has(key)) branch.next.set(key, new Branch());
      branch = branch.next.get(key)!;
    }
  }
  return root;
}
