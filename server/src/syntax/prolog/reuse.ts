import type { Span } from '../../text/span';
import { compoundNode } from './precedence';
import type { ClauseNode, Node, PrologFile, ReadingState } from './tree';

/** Finds the clauses of an earlier version of a file that an edit left alone. */
export class Reuse {
  /** The texts agree before this offset. */
  private readonly same: number;
  /** From this offset in the new text, they agree again. */
  private readonly sameAgain: number;
  private readonly shift: number;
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
  }

  /** The clause that follows an offset, if it need not be read again. Offsets must not decrease. */
  clauseAfter(offset: number, state: ReadingState): ClauseNode | undefined {
    const isBefore = offset < this.same;
    if (!isBefore && offset < this.sameAgain) return undefined;
    const shift = isBefore ? 0 : this.shift;
    const { clauses } = this.previous;
    const endBefore = (index: number): number => (index === 0 ? 0 : clauses[index - 1].end);
    while (this.index < clauses.length && endBefore(this.index) < offset - shift) this.index++;
    const clause = clauses[this.index];
    if (!clause?.term || endBefore(this.index) !== offset - shift) return undefined;
    // A full stop is one only because of the character after it.
    if ((isBefore && clause.end >= this.same) || (this.index === 0 && shift !== 0)) return undefined;
    if (clause.state.operators !== state.operators) return undefined;
    if (shift === 0) return { ...clause, state };
    const comments = clause.comments.map((comment) => movedSpan(comment, shift));
    return { ...movedSpan(clause, shift), term: moved(clause.term, shift), comments, state };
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

function movedSpan<T extends Span>(span: T, shift: number): T {
  return { ...span, start: span.start + shift, end: span.end + shift };
}

function moved(root: Node, shift: number): Node {
  const top = [root];
  const pending = [top];
  for (let nodes = pending.pop(); nodes; nodes = pending.pop()) {
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const start = node.start + shift;
      const end = node.end + shift;
      if (node.kind === 'variable' || node.kind === 'atom') nodes[i] = { kind: node.kind, start, end, name: node.name };
      else if (node.kind === 'number' || node.kind === 'text') nodes[i] = { ...node, start, end };
      else {
        const args = node.args.slice();
        pending.push(args);
        if (node.kind === 'compound') {
          nodes[i] = compoundNode(node.name, args, node.form, [
            start,
            end,
            node.nameStart + shift,
            node.nameEnd + shift,
          ]);
        } else if (node.kind === 'quasi-quotation') {
          nodes[i] = { ...node, start, end, args, textStart: node.textStart + shift };
        } else nodes[i] = { ...node, start, end, args };
      }
    }
  }
  return top[0];
}
