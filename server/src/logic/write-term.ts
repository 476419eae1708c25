import type { Operator, OperatorTable } from '../syntax/prolog/operators';
import { leftPriority, rightPriority, STANDARD_OPERATORS } from '../syntax/prolog/operators';
import { numberText, quoteAtom, quoteText } from './quote';
import type { Compound, Term, Var } from './term';
import { CONS, deref, isCompound, NIL } from './term';

export interface WriteOptions {
  /** The highest priority that needs no brackets: 1200 by default, 999 for an argument. */
  readonly priority?: number;
  readonly operators?: OperatorTable;
  /** By default a variable keeps its own name, and the nameless are `_A`, `_B` and so on. */
  readonly variableName?: (variable: Var) => string;
  /** Spaces after commas and around comparisons, as people write. */
  readonly spacing?: boolean;
  /** Deeper terms and longer lists end in `...`. */
  readonly maxDepth?: number;
  /** False leaves the quotes off atoms and strings. */
  readonly quoted?: boolean;
}

/** A subterm still to write. As an operand, an atom that is an operator needs brackets. */
interface Pending {
  readonly term: Term;
  readonly priority: number;
  readonly depth: number;
  readonly operand?: boolean;
}

type Piece = Pending | string;

/** Stands after a prefix operator, which must not fuse with a bracket or a number. */
const AFTER_PREFIX = '';
const FUSES = /^(?:[\p{L}\p{N}_][\p{L}\p{N}_'"]|[-+*/\\^<>=~:.?@#&$]{2}|''|"")$/u;

/** A, B, ... Z, A1, B1, ... */
export function letterName(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (index < 26 ? '' : Math.floor(index / 26));
}

/** Like `writeq/1`: the text reads back as the same term. */
export function writeTerm(term: Term, options: WriteOptions = {}): string {
  return new Writer(options).write(term);
}

class Writer {
  private readonly operators: OperatorTable;
  private readonly comma: string;
  private names?: Map<Var, string>;
  private taken?: Set<string>;

  constructor(private readonly options: WriteOptions) {
    this.operators = options.operators ?? STANDARD_OPERATORS;
    this.comma = options.spacing ? ', ' : ',';
  }

  write(term: Term): string {
    const priority = this.options.priority ?? 1200;
    const stack: Piece[] = [{ term, priority, depth: 1, operand: priority < 999 }];
    let text = '';
    let last = ' ';
    while (stack.length > 0) {
      const piece = stack.pop()!;
      if (typeof piece !== 'string') {
        const pieces = this.pieces(piece);
        for (let i = pieces.length - 1; i >= 0; i--) stack.push(pieces[i]);
      } else if (piece === AFTER_PREFIX) last += '\0';
      else {
        if (last.length > 1 ? /[\d({]/.test(piece[0]) || fuses(last[0], piece) : fuses(last, piece)) text += ' ';
        text += piece;
        last = piece[piece.length - 1];
      }
    }
    return text;
  }

  private pieces({ term: given, priority, depth, operand }: Pending): Piece[] {
    const term = deref(given);
    if (depth > (this.options.maxDepth ?? Infinity)) return ['...'];
    switch (term.kind) {
      case 'var':
        return [this.options.variableName?.(term) ?? this.defaultName(term)];
      case 'number':
        return [numberText(term)];
      case 'string':
        return [this.options.quoted === false ? term.value : quoteText(term.value, '"')];
      case 'atom':
        if (term === NIL) return ['[]'];
        return operand && this.operators.roles(term.name) ? ['(', this.name(term.name), ')'] : [this.name(term.name)];
    }
    if (isCompound(term, CONS, 2)) return this.list(term, depth);
    if (isCompound(term, '{}', 1)) return ['{', { term: term.args[0], priority: 1200, depth: depth + 1 }, '}'];
    const operator = this.operatorOf(term);
    if (!operator) return this.canonical(term, depth);
    const pieces = this.operation(term, operator, depth + 1);
    return operator.priority > priority ? ['(', ...pieces, ')'] : pieces;
  }

  private operatorOf({ name, args }: Compound): Operator | undefined {
    // A quoted name is no operator to the reader, and a dot would be a call on a dict.
    if (name !== ',' && name !== '|' && quoteAtom(name) !== name) return undefined;
    if (args.length === 2) return this.operators.infix(name);
    if (args.length !== 1) return undefined;
    const signsNumber = (name === '-' || name === '+') && deref(args[0]).kind === 'number';
    return signsNumber ? undefined : (this.operators.prefix(name) ?? this.operators.postfix(name));
  }

  private operation({ name, args }: Compound, operator: Operator, depth: number): Piece[] {
    const first = deref(args[0]);
    const right = { term: args[args.length - 1], priority: rightPriority(operator), depth, operand: true };
    if (operator.type.startsWith('f')) {
      const spaced = this.options.spacing && operator.priority >= 700;
      return [name, spaced ? ' ' : AFTER_PREFIX, right];
    }
    const left = { term: first, priority: this.leftLimit(first, operator), depth, operand: true };
    if (args.length === 1) return [left, name];
    if (name === ',') return [left, this.comma, right];
    const spaced = /^\p{L}/u.test(name) || (this.options.spacing && operator.priority >= 700);
    return [left, spaced ? ` ${name} ` : name, right];
  }

  /** An operand such as `-a` would swallow a following operator of its own priority. */
  private leftLimit(operand: Term, operator: Operator): number {
    const limit = leftPriority(operator);
    const inner = operand.kind === 'compound' ? this.operatorOf(operand) : undefined;
    return inner?.type.endsWith('y') && limit === operator.priority ? limit - 1 : limit;
  }

  private canonical({ name, args }: Compound, depth: number): Piece[] {
    const pieces: Piece[] = [`${this.name(name)}(`];
    for (const [i, term] of args.entries()) {
      if (i > 0) pieces.push(this.comma);
      pieces.push({ term, priority: 999, depth: depth + 1 });
    }
    pieces.push(')');
    return pieces;
  }

  private list(list: Term, depth: number): Piece[] {
    const pieces: Piece[] = ['['];
    let tail = list;
    for (let i = 0; isCompound(tail, CONS, 2) && i < (this.options.maxDepth ?? Infinity); i++) {
      if (i > 0) pieces.push(this.comma);
      pieces.push({ term: tail.args[0], priority: 999, depth: depth + 1 });
      tail = deref(tail.args[1]);
    }
    if (isCompound(tail, CONS, 2)) pieces.push('|', '...');
    else if (tail !== NIL) pieces.push('|', { term: tail, priority: 999, depth: depth + 1 });
    pieces.push(']');
    return pieces;
  }

  private name(name: string): string {
    return this.options.quoted === false ? name : quoteAtom(name);
  }

  private defaultName(variable: Var): string {
    const names = (this.names ??= new Map<Var, string>());
    const taken = (this.taken ??= new Set<string>());
    let name = names.get(variable);
    if (name) return name;
    name = variable.name;
    for (let i = names.size; !name || name === '_' || taken.has(name); i++) name = `_${letterName(i)}`;
    names.set(variable, name);
    taken.add(name);
    return name;
  }
}

function fuses(last: string, next: string): boolean {
  return FUSES.test(last + next[0]);
}
