import type { Span } from '../../text/span';
import { eachNode } from './nodes';
import type { ClauseNode, Node, PrologFile, ReadingState } from './tree';

/**
 * Takes over the clauses of an earlier version of a file that an edit left alone. They are moved, not copied: copying a
 * large tree at each keystroke costs more than all the checks, and results can stay cached by clause.
 */
export class Reuse {
  /** The texts agree before this offset. */
  private readonly same: number;
  /** From this offset in the new text, they agree again. */
  private readonly sameAgain: number;
  private readonly shift: number;
  /** Where the text before each old clause starts, as it was before any moved. */
  private readonly gaps: readonly number[];
  private index = 0;

  constructor(
    private readonly previous: PrologFile,
    text: string,
  ) {
    const old = previous.source.text;
    const shorter = Math.min(old.length, text.length);
    this.same = longest(shorter, (from, to) => old.slice(from, to) === text.slice(from, to));
    const fromEnd = (whole: string, from: number, to: number): string =>
      whole.slice(whole.length - to, whole.length - from);
    this.sameAgain =
      text.length - longest(shorter - this.same, (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to));
    this.shift = text.length - old.length;
    this.gaps = [0, ...previous.clauses.map(({ end }) => end)];
  }

  /** The clause that follows an offset, if it need not be read again. Offsets must not decrease. */
  clauseAfter(offset: number, state: ReadingState): ClauseNode | undefined {
    const isBefore = offset < this.same;
    if (!isBefore && offset < this.sameAgain) return undefined;
    const shift = isBefore ? 0 : this.shift;
    const { clauses } = this.previous;
    while (this.gaps[this.index] < offset - shift) this.index++;
    const clause = clauses[this.index];
    if (!clause?.term || this.gaps[this.index] !== offset - shift) return undefined;
    // A full stop is one only because of the character after it.
    if ((isBefore && clause.end >= this.same) || (this.index === 0 && shift !== 0)) return undefined;
    if (clause.state.operators !== state.operators) return undefined;
    if (shift !== 0) move(clause, shift);
    (clause as Writable<ClauseNode>).state = state;
    this.index++;
    return clause;
  }
}

/** The greatest length up to `most` over which two texts agree, by halving. */
function longest(most: number, agree: (from: number, to: number) => boolean): number {
  let low = 0;
  while (low < most) {
    const middle = (low + most + 1) >> 1;
    if (agree(low, middle)) low = middle;
    else most = middle - 1;
  }
  return low;
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export function moveSpan(span: Writable<Span>, shift: number): void {
  span.start += shift;
  span.end += shift;
}

function move(clause: ClauseNode, shift: number): void {
  moveSpan(clause, shift);
  for (const comment of clause.comments) moveSpan(comment, shift);
  eachNode(clause.term!, (node: Writable<Node>) => {
    moveSpan(node, shift);
    if (node.kind === 'compound') {
      node.nameStart += shift;
      node.nameEnd += shift;
    } else if (node.kind === 'quasi-quotation') node.textStart += shift;
  });
}
