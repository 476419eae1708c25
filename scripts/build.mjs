// Builds dist/: the command line (also the language server), the worker, the extension and its webviews.
import { build } from 'esbuild';
import { chmodSync, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { dist, filesUnder, nodeBundle, root } from './bundle.mjs';
import { thirdPartyLicenses } from './licenses.mjs';

const minify = !process.argv.includes('--debug');
const product = { ...nodeBundle, minify, outdir: dist, metafile: true };

const bundles = await Promise.all([
  build({ ...product, entryPoints: { cli: 'server/src/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({ ...product, entryPoints: { worker: 'server/src/host/worker-main.ts' } }),
  build({ ...product, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  build({
    absWorkingDir: root,
    bundle: true,
    minify,
    metafile: true,
    entryPoints: filesUnder('client/src', /\.webview\.ts$/).map((file) => ({
      in: file,
      out: path.basename(file, '.webview.ts'),
    })),
    outdir: path.join(dist, 'webviews'),
  }),
]);
chmodSync(path.join(dist, 'cli.js'), 0o755);

const swipl = 'node_modules/swipl-wasm/dist/swipl';
mkdirSync(path.join(dist, 'swipl'), { recursive: true });
for (const name of ['swipl-web.js', 'swipl-web.wasm', 'swipl-web.data']) {
  copyFileSync(path.join(root, swipl, name), path.join(dist, 'swipl', name));
}

const bundled = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(path.join(dist, 'THIRD-PARTY-LICENSES.txt'), thirdPartyLicenses([...bundled, swipl]));
