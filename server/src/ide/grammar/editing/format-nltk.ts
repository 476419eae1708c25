/** Evens out the spaces of an NLTK grammar. Line breaks, comments and broken rules stay as they are. */
import type { IToken } from 'chevrotain';
import { parseNltk } from '../../../syntax/nltk/parse';
import { endOf, nltkLexer, nltkTokens } from '../../../syntax/nltk/tokens';
import type { Edit } from '../../../text/problem';
import type { Source } from '../../../text/source';
import { lineEndOf } from '../../../text/source';
import { overlaps } from '../../../text/span';
import type { FormatOptions } from '../../types';

export function formatNltk(source: Source, { range, indent = 4 }: FormatOptions): Edit[] {
  const { uri, text } = source;
  const { statements, hasFeatures } = parseNltk(source);
  const continuation = ` \\${lineEndOf(source)}${' '.repeat(Math.min(indent, 16))}`;
  return statements.flatMap((statement) => {
    if (range && !overlaps(statement, range)) return [];
    let { start, end } = statement;
    const old = text.slice(start, end);
    const { tokens, groups } = nltkLexer(hasFeatures).tokenize(old);
    if (groups.comments.length > 0) return [];
    while (/[ \t]/.test(text[start - 1] ?? '')) start--;
    const trailing = /[ \t]*(?![^\r\n])/y;
    trailing.lastIndex = end;
    if (trailing.test(text)) end = trailing.lastIndex;
    const formatted = spaced(old, tokens, continuation);
    return formatted === text.slice(start, end) ? [] : [{ uri, start, end, text: formatted }];
  });
}

function spaced(old: string, tokens: readonly IToken[], continuation: string): string {
  const t = nltkTokens();
  const opening = [t.Open, t.OpenRound, t.OpenCurly];
  const closing = [t.Close, t.CloseRound, t.CloseCurly];
  const nothingAfter = [...opening, t.Equals, t.Slash, t.Tag];
  const nothingBefore = [...closing, t.Equals, t.Slash, t.Comma, t.Reference];
  let result = '';
  let previous: IToken | undefined;
  tokens.forEach((token, i) => {
    const type = token.tokenType;
    if (type === t.Comma && tokens[i + 1]?.tokenType === t.Close) return;
    const between = previous ? old.slice(endOf(previous), token.startOffset) : '';
    const tight =
      !previous ||
      nothingAfter.includes(previous.tokenType) ||
      (nothingBefore.includes(type) && previous.tokenType !== t.Comma) ||
      (type === t.Open && between === '' && previous.tokenType === t.Name);
    result += (/[\r\n]/.test(between) ? continuation : tight ? '' : ' ') + token.image;
    previous = token;
  });
  return result;
}
