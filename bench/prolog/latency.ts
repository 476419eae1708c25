/** Types into a large file through the facade, and times each answer. */
import { Ide } from '../../server/src/ide/ide';
import { Random } from '../../server/src/logic/random';
import { mustRead } from '../../server/src/text/files';
import { inFolder } from '../../server/src/text/uri';
import { libraryWorkspace } from './workspace';

const PLACES = 12;
const TYPED = '        fd_get(Var, Dom, _), lenght(Dom, 2),\n';

export interface Latencies {
  readonly lines: number;
  /** In milliseconds. */
  readonly edits: number[];
  readonly hovers: number[];
  readonly completions: number[];
}

export function typeInto(name: string): Latencies {
  const workspace = libraryWorkspace();
  const ide = new Ide(workspace, (error) => {
    throw error;
  });
  const uri = inFolder(workspace.folders[0], name);
  const original = mustRead(workspace.files, uri).text;
  const result: Latencies = { lines: original.split('\n').length, edits: [], hovers: [], completions: [] };
  const time = (into: number[], work: () => unknown): void => {
    const start = performance.now();
    work();
    into.push(performance.now() - start);
  };
  ide.diagnostics(mustRead(workspace.files, uri));

  const random = new Random(1);
  const bodies = [...original.matchAll(/^[a-z].* :-\n(?= {8}[a-z])/gm)].map((match) => match.index + match[0].length);
  for (const place of random.shuffled(bodies).slice(0, PLACES)) {
    for (let length = 1; length <= TYPED.length; length++) {
      const source = { uri, text: original.slice(0, place) + TYPED.slice(0, length) + original.slice(place) };
      time(result.edits, () => {
        workspace.files.buffers.set(uri, source);
        ide.changed(uri);
        ide.diagnostics(source);
      });
      if (/\w/.test(TYPED[length - 1])) time(result.completions, () => ide.completions(source, place + length));
      const elsewhere = random.pick(bodies);
      time(result.hovers, () => ide.hover(source, elsewhere + (elsewhere >= place ? length : 0) + 9));
    }
  }
  return result;
}
