// Builds the extension and packs it as hornwork.vsix.
import { createVSIX } from '@vscode/vsce';
import path from 'node:path';
import { root } from './bundle.mjs';

await import('./build.mjs');

export const vsix = path.join(root, 'hornwork.vsix');

// vsce prints its whole file tree.
const { log } = console;
console.log = () => undefined;
await createVSIX({
  cwd: root,
  packagePath: vsix,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
console.log = log;
console.log(`Packaged ${path.relative(process.cwd(), vsix)}.`);
