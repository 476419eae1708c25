/** The files of learning systems that are not quite Prolog. */
import type { IToken } from 'chevrotain';
import type { Source } from '../../text/source';
import * as t from './tokens';

export function isPopperBias({ uri, text }: Source): boolean {
  return /(^|\/)bias[^/]*\.pl$/i.test(uri) && /^(head_pred|body_pred|max_vars|max_body|type)\(/m.test(text);
}

/** Aleph declares `#` for its users, so they do not. */
export function isAleph({ uri, text }: Source): boolean {
  return /\.[bfn]$/i.test(uri) || /\bmode[hb]?\s*\(/.test(text);
}

/** Drops the comma from a tuple of one, `(list,)`. */
export function withoutTupleCommas(tokens: IToken[]): IToken[] {
  return tokens.filter((token, i) => token.tokenType !== t.Comma || tokens[i + 1]?.tokenType !== t.Close);
}

/** Rules, aggregates and `#` directives in a bias are answer set programming, which is not ours to judge. */
export function isAnswerSetRule(tokens: readonly IToken[]): boolean {
  return tokens.some(({ image }) => image.startsWith(':-') || image === '#' || image === '{' || image === '..');
}
