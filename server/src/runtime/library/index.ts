/** What SWI-Prolog defines: its built-ins, and the exports of its libraries. Each part is unpacked on first use. */

import type { IndexData, LibraryData } from './index-data';
import json from './index.json';

const data: IndexData = json;

export interface Indexed {
  readonly name: string;
  /** Of a nonterminal, with its two hidden arguments. */
  readonly arity: number;
  readonly nonterminal: boolean;
  readonly kind: 'iso' | 'system' | 'hook' | 'autoloaded' | 'export';
  /** `name/arity`, unquoted. */
  readonly key: string;
  /** A character for each argument: a digit for a goal, `^` for one under `^`, `g` for a grammar body, `:` or `_`. */
  readonly meta?: string;
  readonly library?: Library;
}

export class Library {
  private unpacked?: Map<string, Indexed>;

  constructor(
    /** As in `library(dcg/basics)`. */
    readonly path: string,
    readonly data: LibraryData,
  ) {}

  get exports(): ReadonlyMap<string, Indexed> {
    return (this.unpacked ??= new Map([
      ...unpack(this.data.autoloaded, 'autoloaded', this),
      ...unpack(this.data.exports, 'export', this),
    ]));
  }
}

function unpack(text: string | undefined, kind: Indexed['kind'], library?: Library): [string, Indexed][] {
  return (text?.split(' ') ?? []).map((entry) => {
    const [, name, arity, star, meta] = /^(.+)\/(\d+)(\*?)(?:\((.*)\))?$/.exec(entry)!;
    const key = `${name}/${arity}`;
    return [key, { kind, key, name, arity: Number(arity), nonterminal: star === '*', meta, library }];
  });
}

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

export const builtIns = once<ReadonlyMap<string, Indexed>>(
  () => new Map([...unpack(data.iso, 'iso'), ...unpack(data.system, 'system'), ...unpack(data.hooks, 'hook')]),
);

export const libraries = once<ReadonlyMap<string, Library>>(
  () => new Map(Object.entries(data.libraries).map(([path, library]) => [path, new Library(path, library)])),
);

/** Libraries that people mean first when several export a name. */
const USUAL = ['lists', 'apply', 'clpfd', 'dcg/basics', 'dcg/high_order', 'aggregate', 'pairs', 'ordsets', 'assoc'];

/** The libraries that export each predicate, the likeliest first, each module once. */
export const exporters = once<ReadonlyMap<string, readonly Indexed[]>>(() => {
  const rank = ({ path, data }: Library): number =>
    USUAL.includes(path) ? USUAL.indexOf(path) : (data.nativeOnly ? 200 : 100) + path.split('/').length;
  const found = new Map<string, Indexed[]>();
  const modules = new Set<string>();
  for (const library of [...libraries().values()].sort((a, b) => rank(a) - rank(b))) {
    if (modules.has(library.data.module)) continue;
    modules.add(library.data.module);
    for (const [key, entry] of library.exports) found.set(key, [...(found.get(key) ?? []), entry]);
  }
  return found;
});

export function autoloaded(key: string): Indexed | undefined {
  return exporters()
    .get(key)
    ?.find(({ kind }) => kind === 'autoloaded');
}

export function libraryOfModule(module: string): Library | undefined {
  return [...libraries().values()].find(({ data }) => data.module === module);
}
