import type { IParserErrorMessageProvider, IToken, TokenType } from 'chevrotain';
import { EOF, tokenLabel } from 'chevrotain';

function found(token: IToken): string {
  return token.tokenType === EOF ? 'the end of the line' : `"${token.image.slice(0, 30)}"`;
}

/** Messages in the user's terms. `wanted` says, by the name of a parser rule, what may begin it. */
export function errorMessages(wanted: Readonly<Record<string, string>>): IParserErrorMessageProvider {
  const expected = (what: string, token: IToken): string => `Expected ${what}, but found ${found(token)}.`;
  const closing = (type: TokenType): string => (type.name.startsWith('Close') ? '"," or ' : '') + tokenLabel(type);
  return {
    buildMismatchTokenMessage: ({ expected: type, actual }) => expected(closing(type), actual),
    buildNotAllInputParsedMessage: ({ firstRedundant }) => expected(wanted.end, firstRedundant),
    buildNoViableAltMessage: ({ ruleName, actual }) => expected(wanted[ruleName], actual[0]),
    buildEarlyExitMessage: ({ ruleName, actual }) => expected(wanted[`${ruleName}List`], actual[0]),
  };
}
