import type { Ide } from '../ide/ide';
import { hasKnownExtension, kindOf } from '../text/file-kind';
import { filesUnder } from '../text/files';
import type { Problem } from '../text/problem';
import { InputError } from '../text/problem';
import type { Source } from '../text/source';
import { extensionOf } from '../text/uri';
import { count } from '../text/wording';
import type { AddCommands, Cli } from './context';
import { commaSeparated } from './options';
import { problemsAsJson } from './problems';

export const addCheckCommand: AddCommands = (program, cli) => {
  program
    .command('check')
    .description('report what is wrong in files or folders, without running any of their code')
    .argument('<path...>', 'files or folders')
    .option('--disable <codes>', 'diagnostic codes not to report, separated by commas', commaSeparated)
    .option('--json', 'print JSON')
    .action((paths: string[], options: { disable?: string[]; json?: boolean }) => check(cli, paths, options));
};

async function check(cli: Cli, paths: string[], options: { disable?: string[]; json?: boolean }): Promise<void> {
  const isFolder = (path: string): boolean => cli.files.list(cli.uri(path)) !== undefined;
  const folders = paths.filter(isFolder).map((path) => cli.uri(path));
  const named = paths.filter((path) => !isFolder(path)).map((path) => withKind(cli.read(path), path));
  const inside = new Set(folders.flatMap((folder) => [...filesUnder(cli.files, folder)]).filter(hasKnownExtension));
  for (const { uri } of named) inside.delete(uri);

  const ide = await cli.ide(folders, { disabledDiagnostics: options.disable ?? [] });
  const problems = [
    ...named.flatMap((source) => ide.diagnostics(source)),
    ...[...inside].flatMap((uri) => checkFound(cli, ide, uri)),
  ];
  if (options.json) {
    cli.printJson(problemsAsJson(cli, problems));
  } else if (problems.length > 0) cli.print(problems.map((problem) => cli.describe(problem)).join('\n'));

  const [errors, warnings] = ['error', 'warning'].map(
    (kind) => problems.filter(({ severity }) => severity === kind).length,
  );
  cli.say(
    `Checked ${count(named.length + inside.size, 'file')}: ${count(errors, 'error')}, ${count(warnings, 'warning')}.`,
  );
  if (errors + warnings > 0) cli.foundSomething();
}

/** A script without an extension, and standard input, are taken to be Prolog. */
function withKind(source: Source, path: string): Source {
  if (kindOf(source) || hasKnownExtension(source.uri)) return source;
  if (extensionOf(source.uri) === '') return { ...source, language: 'prolog' };
  throw new InputError(`${path} is not Prolog, a grammar, a suite, a table or a treebank, to judge by its extension.`);
}

/** In a folder, a file that cannot be read costs that file alone, and tables are most likely not ours. */
function checkFound(cli: Cli, ide: Ide, uri: string): Problem[] {
  if (kindOf({ uri, text: '' }) === 'table') return [];
  try {
    const source = cli.files.read(uri);
    return source ? ide.diagnostics(source) : [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const surelyOurs = kindOf({ uri, text: '' }) !== undefined;
    return surelyOurs ? [{ uri, start: 0, end: 0, severity: 'error', code: 'unreadable', message: error.message }] : [];
  }
}
