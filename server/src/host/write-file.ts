import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { encode, encodingOf } from '../text/decode';
import { InputError } from '../text/problem';
import { causeOf } from './disk';

/** Writes the whole file or leaves it as it was. With `like`, in the encoding of that file. */
export function writeWhole(file: string, text: string, like?: string): void {
  let draft: string | undefined;
  try {
    const bytes = like !== undefined && existsSync(like) ? encode(text, encodingOf(readFileSync(like))) : text;
    const old = statSync(file, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must not be replaced by a file.
    if (old && !old.isFile()) return writeFileSync(file, bytes);
    const target = old ? realpathSync(file) : file;
    draft = path.join(path.dirname(target), `.hornwork-${process.pid}.tmp`);
    writeFileSync(draft, bytes, { mode: old?.mode, flush: true });
    renameSync(draft, target);
  } catch (error) {
    if (draft && existsSync(draft)) rmSync(draft);
    throw new InputError(`Cannot write ${file}: ${causeOf(error)}.`);
  }
}
