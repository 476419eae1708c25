import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CLI } from './cli';
import { tempFolder } from './folder';

const FILES = {
  'Übung 1/main.pl': ':- use_module(sizes).\nmain :- gröse(1).\n',
  'Übung 1/sizes.pl': ':- module(sizes, [größe/1]).\n\ngröße(1).\n',
};

/** What `seenInNeovim` gives when diagnostics and definitions work. */
export const EXPECTED_IN_NEOVIM = {
  opened: ['2:9 gröse/1 is not defined. Did you mean größe/1?'],
  file: 'sizes.pl',
  line: 3,
};

/** Opens a file in headless Neovim, mends its mistake without saving, and jumps to a definition. */
export function seenInNeovim(): unknown {
  const folder = tempFolder(FILES);
  const script = path.resolve('test/support/neovim.lua');
  const { stdout, error } = spawnSync('nvim', ['--headless', '--clean', '-n', 'main.pl', '-S', script], {
    cwd: path.join(folder, 'Übung 1'),
    env: {
      ...process.env,
      HORNWORK_NODE: process.execPath,
      HORNWORK_CLI: CLI,
      XDG_CACHE_HOME: folder,
      XDG_STATE_HOME: folder,
    },
    encoding: 'utf8',
    timeout: 110_000,
  });
  if (error) throw new Error(`Neovim is needed for this: ${error.message}`);
  return JSON.parse(stdout);
}
