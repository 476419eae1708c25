// Packages the extension, and runs scripts/run.mjs with what test/support/editor.ts needs to drive real VS Code.
import { spawnSync } from 'node:child_process';
import { root } from './bundle.mjs';
import { installEditor, onPath } from './install-editor.mjs';
import { vsix } from './package.mjs';

export function runWithEditor(args) {
  const env = {
    ...process.env,
    HORNWORK_CODE_SERVER: installEditor(),
    HORNWORK_CHROMIUM: process.env.HORNWORK_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome'),
    HORNWORK_VSIX: vsix,
  };
  process.exit(
    spawnSync(process.execPath, ['scripts/run.mjs', ...args], { cwd: root, env, stdio: 'inherit' }).status ?? 1,
  );
}
