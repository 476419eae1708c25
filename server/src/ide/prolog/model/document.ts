import { bestTerm, eachNode, indexAt } from '../../../syntax/prolog/nodes';
import { tokenize } from '../../../syntax/prolog/tokens';
import type { PrologFile } from '../../../syntax/prolog/tree';
import type { Source } from '../../../text/source';
import type { Entry } from './outline';
import { Outline } from './outline';

/** One reading of one version of a file, with what follows from that alone. */
export class Document {
  readonly source: Source;
  readonly uri: string;
  private lazyOutline?: Outline;
  private lazyNames?: Map<string, number>;

  constructor(
    readonly file: PrologFile,
    /** Results are worth keeping clause by clause only once a file is being edited. */
    readonly isEdited: boolean,
  ) {
    this.source = file.source;
    this.uri = file.source.uri;
  }

  get outline(): Outline {
    return (this.lazyOutline ??= new Outline(this.file));
  }

  get isModule(): boolean {
    return this.outline.module !== undefined;
  }

  /** How often each name is written, as an atom or a functor, in goals, data and broken clauses alike. */
  get names(): ReadonlyMap<string, number> {
    if (this.lazyNames) return this.lazyNames;
    const names = new Map<string, number>();
    const add = (name: string): void => void names.set(name, (names.get(name) ?? 0) + 1);
    for (const clause of this.file.clauses) {
      if (clause.term)
        eachNode(clause.term, (node) => (node.kind === 'atom' || node.kind === 'compound') && add(node.name));
      else for (const { image } of tokenize(this.source.text, clause.start, clause.end).tokens) add(image);
    }
    return (this.lazyNames = names);
  }

  /** The clause that touches an offset. */
  entryAt(offset: number): Entry | undefined {
    const entry = this.outline.entries[indexAt(this.file.clauses, offset)];
    return entry && offset <= entry.clause.end ? entry : undefined;
  }

  /** The first words of the clauses of which not even the head could be read. */
  brokenHeads(): string[] {
    return this.file.clauses
      .filter((clause) => clause.mistake && !bestTerm(clause))
      .map(({ start, end }) => /^(?::-|[\p{L}\p{N}_]+)?/u.exec(this.source.text.slice(start, end))![0]);
  }
}
