/** Finds plunit's tests in a file, without running it. */
import { bestTerm, directiveOf, isCall, operandNodes } from '../../syntax/prolog/nodes';
import type { Node, PrologFile } from '../../syntax/prolog/tree';
import { linesOf } from '../../text/source';

/** The unit and the name are as written. */
export interface TestName {
  readonly id: string;
  readonly unit: string;
  readonly name: string;
}

export interface FoundTest extends TestName {
  /** Lines count from 0. */
  readonly line: number;
  readonly unitLine: number;
}

export type TestEvent =
  | { readonly kind: 'started'; readonly id: string }
  | {
      readonly kind: 'ended';
      readonly id: string;
      readonly verdict: 'passed' | 'failed' | 'skipped';
      readonly message: string;
      readonly milliseconds: number;
    };

/** plunit runs the tests of one name in a unit together, so they count as one. */
export function testsIn({ source, clauses }: PrologFile): FoundTest[] {
  const tests = new Map<string, FoundTest>();
  const units: { unit: string; unitLine: number }[] = [];
  const written = (node: Node): string => source.text.slice(node.start, node.end);
  for (const clause of clauses) {
    const term = bestTerm(clause);
    if (!term) continue;
    const directive = directiveOf(term);
    const head = directive ?? (isCall(term, ':-', 2) || isCall(term, '=>', 2) ? operandNodes(term.args[0])[0] : term);
    if (head.kind !== 'compound' || ![1, 2].includes(head.args.length)) continue;
    const { line } = linesOf(source).position(clause.start);
    if (directive && head.name === 'begin_tests') units.push({ unit: written(head.args[0]), unitLine: line });
    else if (directive && head.name === 'end_tests') units.pop();
    else if (!directive && head.name === 'test' && units.length > 0) {
      const [within, name] = [units[units.length - 1], written(head.args[0])];
      const id = `${within.unit}:${name}`;
      if (!tests.has(id)) tests.set(id, { id, name, line, ...within });
    }
  }
  return [...tests.values()];
}
