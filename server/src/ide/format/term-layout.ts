/**
 * The layout of terms. The writer's line breaks between arguments are kept, and more are added where a line is too
 * long. A term that breaks always starts at the indentation, so its parts line up under its bracket.
 */
import type { Doc } from 'prettier';
import { builders, printer } from 'prettier/doc';
import type { OperatorTable } from '../../syntax/prolog/operators';
import type { Branch, CompoundNode, Node } from '../../syntax/prolog/tree';
import type { Span } from '../../text/span';
import type { ClauseText, Gap } from './clause-text';
import { lineBefore, widthOf, withoutMarks } from './columns';

const { align, fill, group, hardline, ifBreak, line, softline } = builders;

/** Items and separators, so an even number. */
const LONGEST_FILL = 400;

export const WIDTH = 80;
/** Further right than this, lining up would leave too little room. */
const FAR_RIGHT = 48;
const BRANCHING = [';', '|', '->', '*->'];

export interface Spot {
  /** The indentation at which the term starts if it breaks. */
  readonly column: number;
  /** What follows on the term's last line, and so must fit there too. */
  readonly tail?: Doc;
  /** A goal has spaces around its comparison. In a clause's body, its branches also get a line each. */
  readonly role?: 'goal' | 'body';
}

/** Operands, and the operators between them. */
export interface Chain {
  readonly operands: readonly Node[];
  readonly operators: readonly CompoundNode[];
}

export function printed(doc: Doc, width = WIDTH): string {
  return printer.printDocToString(doc, { printWidth: width, tabWidth: 8, useTabs: false }).formatted;
}

/** The printer looks through the rest of a fill at each item, so a very long one is cut up, and breaks at the cuts. */
function filled(parts: Doc[]): Doc {
  if (parts.length <= LONGEST_FILL) return fill(parts);
  const pieces: Doc[] = [];
  for (let start = 0; start < parts.length; start += LONGEST_FILL) {
    const end = start + LONGEST_FILL - 1;
    pieces.push(fill(parts.slice(start, end)), parts[end] ?? '');
  }
  return pieces;
}

export function isInfix(node: Node): node is CompoundNode & { readonly form: 'infix' } {
  return node.kind === 'compound' && node.form === 'infix';
}

export const isBranching = (node: Node): boolean => isInfix(node) && BRANCHING.includes(node.name);
export const isConjunction = (node: Node): boolean => isInfix(node) && node.name === ',';
export const nameOf = (node: CompoundNode): Span => ({ start: node.nameStart, end: node.nameEnd });
const firstCharacter = ({ start }: Span): Span => ({ start, end: start + 1 });
const lastCharacter = ({ end }: Span): Span => ({ start: end - 1, end });

export function chainOf(root: Node, belongs: (node: CompoundNode) => boolean): Chain {
  const [operands, operators, waiting]: [Node[], CompoundNode[], CompoundNode[]] = [[], [], []];
  for (let node = root; ; node = operators[operators.length - 1].args[1]) {
    for (; isInfix(node) && belongs(node); node = node.args[0]) waiting.push(node);
    operands.push(node);
    if (waiting.length === 0) return { operands, operators };
    operators.push(waiting.pop()!);
  }
}

export class TermLayout {
  constructor(
    private readonly text: ClauseText,
    private readonly operators: OperatorTable,
    private readonly indent: number,
  ) {}

  term(node: Node, spot: Spot): Doc {
    const { tail = '' } = spot;
    if (!('args' in node) || node.kind === 'quasi-quotation') return [this.text.token(node), tail];
    if (node.kind === 'parens' || node.kind === 'braces') return this.bracketed(node, spot);
    if (node.kind !== 'compound' || node.form === 'canonical') return this.withArguments(node, spot);
    if (node.form === 'prefix') return this.prefix(node, spot);
    if (node.form === 'infix') return isConjunction(node) ? this.commaSeparated(node, spot) : this.infix(node, spot);
    const operator = { start: node.nameStart, end: node.end };
    const space = this.text.gap(node.args[0].end, operator.start).spaced ? ' ' : '';
    return this.term(node.args[0], { column: spot.column, tail: [space, this.text.token(operator), tail] });
  }

  /** The goals of a conjunction, with `separator` after each comma. */
  goals(node: Node, spot: Spot, separator: Doc): Doc {
    const { operands, operators } = chainOf(node, isConjunction);
    return operands.map((goal, i) => {
      if (i === operators.length) return this.term(goal, spot);
      const doc = this.term(goal, { ...spot, tail: this.text.token(nameOf(operators[i])) });
      return [doc, this.text.gap(goal.end, operands[i + 1].start).blank ? [hardline, hardline] : separator];
    });
  }

