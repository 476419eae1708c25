/** The text of one clause: its tokens, and the comments and line breaks between them. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import { indexAt } from '../../syntax/prolog/nodes';
import { endOf, tokenize } from '../../syntax/prolog/tokens';
import type { Span } from '../../text/span';
import { alignedColumn, atColumn, columnAt, guarded, hasBlankLine, lineEndsIn } from './columns';

const { hardline, join, lineSuffix, lineSuffixBoundary, literalline } = builders;

export interface Gap {
  readonly spaced: boolean;
  readonly broken: boolean;
  /** A blank line comes before the next token, or before the comments above it. */
  readonly blank: boolean;
}

export class ClauseText {
  readonly tokens: ReturnType<typeof tokenize>['tokens'];
  readonly comments: readonly Span[];
  private readonly spans: readonly Span[];
  /** By the start of the token that they precede, and by the end of the one that they follow. */
  private readonly leading = new Map<number, Doc>();
  private readonly trailing = new Map<number, Doc>();

  constructor(readonly text: string) {
    const { tokens, comments } = tokenize(text);
    this.tokens = tokens;
    this.spans = tokens.map((token) => ({ start: token.startOffset, end: endOf(token) }));
    this.comments = comments.map((comment) => ({ start: comment.startOffset, end: endOf(comment) }));
    for (let i = 0; i < comments.length;) {
      const before = indexAt(this.spans, this.comments[i].start);
      const next = this.spans[before + 1];
      if (before < 0 || !next) break;
      // A comma stays on the line of what it follows, so comments that come between move to after it.
      const moves = this.slice(next) === ',' && !this.isOneLine({ start: this.spans[before].end, end: next.start });
      const previous = moves ? before + 1 : before;
      const from = i;
      while (i < comments.length && this.comments[i].start < this.spans[previous + 1].start) i++;
      this.attach(this.comments.slice(from, i), previous);
    }
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The token that starts at or after an offset. */
  after(offset: number): Span {
    return this.spans[indexAt(this.spans, offset - 1) + 1];
  }

  /** A stretch of the text as it is, with its comments. */
  token(span: Span): Doc {
    const own = this.verbatim(span);
    return this.comments.length === 0
      ? own
      : [this.leading.get(span.start) ?? '', own, this.trailing.get(span.end) ?? ''];
  }

  gap(from: number, to: number): Gap {
    const between = this.text.slice(from, to);
    if (!/[\r\n]/.test(between)) return { spaced: between !== '', broken: false, blank: false };
    return { spaced: true, broken: true, blank: hasBlankLine(between.replace(/([\r\n][ \t]*)(%|\/\*)[^]*/, '$1')) };
  }

  isOneLine(span: Span): boolean {
    return !/[\r\n]/.test(this.slice(span));
  }

  private verbatim(span: Span): Doc {
    const text = guarded(this.slice(span));
    return text.includes('\n') ? join(literalline, text.split('\n')) : text;
  }

  private attach(comments: readonly Span[], previous: number): void {
    const [before, next] = [this.spans[previous], this.spans[previous + 1]];
    const lineEndsAfter = (i: number): number =>
      lineEndsIn(this.text.slice(comments[i].end, (comments[i + 1] ?? next).start));
    const ownLine = comments.findIndex((comment, i) =>
      i === 0
        ? /(^|[\r\n])[ \t]*$/.test(this.text.slice(this.spans[indexAt(this.spans, comment.start)].start, comment.start))
        : lineEndsAfter(i - 1) > 0,
    );
    if (ownLine < 0 && lineEndsAfter(comments.length - 1) === 0) {
      const inline = join(
        ' ',
        comments.map((comment) => this.verbatim(comment)),
      );
      if (/^[,([{]$/.test(this.slice(before))) this.leading.set(next.start, [inline, ' ']);
      else this.trailing.set(before.end, [' ', inline]);
      return;
    }
    const count = ownLine < 0 ? comments.length : ownLine;
    const ending = comments
      .slice(0, count)
      .map((comment) => [atColumn(alignedColumn(this.text, comment.start)), this.verbatim(comment)]);
    // Even an empty suffix makes the boundary start a new line, unless the layout has done so.
    this.trailing.set(before.end, lineSuffix(ending));
    const continued = count > 0 ? alignedColumn(this.text, comments[0].start) : 0;
    const above = comments.slice(count).map((comment, i): Doc => {
      const column = columnAt(this.text, comment.start);
      // Commented-out code at the margin, the rest of a remark, and a block of several lines all keep their column.
      const stays = column === 0 || column === continued || !this.isOneLine(comment);
      const lineEnds = Math.min(2, lineEndsAfter(count + i));
      return [
        stays ? atColumn(column) : '',
        this.verbatim(comment),
        lineEnds === 0 ? ' ' : Array(lineEnds).fill(hardline),
      ];
    });
    this.leading.set(next.start, [lineSuffixBoundary, above]);
  }
}
