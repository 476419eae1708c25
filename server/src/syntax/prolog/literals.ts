/** The values of numbers and of quoted text. */
import type { IToken } from 'chevrotain';
import { Mistake } from './mistake';
import { endOf } from './tokens';
import type { NumberNode } from './tree';

const CONTROL: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', v: '\v' },
  ...{ '\\': '\\', "'": "'", '"': '"', '`': '`' },
};
const SPECIAL =
  /\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}|c\s*|(?:\r\n?|\n)[ \t]*|[^])|''|""|``|\r\n/g;

function unescape(body: string, quote: string, offset: number): string {
  return body.replace(SPECIAL, (found: string, at: number) => {
    if (found === '\r\n') return '\n';
    if (found[0] !== '\\') return found[0] === quote ? quote : found;
    const letter = found[1];
    if (letter in CONTROL) return CONTROL[letter];
    if ('c\r\n'.includes(letter)) return '';
    const code = 'xuU'.includes(letter) ? parseInt(found.slice(2), 16) : parseInt(found.slice(1), 8);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    const start = offset + at;
    throw new Mistake({
      start,
      end: start + found.length,
      message: `${found} is not an escape sequence. Write \\\\ for a backslash.`,
      fix: { title: 'Double the backslash', start, end: start, text: '\\' },
    });
  });
}

export function unquote({ image, startOffset }: IToken): string {
  const body = image.slice(1, -1);
  return /[\\'"`\r]/.test(body) ? unescape(body, image[0], startOffset + 1) : body;
}

/** The atom that a name token stands for. */
export function nameOf(token: IToken): string {
  return token.image.charCodeAt(0) === 39 ? unquote(token) : token.image;
}

/** `start` is before the token if there is a minus sign. */
export function numberNode(token: IToken, start: number): NumberNode {
  const { image } = token;
  const end = endOf(token);
  const negative = start < token.startOffset;
  if (image.length < 16 && /^\d+$/.test(image)) {
    return { kind: 'number', start, end, value: negative ? 0 - Number(image) : Number(image), isFloat: false };
  }
  if (/^\d+[.eE]/.test(image)) {
    const value = image.endsWith('Inf') ? Infinity : Number(image);
    if (value === Infinity && !image.endsWith('Inf')) {
      throw new Mistake({ start, end, message: 'This number is too large for a float.' });
    }
    return { kind: 'number', start, end, value: negative ? -value : value, isFloat: true };
  }
  const [above, below] = fraction(token);
  if (below === 0n) throw new Mistake({ start, end, message: 'The denominator of a rational cannot be 0.' });
  const divisor = greatestCommonDivisor(above, below);
  const whole = (negative ? -above : above) / divisor;
  const value = Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
  const node: NumberNode = { kind: 'number', start, end, value, isFloat: false };
  return below === divisor ? node : { ...node, denominator: below / divisor };
}

function fraction({ image, startOffset }: IToken): [bigint, bigint] {
  if (image.startsWith("0'")) return [BigInt(unescape(image.slice(2), "'", startOffset + 2).codePointAt(0) ?? 10), 1n];
  const plain = image.replace(/[_\s]/g, '');
  const [radix, digits] = plain.split("'");
  if (digits) return [[...digits].reduce((sum, digit) => sum * BigInt(radix) + BigInt(parseInt(digit, 36)), 0n), 1n];
  const [above, below = '1'] = plain.split('r');
  return [BigInt(above), BigInt(below)];
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
