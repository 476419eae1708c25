// Makes the pictures in media/ from real VS Code.
import { runWithEditor } from './with-editor.mjs';

runWithEditor(['scripts/scenes.ts', ...process.argv.slice(2)]);
