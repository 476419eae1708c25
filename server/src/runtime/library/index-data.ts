/**
 * The form of index.json, which scripts/library-index/generate.ts writes. Predicates are separated by spaces, as
 * `name/2`, with a star for a nonterminal. A meta-predicate has a character for each argument, as in `findall/3(_0_)`.
 */
export interface IndexData {
  readonly iso: string;
  readonly system: string;
  /** Dynamic or multifile, so that programs may add clauses. */
  readonly hooks: string;
  readonly libraries: Readonly<Record<string, LibraryData>>;
}

export interface LibraryData {
  readonly module: string;
  /** The exports that need no import, and those that do. */
  readonly autoloaded?: string;
  readonly exports?: string;
  /** Loading it adds to the hooks of other modules. */
  readonly effects?: boolean;
  /** The bundled runtime lacks it. */
  readonly nativeOnly?: boolean;
}
