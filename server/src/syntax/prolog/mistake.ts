/** Syntax errors, worded to say what was expected. */
import type { IToken, TokenType } from 'chevrotain';
import type { Span } from '../../text/span';
import * as t from './tokens';
import type { SyntaxMistake } from './tree';

/** Abandons a clause. It is no Error, because a stack trace for each broken clause would be slow. */
export class Mistake {
  constructor(readonly details: SyntaxMistake) {}
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: t.endOf(token) };
}

function shown(token: IToken): string {
  if (token.tokenType === t.End) return token.image === '' ? 'the end of the clause' : 'the full stop';
  const [line] = token.image.split(/[\r\n]/, 1);
  return `“${line.length > 30 || line !== token.image ? `${line.slice(0, 30)}…` : line}”`;
}

const CLOSERS = new Map<TokenType, string>([
  [t.Open, ')'],
  [t.OpenList, ']'],
  [t.OpenBrace, '}'],
  [t.OpenQuasi, '||'],
]);

function insertion(title: string, after: IToken, text: string): SyntaxMistake['fix'] {
  return { title, start: t.endOf(after), end: t.endOf(after), text };
}

export function missingFullStop(last: IToken): SyntaxMistake {
  const message = `Expected a full stop after ${shown(last)}, to end the clause.`;
  return { ...spanOf(last), message, fix: insertion('Add the full stop', last, '.') };
}

export function fullStopInsteadOf(last: IToken): SyntaxMistake {
  const span = spanOf(last);
  const message = `Expected a full stop instead of ${shown(last)}: a new clause starts on the next line.`;
  return { ...span, message, fix: { ...span, title: 'Replace it with a full stop', text: '.' } };
}

/** The quote or comment that opens `token` has no end. */
export function neverClosed({ image, startOffset: start }: IToken): SyntaxMistake {
  if (image.startsWith('/*')) {
    const nesting = image.includes('*/') ? ' Comments nest, so each “/*” inside it needs its own.' : '';
    return { start, end: start + 2, message: `This comment is never closed: expected “*/”.${nesting}` };
  }
  if (image[0] === '|')
    return { start, end: start + 2, message: 'This quasi-quotation is never closed: expected “|}”.' };
  const end = start + image.search(/[\r\n]|$/);
  return { start, end, message: `This quote is never closed: expected another ${image[0]}.` };
}

/** Two terms stand side by side. `open` is the bracket around them. */
export function operatorExpected(previous: IToken, token: IToken, next: IToken, open?: IToken): SyntaxMistake {
  const span = spanOf(token);
  const suspects = [token, previous].filter(isName).map(({ image }) => image);
  if (token.tokenType === t.Open && previous.tokenType === t.Name) {
    const fix = { title: 'Remove the space', start: t.endOf(previous), end: span.start, text: '' };
    return { ...span, suspects, fix, message: `Expected no space between ${shown(previous)} and its “(”.` };
  }
  if (token.tokenType === t.Open && previous.tokenType === t.Variable) {
    const message = `Expected a name before “(”, but ${shown(previous)} is a variable. Start it in lower case, or use call/N.`;
    return { ...spanOf(previous), message };
  }
  const usual = FROM_OTHER_LANGUAGES.get(token.image === '!' && next.image === '=' ? '!=' : token.image);
  if (usual) {
    // The `=` of `!=` is a token of its own.
    const end = span.end + (token.image === '!' ? 1 : 0);
    const fix = { start: span.start, end, title: `Replace it with ${usual}`, text: usual };
    return { ...span, end, suspects, fix, message: `Expected an operator. Prolog writes this one “${usual}”.` };
  }
  if (/^[-#$&*+./:<=>?@\\^~]/.test(token.image)) {
    return { ...span, suspects, message: `Expected an operator, but ${shown(token)} is not declared as one.` };
  }
  const ending = open ? `“${CLOSERS.get(open.tokenType)}”` : 'a full stop';
  const message = `Expected a comma, an operator or ${ending} before ${shown(token)}.`;
  return { ...span, suspects, message, fix: insertion('Add a comma', previous, ',') };
}

const FROM_OTHER_LANGUAGES = new Map([
  ['<=', '=<'],
  ['!=', '\\='],
  ['<>', '=\\='],
  ['/=', '\\='],
  ['&&', ','],
]);

function isName({ tokenType }: IToken): boolean {
  return tokenType === t.Name || tokenType === t.Functor || tokenType === t.Tag;
}

export function pairExpected(tag: IToken, token: IToken): SyntaxMistake {
  const message = `Expected Key:Value. Since ${shown(tag)} touches the “{”, this is a dict.`;
  return { ...spanOf(token), message, fix: insertion('Add a space before the brace', tag, ' ') };
}

export function termExpected(previous: IToken | undefined, token: IToken): SyntaxMistake {
  if (previous?.tokenType === t.Comma) {
    const span = spanOf(previous);
    const message = `Expected a term between this comma and ${shown(token)}.`;
    return { ...span, message, fix: { ...span, title: 'Remove the comma', text: '' } };
  }
  if (previous && isName(previous)) {
    const message = `Expected a term after ${shown(previous)}, but found ${shown(token)}.`;
    return { ...spanOf(previous), message, suspects: [previous.image] };
  }
  return { ...spanOf(token), message: `Expected a term before ${shown(token)}.` };
}

/** `token` cannot come here, after a whole term if `afterTerm`. */
export function unexpected(
  token: IToken,
  previous: IToken | undefined,
  open: IToken | undefined,
  afterTerm: boolean,
): SyntaxMistake {
  const span = spanOf(token);
  if (token.tokenType === t.Unclosed) return neverClosed(token);
  if (token.tokenType === t.Illegal) {
    const code = token.image.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    const fix = { ...span, title: 'Remove the character', text: '' };
    return { ...span, fix, message: `The character U+${code} is allowed only in quotes and comments.` };
  }
  if (!afterTerm || !previous) return termExpected(previous, token);
  if (!open) {
    const fix = { ...span, title: 'Remove it', text: '' };
    return { ...span, fix, message: `Expected an operator or a full stop, but ${shown(token)} closes nothing.` };
  }
  const closer = CLOSERS.get(open.tokenType)!;
  if (token.tokenType === t.End) {
    const message = `This ${shown(open)} is never closed: expected “${closer}” before ${shown(token)}.`;
    return { ...spanOf(open), message, fix: insertion(`Add “${closer}” at the end`, previous, closer) };
  }
  const message = `Expected “${closer}” to close the ${shown(open)}, but found ${shown(token)}.`;
  const fix = { ...span, title: `Replace it with “${closer}”`, text: closer };
  return { ...span, message, fix: t.isClosing(token) ? fix : undefined };
}
