import { WorkerPool } from '../../server/src/host/worker-pool';
import { Ide } from '../../server/src/ide/ide';
import type { Settings } from '../../server/src/ide/provider';
import { DEFAULT_SETTINGS } from '../../server/src/ide/provider';
import { Overlay } from '../../server/src/text/files';
import type { Source } from '../../server/src/text/source';
import { inFolder } from '../../server/src/text/uri';

export const FOLDER = 'file:///project';

/**
 * The facade over files in memory, with no editor, as on the command line. One `$0` marks the cursor and a second the
 * end of a selection; `source` is the file that has them, else the first. A lone text is `main.pl`.
 */
export function project(given: string | Record<string, string>, settings: Partial<Settings> = {}) {
  const texts = Object.entries(typeof given === 'string' ? { 'main.pl': given } : given);
  const sources: Source[] = texts.map(([name, text]) => ({
    uri: inFolder(FOLDER, name),
    text: text.replaceAll('$0', ''),
  }));
  const marked = Math.max(
    0,
    texts.findIndex(([, text]) => text.includes('$0')),
  );
  const [before, selected, after] = texts[marked][1].split('$0');
  const offset = selected === undefined ? 0 : before.length;
  const files = new Overlay(undefined, sources);
  const openSources = () => [...files.buffers.values()];
  const workspace = {
    files,
    folders: [FOLDER],
    openSources,
    libraryFolders: () => [],
    settings: { ...DEFAULT_SETTINGS, ...settings },
    trusted: true,
    jobs: new WorkerPool({ buffers: openSources }),
  };
  const ide = new Ide(workspace, (error) => {
    throw error;
  });
  return {
    ide,
    files,
    source: sources[marked],
    offset,
    range: { start: offset, end: after === undefined ? offset : offset + selected.length },
    file: (name: string) => files.read(inFolder(FOLDER, name))!,
    /** Gives a file a new text. */
    edit(name: string, text: string): Source {
      const source = { uri: inFolder(FOLDER, name), text };
      files.buffers.set(source.uri, source);
      ide.changed(source.uri);
      return source;
    },
  };
}
