import type { Fix, Problem, Severity } from '../../../text/problem';
import type { Span } from '../../../text/span';
import type { Scope } from '../model/scope';

export type Lint = (scope: Scope) => Problem[];

export function problem(
  { document }: Scope,
  { start, end }: Span,
  severity: Severity,
  code: string,
  message: string,
  fixes: readonly (Fix | undefined | false)[] = [],
): Problem {
  return { uri: document.uri, start, end, severity, code, message, fixes: fixes.filter((fix) => !!fix) };
}
