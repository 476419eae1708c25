import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { tempFolder } from './folder';

function setting(name: string): string {
  const value = process.env[`HORNWORK_${name}`];
  if (!value) throw new Error('Run the real-editor tests with `npm run test:editor`.');
  return value;
}

export const CHROMIUM = () => setting('CHROMIUM');

let extensions: string | undefined;

/** Starts VS Code's server on a free port of this machine, with the packaged extension installed. */
export async function startCodeServer(
  settings: object,
  askForTrust: boolean,
): Promise<{ origin: string; stop(): void }> {
  const home = tempFolder({ 'config.yaml': 'auth: none\n' });
  mkdirSync(path.join(home, 'User'));
  writeFileSync(path.join(home, 'User/settings.json'), JSON.stringify(settings));
  const isInstalled = extensions !== undefined;
  extensions ??= tempFolder();
  const command = [
    setting('CODE_SERVER'),
    '--config',
    path.join(home, 'config.yaml'),
    '--user-data-dir',
    home,
    '--extensions-dir',
    extensions,
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  if (!isInstalled)
    execFileSync(process.execPath, [...command, '--install-extension', setting('VSIX')], { env, stdio: 'pipe' });

  const off = [
    'telemetry',
    'update-check',
    'getting-started-override',
    'proxy',
    ...(askForTrust ? [] : ['workspace-trust']),
  ];
  const server = spawn(
    process.execPath,
    [...command, '--bind-addr', '127.0.0.1:0', ...off.map((name) => `--disable-${name}`)],
    { env, detached: true },
  );
  // Its extension host and our language server are in its process group.
  const stop = () => {
    process.off('exit', stop);
    if (server.exitCode === null) process.kill(-server.pid!, 'SIGKILL');
  };
  process.prependListener('exit', stop);
  return new Promise((resolve, reject) => {
    let output = '';
    server.stderr.on('data', (chunk) => (output += chunk));
    server.stdout.on('data', (chunk) => {
      const origin = /http:\/\/127\.0\.0\.1:\d+/.exec((output += chunk))?.[0];
      if (origin) resolve({ origin, stop });
    });
    server.on('exit', () => reject(new Error(`code-server stopped: ${output}`)));
  });
}
