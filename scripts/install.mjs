// Installs the dependencies, unless they are there already in the versions that package.json names.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './bundle.mjs';

const read = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8'));
const isInstalled = ([name, version]) =>
  existsSync(path.join(root, 'node_modules', name, 'package.json')) &&
  read(`node_modules/${name}/package.json`).version === version;

if (!Object.entries(read('package.json').devDependencies).every(isInstalled)) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: root, stdio: 'inherit' });
}
