import type { Problem } from '../text/problem';
import type { Cli } from './context';

const MOST_OF_A_CODE = 10;

/** Says the first few problems of each kind. An error is a finding: some of the input was left out. */
export function sayProblems(cli: Cli, problems: readonly Problem[]): void {
  const seen = new Map<string, number>();
  for (const problem of problems) {
    // The program itself shows what was memorised.
    if (problem.severity === 'hint' || problem.code.startsWith('memorised')) continue;
    seen.set(problem.code, (seen.get(problem.code) ?? 0) + 1);
    if (seen.get(problem.code)! <= MOST_OF_A_CODE) cli.say(cli.describe(problem));
    if (problem.severity === 'error') cli.foundSomething();
  }
  for (const [code, total] of seen)
    if (total > MOST_OF_A_CODE) cli.say(`... and ${total - MOST_OF_A_CODE} more [${code}]`);
}

export function problemsAsJson(cli: Cli, problems: readonly Problem[]): object[] {
  return problems.map(({ severity, code, message, ...place }) => ({ ...cli.position(place), severity, code, message }));
}
