// Runs every bench/*.bench.ts, or the named ones. See bench/runner.ts for the options.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { filesUnder, root } from './bundle.mjs';

const loaders = filesUnder('bench', /\.bench\.ts$/).map(
  (file) => `  ${JSON.stringify(path.basename(file, '.bench.ts'))}: () => import(${JSON.stringify(file)}),`,
);
const entry = path.join(root, '.cache/bench.ts');
mkdirSync(path.dirname(entry), { recursive: true });
writeFileSync(
  entry,
  `import { runBenchmarks } from '../bench/runner';\nvoid runBenchmarks({\n${loaders.join('\n')}\n});\n`,
);
const args = ['--expose-gc', 'scripts/run.mjs', entry, ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1);
