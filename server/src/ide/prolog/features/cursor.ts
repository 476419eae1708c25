/** Where the cursor is in a clause that is still being typed, judged from its tokens alone. */
import type { IToken } from 'chevrotain';
import { indexAt, spanAt } from '../../../syntax/prolog/nodes';
import * as t from '../../../syntax/prolog/tokens';
import type { Span } from '../../../text/span';
import type { Document } from '../model/document';

/** A bracket that is open at the cursor. */
export interface Opening {
  readonly bracket: string;
  /** The functor before it, as written. */
  readonly name?: string;
  commas: number;
}

export interface Cursor {
  /** The clause's tokens before `word`. */
  readonly before: readonly IToken[];
  /** The part of a name that is typed before the cursor. */
  readonly word: Span & { readonly text: string };
  /** Outermost first. */
  readonly open: readonly Opening[];
  readonly clause: Span;
  /** Goals here are nonterminals. */
  readonly inGrammarBody: boolean;
  readonly inQuotes: boolean;
}

/** Undefined in a comment. */
export function cursorAt({ file, source: { text } }: Document, offset: number): Cursor | undefined {
  const comment = spanAt(file.comments, offset);
  if (comment && comment.start < offset && (offset < comment.end || comment.kind !== 'block')) return undefined;
  const last = file.clauses[indexAt(file.clauses, offset - 1)];
  const isInside = last && (offset < last.end || text[last.end - 1] !== '.' || last.mistake?.start === last.start);
  const clause = isInside ? { start: last.start, end: Math.max(last.end, offset) } : { start: offset, end: offset };
  const before = t.tokenize(text, clause.start, offset).tokens;
  const final = before.at(-1);
  const inQuotes = final?.tokenType === t.Unclosed;
  if (inQuotes && final.image.startsWith('/*')) return undefined;
  const isTyping = final && t.endOf(final) === offset && (inQuotes || /^[\p{L}_]/u.test(final.image));
  if (isTyping) before.pop();
  const start = isTyping ? final.startOffset + (inQuotes ? 1 : 0) : offset;
  const open: Opening[] = [];
  before.forEach((token, i) => {
    const name = before[i - 1]?.tokenType === t.Functor ? before[i - 1].image : undefined;
    if (t.isOpening(token)) open.push({ bracket: token.image, name, commas: 0 });
    else if (t.isClosing(token)) open.pop();
    else if (token.tokenType === t.Comma && open.length > 0) open[open.length - 1].commas++;
  });
  const inGrammarBody = before.some(({ image }) => image === '-->') && !open.some(({ bracket }) => bracket === '{');
  return {
    before,
    word: { start, end: offset, text: text.slice(start, offset) },
    open,
    clause,
    inGrammarBody,
    inQuotes,
  };
}
