import type { Term } from '../../logic/term';
import type { Place } from '../../text/span';

/** Aleph's `+type`, `-type` and `#type`. */
export interface ModeArgument {
  readonly role: 'input' | 'output' | 'constant';
  readonly type: string;
}

/** One way to call a predicate. */
export interface Mode {
  readonly name: string;
  readonly args: readonly ModeArgument[];
  /** How many answers are used; Infinity for `*`. */
  readonly recall: number;
  readonly place?: Place;
}

/** The clauses that may be learned. */
export interface Bias {
  readonly head: Mode;
  readonly body: readonly Mode[];
  /** Theory constants by type. For a type that is not here, they come from the answers of the background. */
  readonly constants?: ReadonlyMap<string, readonly Term[]>;
}
