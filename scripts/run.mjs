// Runs TypeScript without a loader, by bundling it into dist/, where it finds the worker and SWI-Prolog.
//   node scripts/run.mjs FILE.ts [ARGUMENT...]             a script
//   node scripts/run.mjs --mocha PATH... [-- OPTION...]    the *.test.ts files at these paths
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { dist, filesUnder, nodeBundle, root } from './bundle.mjs';

const outfile = path.join(dist, `scratch-${process.pid}.cjs`);
const [first, ...rest] = process.argv.slice(2);

function mochaRun() {
  const split = rest.includes('--') ? rest.indexOf('--') : rest.length;
  const files = rest.slice(0, split).flatMap((place) => filesUnder(place, /\.test\.ts$/));
  const mocha = path.join(root, 'node_modules/mocha/bin/mocha.js');
  return { files, command: [mocha, outfile, '--timeout', '300000', '--exit', ...rest.slice(split + 1)] };
}

const { files, command } =
  first === '--mocha' ? mochaRun() : { files: [path.resolve(first)], command: [outfile, ...rest] };
await build({
  ...nodeBundle,
  stdin: { contents: files.map((file) => `import ${JSON.stringify(file)};`).join('\n'), resolveDir: root },
  external: ['playwright-core', 'esbuild'],
  sourcemap: 'inline',
  outfile,
});
const { status } = spawnSync(process.execPath, [...process.execArgv, '--enable-source-maps', ...command], {
  cwd: root,
  stdio: 'inherit',
});
rmSync(outfile);
process.exit(status ?? 1);