  /** What stands between brackets: goals, or branches with their operators under the opening bracket. */
  branches(inner: Node, [open, close]: readonly Doc[], spot: Spot, { broken, spaced }: Omit<Gap, 'blank'>): Doc {
    const { operands, operators } = chainOf(inner, isBranching);
    const margin = operators.length > 0 ? Math.max(4, Math.min(this.indent, 8)) : 2;
    const padding = (used: number, flat: string): Doc => ifBreak(' '.repeat(Math.max(1, margin - used)), flat);
    const inside = { column: spot.column + margin, role: spot.role ?? 'goal' };
    const parts = operands.map((operand, i): Doc => {
      const body = this.goals(operand, inside, line);
      if (i === 0) return [open, align(margin, [padding(1, spaced ? ' ' : ''), body])];
      const operator = nameOf(operators[i - 1]);
      const blank = this.text.gap(operands[i - 1].end, operator.start).blank ? hardline : '';
      return [
        blank,
        line,
        this.text.token(operator),
        align(margin, [padding(operator.end - operator.start, ' '), body]),
      ];
    });
    const isBlock = spot.role === 'body' && operators.length > 0;
    return group([parts, spaced ? line : softline, close, spot.tail ?? ''], { shouldBreak: broken || isBlock });
  }

  private bracketed(node: Branch, spot: Spot): Doc {
    const [inner] = node.args;
    const [open, close] = [firstCharacter(node), lastCharacter(node)].map((span) => this.text.token(span));
    const { spaced } = this.text.gap(node.start + 1, inner.start);
    const broken = !this.text.isOneLine(node);
    const holdsGoals = isConjunction(inner) || isBranching(inner) || (node.kind === 'braces' && spot.role);
    if (holdsGoals || this.text.gap(inner.end, node.end).broken)
      return this.branches(inner, [open, close], node.kind === 'braces' && !broken ? { ...spot, role: 'goal' } : spot, {
        broken,
        spaced,
      });
    const padding = spaced && node.kind === 'braces' ? ' ' : '';
    const margin = 1 + padding.length;
    const tail = [padding, close, spot.tail ?? ''];
    return [open, align(margin, [padding, this.term(inner, { ...spot, column: spot.column + margin, tail })])];
  }

  /** A compound term, a list or a dict. */
  private withArguments(node: Branch, { column, tail = '' }: Spot): Doc {
    const name = node.kind === 'compound' ? nameOf(node) : node.kind === 'dict' ? node.args[0] : undefined;
    const items = node.kind === 'dict' ? node.args.slice(1) : node.args;
    const opening = { start: node.start, end: (name?.end ?? node.start) + 1 };
    const [open, close] = [this.text.token(opening), [this.text.token(lastCharacter(node)), tail]];
    if (items.length === 0) return [open, close];
    const width = widthOf(this.text.slice(opening));
    const opensLine = this.text.gap(opening.end, items[0].start).broken;
    const closesAlone = this.text.gap(items[items.length - 1].end, node.end).broken;
    const rows = (margin: number, last: Doc): Doc => this.rows(items, { column: column + margin, tail: last });

    if (node.kind === 'list' && (opensLine || closesAlone))
      return [open, align(2, [' ', rows(2, '')]), hardline, close];
    if (opensLine || (column + width > FAR_RIGHT && width > this.indent && !closesAlone)) {
      const inside = align(this.indent, [softline, rows(this.indent, closesAlone ? '' : close)]);
      const shouldBreak = opensLine;
      if (opensLine || this.text.isOneLine(node))
        return group([open, inside, closesAlone ? [hardline, close] : ''], { shouldBreak });
    }
    if (!closesAlone) return [open, align(width, rows(width, close))];
    const padding = node.kind === 'dict' ? ' ' : '';
    const margin = width + padding.length;
    return [open, align(margin, [padding, rows(margin, '')]), align(width - 1, [hardline, close])];
  }

  /** Items and their commas, or the bar before the tail of a list. */
  private rows(items: readonly Node[], spot: Spot): Doc {
    const parts: Doc[] = [];
    let bar: Doc = '';
    let column = spot.column;
    const refills = this.overflows(items, column);
    for (const [i, item] of items.entries()) {
      const next: Node | undefined = items[i + 1];
      const separator = next && this.text.after(item.end);
      const isComma = separator && this.text.slice(separator) === ',';
      const tail = !separator ? spot.tail : isComma ? this.text.token(separator) : '';
      parts.push(
        group([bar, align(column - spot.column, this.term(item, { column, tail, role: spot.role && 'goal' }))]),
      );
      if (!separator) break;
      const { broken, blank } = this.text.gap(item.end, next.start);
      if (!isComma) [bar, column] = [this.text.token(separator), column + 1];
      const keepsBreak = broken && !(refills && /^,\s*$/.test(this.text.slice({ start: item.end, end: next.start })));
      parts.push(blank ? [hardline, hardline] : keepsBreak ? hardline : isComma ? line : softline);
    }
    return filled(parts);
  }

  /** Whether a row of several items is too long. Breaking it alone would leave a stub of a line before the next row. */
  private overflows(items: readonly Node[], column: number): boolean {
    let first = 0;
    return items.some((item, i) => {
      const endsRow = i < items.length - 1 && this.text.gap(item.end, items[i + 1].start).broken;
      if (!endsRow) return false;
      const row = { start: items[first].start, end: item.end };
      const hasSeveral = i > first;
      first = i + 1;
      return hasSeveral && this.text.isOneLine(row) && column + this.text.slice(row).length >= WIDTH;
    });
  }

