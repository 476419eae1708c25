import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { fileUri } from '../text/uri';

/** Where the library lies, seen from the folder of `swipl`, in the layouts of Linux, Homebrew, macOS and Windows. */
const HOMES = ['..', '../..', '../lib/swipl', '../lib/swi-prolog', '../swipl', '../Resources/swipl'];

let found: string[] | undefined;

/** The library folders of an installed SWI-Prolog, found without running it. */
export function installedLibraryFolders(): string[] {
  if (found) return found;
  const executable = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => [path.join(folder, 'swipl'), path.join(folder, 'swipl.exe')])
    .find((file) => existsSync(file));
  const homes = executable ? HOMES.map((home) => path.resolve(path.dirname(realpathSync(executable)), home)) : [];
  if (process.env.SWI_HOME_DIR) homes.unshift(path.resolve(process.env.SWI_HOME_DIR));
  const library = homes
    .map((home) => path.join(home, 'library'))
    .find((folder) => existsSync(path.join(folder, 'lists.pl')));
  return (found = library ? [fileUri(library)] : []);
}
