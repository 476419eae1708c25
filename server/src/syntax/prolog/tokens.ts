import type { IToken, TokenType } from 'chevrotain';
import { createToken, Lexer } from 'chevrotain';
import type { OperatorTable } from './operators';

const codesFrom = (first: number, count: number, step = 1): number[] =>
  Array.from({ length: count }, (_, i) => first + i * step);
/** Above 255, Chevrotain files first characters in buckets of 255. */
const BEYOND_ASCII = [...codesFrom(128, 128), ...codesFrom(256, 257, 255), 0xffff];

function token(name: string, pattern: RegExp | string = Lexer.NA, group?: string): TokenType {
  return createToken({ name, pattern, line_breaks: false, ...(group && { group }) });
}

/** A token that a plain pattern cannot describe. `endOf` gives its end, or -1. */
function scanned(name: string, starts: (string | number)[], endOf: Scanner, group?: string): TokenType {
  const pattern = (text: string, offset: number): [string] | null => {
    const end = endOf(text, offset);
    return end < 0 ? null : [text.slice(offset, end)];
  };
  return createToken({ name, pattern, line_breaks: false, start_chars_hint: starts, ...(group && { group }) });
}

type Scanner = (text: string, offset: number) => number;

/** Chevrotain drops the `u` flag of a pattern. Unicode classes are also slow to compile, so that waits for a use. */
function unicode(source: string): Scanner {
  let pattern: RegExp | undefined;
  return (text, offset) => {
    (pattern ??= new RegExp(source, 'uy')).lastIndex = offset;
    return pattern.test(text) ? pattern.lastIndex : -1;
  };
}

const NUMERIC_ESCAPE = /x[\da-fA-F]+\\?|[0-7]+\\?/y;

function quotedEnd(text: string, offset: number): number {
  const quote = text.charCodeAt(offset);
  for (let i = offset + 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 92) {
      NUMERIC_ESCAPE.lastIndex = i + 1;
      i = NUMERIC_ESCAPE.test(text) ? NUMERIC_ESCAPE.lastIndex - 1 : i + 1;
    } else if (code === quote && text.charCodeAt(++i) !== quote) return i;
  }
  return -1;
}

/** Block comments nest in SWI-Prolog. */
function blockCommentEnd(text: string, offset: number): number {
  if (text[offset + 1] !== '*') return -1;
  let depth = 1;
  for (let star = text.indexOf('*', offset + 2); star >= 0; star = text.indexOf('*', star + 1)) {
    if (text[star - 1] === '/') depth++;
    if (text[star + 1] === '/' && --depth === 0) return star + 2;
  }
  return -1;
}

function quasiTextEnd(text: string, offset: number): number {
  const close = text[offset + 1] === '|' ? text.indexOf('|}', offset + 2) : -1;
  return close < 0 ? -1 : close + 2;
}

/** `36'zz`: the digits must suit the radix, or the quote opens an atom. */
function radixEnd(text: string, offset: number): number {
  const quote = text[offset + 1] === "'" ? offset + 1 : text[offset + 2] === "'" ? offset + 2 : -1;
  const radix = quote < 0 ? 0 : Number(text.slice(offset, quote));
  if (!(radix >= 2 && radix <= 36)) return -1;
  const isDigit = (at: number): boolean => parseInt(text[at] ?? '', 36) < radix;
  let end = quote + 1;
  while (isDigit(end) || (text[end] === '_' && end > quote + 1 && isDigit(end + 1))) end++;
  return end > quote + 1 ? end : -1;
}

const LETTERS = String.raw`[\p{L}\p{N}\p{M}\p{Pc}]*`;
const SYMBOL = String.raw`[-#$&*+./:<=>?@\\^~]|(?![\0-\x7f\p{Pc}])[\p{S}\p{P}]`;
const ASCII = codesFrom(0, 128);
const SYMBOL_STARTS = [...'-#$&*+./:<=>?@\\^~', ...BEYOND_ASCII];