  private commaSeparated(node: Node, spot: Spot): Doc {
    return this.rows(chainOf(node, isConjunction).operands, spot);
  }

  /** `- 1` and `-1`, or `- (a, b)` and `-(a, b)`, are different terms, so a space here is never dropped. */
  prefix(node: CompoundNode, spot: Spot, outdent = 0): Doc {
    const [operand] = node.args;
    const operator = this.text.token(nameOf(node));
    const { spaced, broken } = this.text.gap(node.nameEnd, operand.start);
    const space = spaced || (this.operators.prefix(node.name)?.priority ?? 0) >= 700 ? ' ' : '';
    const margin = broken ? Math.max(1, this.indent - outdent) : widthOf(node.name) + space.length;
    const inside: Spot = {
      column: spot.column + margin,
      tail: spot.tail,
      role: node.name === '\\+' ? spot.role && 'goal' : undefined,
    };
    return [operator, align(margin, [broken ? hardline : space, this.term(operand, inside)])];
  }

  private infix(node: CompoundNode, spot: Spot): Doc {
    const priority = this.priorityOf(node);
    const chain = chainOf(node, (each) => this.priorityOf(each) === priority && !isConjunction(each));
    const { operands, operators } = chain;
    const spaces = operators.map((operator, i) => this.spacesAround(operator, operands[i], operands[i + 1], spot));
    const hugged = this.hugging(chain, spaces, spot);
    if (hugged) return hugged;

    // The operands of a chain line up. The right side of a single operator is indented under the left.
    const margin = priority >= 700 && !isBranching(node) ? this.indent : 0;
    const parts: Doc[] = [];
    let lead: Doc = '';
    let leadWidth = 0;
    for (const [i, operand] of operands.entries()) {
      const operator = operators[i] && nameOf(operators[i]);
      const before = operator && this.text.gap(operand.end, operator.start);
      const tail = !operator ? spot.tail : before.broken ? '' : [spaces[i][0], this.text.token(operator)];
      const shift = (i === 0 ? 0 : margin) + leadWidth;
      const role = this.roleUnder(node);
      parts.push(group([lead, align(shift, this.term(operand, { column: spot.column + shift, tail, role }))]));
      if (!operator) break;
      lead = before.broken ? [this.text.token(operator), ' '] : '';
      leadWidth = before.broken ? operator.end - operator.start + 1 : 0;
      const broken = before.broken || this.text.gap(operator.end, operands[i + 1].start).broken;
      parts.push(align(margin, broken ? hardline : spaces[i][1] ? line : ''));
    }
    return filled(parts);
  }

  /** `Options = [a,` with the list going on under itself, if what comes before it is short. */
  private hugging({ operands, operators }: Chain, spaces: readonly (readonly string[])[], spot: Spot): Doc | undefined {
    const last = operands[operands.length - 1];
    const front = { start: operands[0].start, end: last.start };
    if (!('args' in last) || front.end - front.start > 2 * WIDTH || !this.text.isOneLine(front)) return undefined;
    const role = this.roleUnder(operators[0]);
    const lead = operators.map((operator, i) => [
      this.term(operands[i], { column: 0, role }),
      spaces[i][0],
      this.text.token(nameOf(operator)),
      spaces[i][1],
    ]);
    const measured = withoutMarks(printed(lead, Infinity));
    const width = widthOf(lineBefore(measured, measured.length));
    if (spot.column + width > WIDTH) return undefined;
    const mayMove = spaces[spaces.length - 1][1] !== '' && this.text.isOneLine(last);
    if (mayMove && (spot.column + width > FAR_RIGHT - 12 || operators.length > 1)) return undefined;
    return [lead, align(width, this.term(last, { column: spot.column + width, tail: spot.tail, role }))];
  }

  /** In data, `Key-Value` and `N + 1` are both usual, so the writer's choice stands. */
  private spacesAround(operator: CompoundNode, left: Node, right: Node, { role }: Spot): readonly string[] {
    const sides = [this.text.gap(left.end, operator.nameStart), this.text.gap(operator.nameEnd, right.start)];
    const priority = this.priorityOf(operator);
    if (priority >= (role ? 700 : 1000) || /^\p{L}/u.test(operator.name)) return [' ', ' '];
    const own = sides.map(({ spaced }) => (spaced ? ' ' : ''));
    const keepsApart = /^[^\p{L}\p{N}_'"[]/u.test(this.text.text[right.start]) && !sides[0].spaced;
    return keepsApart || operator.name === ':' || own[0] === own[1] ? own : [' ', ' '];
  }

  private roleUnder(operator: CompoundNode): Spot['role'] {
    return this.priorityOf(operator) >= 1000 ? 'goal' : undefined;
  }

  priorityOf(node: CompoundNode): number {
    return this.operators.infix(node.name)?.priority ?? 0;
  }
}
