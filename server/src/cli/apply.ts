import { applyJob } from '../ide/learning/jobs';
import type { Cli } from './context';
import { sayProblems } from './problems';

export async function apply(
  cli: Cli,
  rules: string,
  inputs: string,
  flags: { background?: string[]; timeLimit: number },
): Promise<void> {
  const request = {
    rules: cli.read(rules).uri,
    inputs: cli.read(inputs).uri,
    background: flags.background?.map((path) => cli.read(path).uri),
  };
  const { lines, problems } = await cli.run(applyJob, request, { timeLimit: flags.timeLimit });
  if (lines.length > 0) cli.print(`${lines.join('\n')}\n`);
  sayProblems(cli, problems);
}
