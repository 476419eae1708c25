import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

let parent: string | undefined;

/** A new folder with these files, and a copy of the project's folder `copy`. It goes when the process ends. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}, copy?: string): string {
  if (!parent) {
    const made = (parent = realpathSync(mkdtempSync(path.join(tmpdir(), 'hornwork-'))));
    process.on('exit', () => rmSync(made, { recursive: true, force: true, maxRetries: 5 }));
  }
  const folder = path.join(mkdtempSync(path.join(parent, 'f')), copy ? path.basename(copy) : 'project');
  mkdirSync(folder);
  if (copy) cpSync(copy, folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
