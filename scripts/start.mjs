// The first run: learns from the bundled verbs, and packages the extension.
import { execFileSync } from 'node:child_process';
import { root } from './bundle.mjs';

await import('./build.mjs');
const command = ['dist/cli.js', 'induce', 'examples/verbs/verbs.tsv', '--estimate'];
console.log(`$ node ${command.join(' ')}\n`);
execFileSync(process.execPath, command, { cwd: root, stdio: 'inherit' });
console.log();
await import('./package.mjs');
console.log(`
To install it:  code --install-extension hornwork.vsix
Then open examples/verbs/verbs.tsv in VS Code, and run "Hornwork: Induce Rules".`);
