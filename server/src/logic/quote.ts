/** How atoms, strings and numbers are spelled so that they read back the same. */
import type { Num } from './term';

/** Scripts past Cyrillic are quoted, since releases of SWI-Prolog differ in which of their letters they know. */
const PLAIN_NAME = /^(?:[a-z]\w*|(?![^]*[\u0500-\u{10ffff}])\p{Ll}[\p{L}\d_]*)$/u;
const SYMBOLS = /^[-+*/\\^<>=~:.?@#&$]+$/;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function quoteAtom(name: string): string {
  if (PLAIN_NAME.test(name)) return name;
  if (name === '!' || name === ';' || name === '{}') return name;
  return SYMBOLS.test(name) && name !== '.' && !name.includes('/*') ? name : quoteText(name, "'");
}

export function quoteText(text: string, quote: '"' | "'"): string {
  const escaped = text.replace(/[\\'"\p{Cc}\p{Zl}\p{Zp}\ufeff]/gu, (character) => {
    if (character === '"' || character === "'") return character === quote ? `\\${quote}` : character;
    return ESCAPES[character] ?? `\\x${character.codePointAt(0)!.toString(16)}\\`;
  });
  return quote + escaped + quote;
}

export function numberText({ value, isFloat, denominator }: Num): string {
  if (denominator !== undefined) return `${value}r${denominator}`;
  if (!isFloat) return String(value);
  if (Number.isNaN(value)) return '1.5NaN';
  if (!Number.isFinite(value)) return value > 0 ? '1.0Inf' : '-1.0Inf';
  if (Object.is(value, -0)) return '-0.0';
  return String(value).replace(/^(-?\d+)(e|$)/, '$1.0$2');
}
