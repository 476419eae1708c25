/** What the readers know about a file beyond the model, for the editor. */
import type { Edit } from '../../text/problem';
import type { Span } from '../../text/span';
import type { Grammar, Notation, Rule } from '../model';

export type Role = 'category' | 'feature' | 'value' | 'variable' | 'rule' | 'word';

/** A name where it stands in the file. */
export interface Mention extends Span {
  readonly role: Role;
  readonly name: string;
  /** The feature of a value; the category of a feature. */
  readonly owner?: string;
  readonly defines?: boolean;
}

export interface WrittenGrammar extends Grammar {
  readonly notation: WrittenNotation;
  /** The names in directives. */
  readonly mentions: readonly Mention[];
  /** The clauses or lines that gave no rule because of an error. */
  readonly broken: readonly Span[];
}

export interface WrittenNotation extends Notation {
  /** The editor's language, for code in hovers. */
  readonly language: string;
  /** A name as it must be spelt in this role. Undefined if it cannot be. */
  writeName(name: string, role: Role): string | undefined;
  /** Leaves any other alternatives of its clause. */
  removeRule(grammar: Grammar, rule: Rule): Edit[];
}