export const Name = token('Name', /[a-z]\w*(?![\w\u0080-\uffff])|[!;]|(?:\[\]|\{\})(?=\()/);
export const Variable = token('Variable', /[A-Z_]\w*(?![\w\u0080-\uffff])/);
export const Numeral = token(
  'Numeral',
  /0'(?:\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])|''|[\ud800-\udbff][^]|[^])|0x[\da-fA-F]+(?:_[\da-fA-F]+)*|0o[0-7]+(?:_[0-7]+)*|0b[01]+(?:_[01]+)*|\d+(?:\.\d+(?:Inf|NaN|[eE][+-]?\d+)?|[eE][+-]?\d+|(?:(?:_\s*| )\d+)*(?:r\d+(?:_\d+)*)?)/,
);
export const Text = scanned('Text', ['"', '`'], quotedEnd);
export const Open = token('Open', '(');
export const Close = token('Close', ')');
export const OpenList = token('OpenList', '[');
export const CloseList = token('CloseList', ']');
export const OpenQuasi = token('OpenQuasi', /\{\|/);
export const QuasiText = scanned('QuasiText', ['|'], quasiTextEnd);
export const OpenBrace = token('OpenBrace', '{');
export const CloseBrace = token('CloseBrace', '}');
export const Comma = token('Comma', ',');
export const Bar = token('Bar', '|');
export const End = token('End', /\.(?=\s|%|$)/);
/** A quote or comment that is never closed. It takes the rest of the text. */
export const Unclosed = token('Unclosed', /(?:['"`]|\/\*|\|\|)[^]*/);
export const Illegal = scanned('Illegal', [...ASCII, ...BEYOND_ASCII], unicode('[^]'));
/** A name that touches a `(`. */
export const Functor = token('Functor');
/** A name or variable that touches a `{`. */
export const Tag = token('Tag');
/** Stands for brackets that were read ahead of their clause, with the node as its payload. */
export const ReadAhead = token('ReadAhead');

const QuotedName = scanned('QuotedName', ["'"], quotedEnd);
const Symbols = token('Symbols', /[-#$&*+./:<=>?@\\^~]+(?![-#$&*+./:<=>?@\\^~\u0080-\uffff])/);
const Radix = scanned('Radix', [...'123456789'], radixEnd);
const UnicodeVariable = scanned(
  'UnicodeVariable',
  [...codesFrom(65, 26), '_', ...BEYOND_ASCII],
  unicode(String.raw`[\p{Lu}\p{Lt}_]${LETTERS}`),
);
const UnicodeName = scanned(
  'UnicodeName',
  [...codesFrom(97, 26), ...SYMBOL_STARTS],
  unicode(String.raw`[\p{L}\p{Nl}]${LETTERS}|(?:${SYMBOL})+|\p{No}`),
);

export const VOCABULARY: TokenType[] = [
  token('Layout', /[ \t\n\r\f\v\u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]+/, Lexer.SKIPPED),
  token('LineComment', /%[^\n\r]*/, 'comments'),
  scanned('BlockComment', ['/'], blockCommentEnd, 'comments'),
  ...[Name, Variable, Radix, Numeral, QuotedName, Text, Open, Close, OpenList, CloseList, OpenQuasi, QuasiText],
  ...[OpenBrace, CloseBrace, Comma, End, Unclosed, Bar, Symbols, UnicodeVariable, UnicodeName, Illegal],
  ...[Functor, Tag, ReadAhead],
];

export function syntheticToken(type: TokenType, startOffset: number, image = '', payload?: unknown): IToken {
  return { image, startOffset, tokenTypeIdx: type.tokenTypeIdx!, tokenType: type, payload };
}

export function endOf({ startOffset, image }: IToken): number {
  return startOffset + image.length;
}

export function isOpening({ tokenType: type }: IToken): boolean {
  return type === Open || type === OpenList || type === OpenBrace || type === OpenQuasi;
}

export function isClosing({ tokenType: type }: IToken): boolean {
  return type === Close || type === CloseList || type === CloseBrace || type === QuasiText;
}

/** Whether only an operator, or the end, could come after this token. */
export function endsTerm(last: IToken, operators: OperatorTable): boolean {
  const type = last.tokenType;
  if (type === Name) return !operators.roles(last.image);
  return type === Variable || type === Numeral || type === Text || type === ReadAhead || isClosing(last);
}

let lexer: Lexer | undefined;

/** The tokens and comments of a stretch of text, with their offsets in the whole. It never fails. */
export function tokenize(text: string, start = 0, end = text.length): { tokens: IToken[]; comments: IToken[] } {
  lexer ??= new Lexer(VOCABULARY, { positionTracking: 'onlyOffset', skipValidations: true });
  const { tokens, groups } = lexer.tokenize(text.slice(start, end));
  const placed = ({ image, startOffset, tokenType }: IToken): IToken => {
    const offset = start + startOffset;
    return syntheticToken(kindIn(text, offset + image.length, tokenType, image), offset, image);
  };
  return { tokens: tokens.map(placed), comments: groups.comments.map(placed) };
}

/** The parser knows fewer kinds of token than the lexer, and two more that depend on the next character. */
function kindIn(text: string, end: number, lexed: TokenType, image: string): TokenType {
  if (lexed === Radix) return Numeral;
  const isName = lexed === Name || lexed === QuotedName || lexed === Symbols || lexed === UnicodeName;
  if (!isName && lexed !== Variable && lexed !== UnicodeVariable) return lexed;
  const next = text[end];
  if (next === '(' && isName) return Functor;
  if (next === '{' && image !== '!' && image !== ';' && text[end + 1] !== '|') return Tag;
  return isName ? Name : Variable;
}
