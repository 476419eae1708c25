/** Reads the tokens of one clause, however deeply its brackets nest. */
import type { IToken } from 'chevrotain';
import { MAX_NESTING } from '../../text/limits';
import { count } from '../../text/wording';
import { ClauseParser } from './grammar';
import { Mistake, spanOf } from './mistake';
import type { OperatorTable } from './operators';
import * as t from './tokens';
import type { Node } from './tree';

/** The parser recurses on brackets. It is never given more levels than this at once. */
const LEVELS_AT_ONCE = 64;

let parser: ClauseParser | undefined;

/** `tokens` finish with an End. */
export function parseClause(tokens: IToken[], operators: OperatorTable): Node | Mistake {
  parser ??= new ClauseParser();
  try {
    return parser.read(tokens.length > LEVELS_AT_ONCE ? withDeepPartsRead(tokens, operators) : tokens, operators);
  } catch (error) {
    if (error instanceof Mistake) return error;
    throw error;
  }
}

/** The tokens, followed by an End that is not in the text. */
export function ended(tokens: readonly IToken[]): IToken[] {
  return [...tokens, t.syntheticToken(t.End, t.endOf(tokens[tokens.length - 1]))];
}

/** Reads from the inside out, leaving one token for each group of brackets that is high enough. */
function withDeepPartsRead(tokens: IToken[], operators: OperatorTable): IToken[] {
  const result: IToken[] = [];
  const groups: { open: number; height: number }[] = [];
  for (const token of tokens) {
    result.push(token);
    if (t.isOpening(token) && groups.push({ open: result.length - 1, height: 1 }) > MAX_NESTING) {
      const message = `Brackets nest more than ${count(MAX_NESTING, 'level')} deep, which is the limit.`;
      throw new Mistake({ ...spanOf(token), message });
    }
    const group = t.isClosing(token) ? groups.pop() : undefined;
    if (!group) continue;
    if (group.height >= LEVELS_AT_ONCE) {
      const node = parser!.read(ended(result.splice(startOfTerm(result, group.open, operators))), operators);
      result.push(t.syntheticToken(t.ReadAhead, token.startOffset, token.image, node));
    } else if (groups.length > 0) groups.at(-1)!.height = Math.max(groups.at(-1)!.height, group.height + 1);
  }
  // Too many brackets are left open for the parser to reach the end and say so.
  if (groups.length > LEVELS_AT_ONCE) parser!.read(result.slice(groups.at(-1)!.open), operators);
  return result;
}

function startOfTerm(tokens: IToken[], open: number, operators: OperatorTable): number {
  const before = tokens[open - 1]?.tokenType;
  const isNamed = (before === t.Functor || before === t.Tag) && !(open > 1 && t.endsTerm(tokens[open - 2], operators));
  return isNamed ? open - 1 : open;
}
