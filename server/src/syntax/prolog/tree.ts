/** The syntax tree. It is lossless: every node has its span, and what lies between spans is layout or a kept comment. */
import type { Edit } from '../../text/problem';
import type { Source } from '../../text/source';
import type { Span } from '../../text/span';
import type { OperatorTable } from './operators';

export type Node = Leaf | Branch;
export type Leaf = VariableNode | AtomNode | NumberNode | TextNode;
/** Whatever has `args`, which are in the order of the text. */
export type Branch = CompoundNode | ListNode | BracketNode | DictNode | QuasiQuotationNode;

export interface VariableNode extends Span {
  readonly kind: 'variable';
  readonly name: string;
}

/** `name` is without quotes and escapes. `{}` is an atom; `[]` is a list. */
export interface AtomNode extends Span {
  readonly kind: 'atom';
  readonly name: string;
}

/** With its minus sign, if that touches it. A rational has its numerator in `value`. */
export interface NumberNode extends Span {
  readonly kind: 'number';
  readonly value: number | bigint;
  readonly isFloat: boolean;
  readonly denominator?: bigint;
}

/** Text in double quotes or back quotes. The clause's flags say what term it stands for. */
export interface TextNode extends Span {
  readonly kind: 'text';
  readonly quote: '"' | '`';
  readonly value: string;
}

/** `f(a)`, `- a`, `a - b`, `a post`, or `a[1]` and `a{b}` where `[]` or `{}` is a postfix operator. */
export type CompoundForm = 'canonical' | 'prefix' | 'infix' | 'postfix' | 'block';

/** Conjunctions too: `a, b, c` is two infix nodes. Access to a dict, `X.key`, is infix with the name `.`. */
export interface CompoundNode extends Span {
  readonly kind: 'compound';
  readonly name: string;
  readonly args: readonly Node[];
  readonly form: CompoundForm;
  /** Where the name or operator is written. */
  readonly nameStart: number;
  readonly nameEnd: number;
}

export interface ListNode extends Span {
  readonly kind: 'list';
  readonly args: readonly Node[];
  /** The last of `args` follows a bar. */
  readonly hasTail: boolean;
}

/** `(a)` or `{a}`, with one argument. */
export interface BracketNode extends Span {
  readonly kind: 'parens' | 'braces';
  readonly args: readonly Node[];
}

/** The tag, then an infix `Key:Value` for each pair. */
export interface DictNode extends Span {
  readonly kind: 'dict';
  readonly args: readonly Node[];
}

/** `{|Syntax||Text|}`. Its one argument is the syntax; the text starts at `textStart` and ends before `|}`. */
export interface QuasiQuotationNode extends Span {
  readonly kind: 'quasi-quotation';
  readonly args: readonly Node[];
  readonly textStart: number;
}

export interface Comment extends Span {
  /** A `line` is without its line end; a `#!` line is one too. `rest` is whatever follows `end_of_file.` */
  readonly kind: 'line' | 'block' | 'rest';
}

export interface SyntaxMistake extends Span {
  readonly message: string;
  /** An operator that was never declared would cause this; these names are the suspects. */
  readonly suspects?: readonly string[];
  readonly fix?: Omit<Edit, 'uri'> & { readonly title: string };
}

/** The values of the flags `double_quotes` and `back_quotes`. */
export type QuoteMeaning = 'string' | 'codes' | 'chars' | 'atom';

/** What directives change about the reading of the clauses after them. */
export interface ReadingState {
  readonly operators: OperatorTable;
  readonly doubleQuotes: QuoteMeaning;
  readonly backQuotes: QuoteMeaning;
}

/** From the first token to the full stop, inclusive. */
export interface ClauseNode extends Span {
  /** Undefined if the clause has a mistake, or is not Prolog (a constraint in Popper's bias.pl). */
  readonly term?: Node;
  readonly mistake?: SyntaxMistake;
  /** What can be made of a broken clause: all of it if only the full stop is missing, else perhaps its head. */
  readonly salvaged?: Node;
  /** The comments after the previous clause, up to this one's end. */
  readonly comments: readonly Comment[];
  readonly state: ReadingState;
}

export interface PrologFile {
  readonly source: Source;
  readonly clauses: readonly ClauseNode[];
  /** All of them, in order. */
  readonly comments: readonly Comment[];
  /** As it is at the end of the file. */
  readonly state: ReadingState;
}
