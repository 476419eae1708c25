// Installs code-server, the VS Code that the real-editor tests drive, in the user's cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

const VERSION = '4.100.3'; // the last that runs on Node 20

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  if (!found) throw new Error(`The real-editor tests need ${names[0]} on the PATH. See docs/architecture.md.`);
  return found;
}

/** Returns the script that starts it. */
export function installEditor() {
  const home = path.join(
    process.env.XDG_CACHE_HOME ?? path.join(homedir(), '.cache'),
    'hornwork',
    `code-server-${VERSION}`,
  );
  const server = path.join(home, 'node_modules/code-server');
  const done = path.join(home, 'installed');
  if (!existsSync(done)) {
    const ripgrep = onPath('rg');
    const vscode = path.join(server, 'lib/vscode');
    // Settings of the npm that runs this script, such as its project folder, must not reach the npm that it runs.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package|lifecycle)/.test(name)),
    );
    const npm = (cwd, ...args) =>
      execFileSync('npm', args, { cwd, stdio: 'inherit', env: { ...env, npm_config_build_from_source: 'true' } });
    rmSync(home, { recursive: true, force: true });
    mkdirSync(home, { recursive: true });
    writeFileSync(path.join(home, 'package.json'), '{ "private": true }\n');
    npm(home, 'install', '-E', '--ignore-scripts', `code-server@${VERSION}`);
    npm(home, 'rebuild', 'argon2');
    npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
    npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
    npm(path.join(vscode, 'extensions'), 'install', '--omit=dev', '--ignore-scripts');
    symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
    mkdirSync(path.join(vscode, 'node_modules/@vscode/ripgrep/bin'), { recursive: true });
    symlinkSync(ripgrep, path.join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
    writeFileSync(done, '');
  }
  return path.join(server, 'out/node/entry.js');
}
