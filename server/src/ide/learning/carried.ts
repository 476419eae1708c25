import { carrier } from '../../text/carry';
import type { Files } from '../../text/files';
import { tryRead } from '../../text/files';
import type { Problem } from '../../text/problem';
import type { Source } from '../../text/source';

export function areCurrent(sources: readonly Source[], files: Files): boolean {
  return sources.every(({ uri, text }) => tryRead(files, uri)?.text === text);
}

/** The problems in `source`, of those found in `then`. Once a file has changed they lose their fixes, which would be stale. */
export function carried(
  problems: readonly Problem[],
  then: readonly Source[],
  source: Source,
  files: Files,
): Problem[] {
  const own = problems.filter(({ uri }) => uri === source.uri);
  if (areCurrent(then, files)) return own;
  const carry = carrier(then.find(({ uri }) => uri === source.uri)?.text ?? '', source.text);
  return own.flatMap((problem) => carry({ ...problem, fixes: undefined, related: undefined }) ?? []);
}
