// Runs the real-editor tests: all of them, or `npm run test:editor -- FILE... [-- MOCHA_OPTION...]`.
import { runWithEditor } from './with-editor.mjs';

const args = process.argv.slice(2);
runWithEditor(['--mocha', ...(args.length === 0 || args[0] === '--' ? ['test/editor'] : []), ...args]);
