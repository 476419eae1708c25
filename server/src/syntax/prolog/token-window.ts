import type { IToken } from 'chevrotain';
import type { OperatorTable } from './operators';
import { mustStartClause } from './recovery';
import * as t from './tokens';
import type { Comment } from './tree';

const SMALLEST = 512;
const LARGEST = 16_384;
const LINE_END = /[\r\n]/g;

/** Hands out the tokens of a text clause by clause, lexing only a little ahead, so that reading can start anywhere. */
export class TokenWindow {
  private tokens: IToken[] = [];
  private comments: IToken[] = [];
  private next = 0;
  private nextComment = 0;
  private start = 0;
  private end = -1;
  private size = SMALLEST;

  constructor(private readonly text: string) {}

  /** The tokens of the clause after an offset; none at the end of the text. Offsets must not decrease. */
  clauseAfter(offset: number, operators: OperatorTable): IToken[] {
    if (!this.advanceTo(offset)) this.lex(offset, SMALLEST);
    for (;;) {
      const { tokens, text, next } = this;
      for (let i = next; i < tokens.length; i++) {
        if (tokens[i].tokenType === t.End) return tokens.slice(next, i + 1);
        if (i > next && mustStartClause(text, tokens[i - 1], tokens[i], operators)) return tokens.slice(next, i);
      }
      if (this.end === text.length) return tokens.slice(next);
      this.lex(offset, offset === this.start ? 4 * (this.end - offset) : Math.min(LARGEST, 4 * this.size));
    }
  }

  /** The comments from the offset that `clauseAfter` was last given. */
  commentsBefore(offset: number): Comment[] {
    const found: Comment[] = [];
    for (; this.comments[this.nextComment]?.startOffset < offset; this.nextComment++) {
      const token = this.comments[this.nextComment];
      found.push({ kind: token.image[0] === '%' ? 'line' : 'block', start: token.startOffset, end: t.endOf(token) });
    }
    return found;
  }

  /** False unless a token in the window ends just there. */
  private advanceTo(offset: number): boolean {
    while (this.next < this.tokens.length && this.tokens[this.next].startOffset < offset) this.next++;
    while (this.nextComment < this.comments.length && this.comments[this.nextComment].startOffset < offset) {
      this.nextComment++;
    }
    return this.next > 0 && t.endOf(this.tokens[this.next - 1]) === offset;
  }

  /** A window ends at a line end, where only a quote or a comment can be cut, and that hides any full stop after it. */
  private lex(start: number, size: number): void {
    LINE_END.lastIndex = start + size;
    this.end = LINE_END.test(this.text) ? LINE_END.lastIndex : this.text.length;
    ({ tokens: this.tokens, comments: this.comments } = t.tokenize(this.text, start, this.end));
    [this.start, this.size, this.next, this.nextComment] = [start, size, 0, 0];
  }
}
