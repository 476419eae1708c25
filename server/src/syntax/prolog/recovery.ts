/** Decides where a broken clause ends and what its cause is, so that it costs no other clause. */
import type { IToken } from 'chevrotain';
import { ended, parseClause } from './clause';
import { fullStopInsteadOf, missingFullStop, Mistake, neverClosed } from './mistake';
import type { OperatorTable } from './operators';
import * as t from './tokens';
import type { Node, SyntaxMistake } from './tree';

export interface Reading {
  /** The next clause is looked for after this offset, which may be inside a token. */
  readonly end: number;
  readonly term?: Node;
  readonly mistake?: SyntaxMistake;
  readonly salvaged?: Node;
}

const NECKS = new Set([':-', '-->', '=>', '==>']);
const SPLITS_TO_TRY = 3;
/** A line that ends like a clause, or the line end before one that starts like a clause. */
const CLAUSE_BOUNDARY = /\.(?=[ \t]*(?:%.*)?(?:[\r\n]|$))|(?=[\r\n]+(?:[a-z]\w*(?:\(|\s*:-|\s*-->)|:-))/g;

export function startsLine(text: string, { startOffset }: IToken): boolean {
  const before = text.charCodeAt(startOffset - 1);
  return before === 10 || before === 13;
}

function mayStartClause(text: string, token: IToken): boolean {
  return startsLine(text, token) && (token.tokenType === t.Functor || token.tokenType === t.Name);
}

/** A name in the first column that cannot continue the term before it. */
export function mustStartClause(text: string, previous: IToken, token: IToken, operators: OperatorTable): boolean {
  return mayStartClause(text, token) && !operators.roles(token.image) && t.endsTerm(previous, operators);
}

/** Reads `tokens`, which run up to a full stop, the end of the text or the certain start of another clause. */
export function readClause(text: string, tokens: IToken[], operators: OperatorTable): Reading {
  const last = tokens[tokens.length - 1];
  const isEnded = last.tokenType === t.End;
  const result = parseClause(isEnded ? tokens : ended(tokens), operators);
  const end = t.endOf(last);
  if (!(result instanceof Mistake)) {
    return isEnded ? { end, term: result } : { end, salvaged: result, mistake: missingFullStop(last) };
  }
  return (
    afterRunawayQuote(text, tokens, result.details, operators) ??
    (isEnded ? beforeNextClause(text, tokens, result.details, operators) : undefined) ?? {
      end,
      mistake: result.details,
      salvaged: headOf(tokens, operators),
    }
  );
}

/** A quote left open swallows text up to the next one, which is usually in a later clause. */
function afterRunawayQuote(
  text: string,
  tokens: IToken[],
  mistake: SyntaxMistake,
  operators: OperatorTable,
): Reading | undefined {
  const index = tokens.findIndex(
    (token, i) =>
      token.tokenType === t.Unclosed ||
      (/^['"`]/.test(token.image) &&
        /[^\\\r][\r\n]/.test(token.image) &&
        (/^.*\.[ \t]*[\r\n]/.test(token.image) || tokens[i + 1]?.startOffset === mistake.start)),
  );
  if (index < 0) return undefined;
  const quote = tokens[index];
  CLAUSE_BOUNDARY.lastIndex = quote.startOffset + 1;
  const boundary = quote.image.startsWith('/*') ? null : CLAUSE_BOUNDARY.exec(text);
  return {
    end: boundary ? boundary.index + boundary[0].length : text.length,
    mistake: mistake.start < quote.startOffset ? mistake : neverClosed(quote),
    salvaged: headOf(tokens.slice(0, index), operators),
  };
}

/** An unfinished clause has run into the next one if the tokens from a name in the first column are a whole clause. */
function beforeNextClause(
  text: string,
  tokens: IToken[],
  mistake: SyntaxMistake,
  operators: OperatorTable,
): Reading | undefined {
  for (let i = 1, tried = 0; i < tokens.length && tried < SPLITS_TO_TRY; i++) {
    if (!mayStartClause(text, tokens[i])) continue;
    tried++;
    if (parseClause(tokens.slice(i), operators) instanceof Mistake) continue;
    const before = tokens.slice(0, i);
    const last = before[i - 1];
    if (last.tokenType !== t.Comma && last.image !== ';') return readClause(text, before, operators);
    const whole = i > 1 ? parseClause(ended(before.slice(0, -1)), operators) : undefined;
    if (whole && !(whole instanceof Mistake)) {
      return { end: t.endOf(last), salvaged: whole, mistake: fullStopInsteadOf(last) };
    }
    const cause = mistake.start < tokens[i].startOffset ? mistake : (whole?.details ?? mistake);
    return { end: t.endOf(last), mistake: cause, salvaged: headOf(before, operators) };
  }
  return undefined;
}

/** `Head :- Body` with an empty name for its body. */
function headOf(tokens: IToken[], operators: OperatorTable): Node | undefined {
  const neck = tokens.findIndex(({ image }) => NECKS.has(image));
  if (neck < 1) return undefined;
  const { startOffset, image } = tokens[neck];
  const body = [t.syntheticToken(t.Name, startOffset, image), t.syntheticToken(t.Name, startOffset + image.length)];
  const head = parseClause(ended([...tokens.slice(0, neck), ...body]), operators);
  return head instanceof Mistake ? undefined : head;
}
