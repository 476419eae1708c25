/** Shows the user's files to SWI-Prolog at their own paths. What it writes stays in its memory. */
import { URI } from 'vscode-uri';
import type { Files } from '../text/files';
import { tryRead } from '../text/files';
import { baseName } from '../text/uri';
import type { FileSystem, FsNode } from './emscripten';

const FOLDER_MODE = 0o40777;
const FILE_MODE = 0o100666;
export const OWN_FOLDER = '/.hornwork';
const OWN_FOLDERS = /^\/(swipl|\.hornwork)(\/|$)/;

export class Mount {
  /** The files that we named. Some have no path of their own, and the folders above others may not be readable. */
  private readonly aliases = new Map<string, string>();
  private readonly shown = new Map<string, string>();

  constructor(
    private readonly fs: FileSystem,
    private files: Files,
  ) {
    // Every folder in memory shares these operations.
    const operations = fs.root.node_ops;
    const { lookup, readdir } = operations;
    operations.lookup = (parent, name) => this.fetch(parent, name) ?? lookup(parent, name);
    operations.readdir = (node) => {
      const path = fs.getPath(node);
      const entries = OWN_FOLDERS.test(path) ? [] : (this.files.list(this.uriOf(path)) ?? []);
      return [...new Set([...readdir(node), ...entries.map((entry) => baseName(entry.uri))])];
    };
  }

  pathOf(uri: string): string {
    const { scheme, authority, path } = URI.parse(uri);
    const alias =
      scheme === 'file' && !authority ? path : `/${scheme}:${authority}${path.startsWith('/') ? '' : '/'}${path}`;
    this.aliases.set(alias, uri);
    return alias;
  }

  uriOf(given: string): string {
    // To this Prolog `c:/x.pl` is a relative path, so it arrives behind the working folder.
    const path = given.replace(/^.+(?=\/[a-z]:(\/|$))/i, '');
    const [, scheme, authority, rest] = /^\/([a-z][\w+.-]+):([^/]*)(.*)$/.exec(path) ?? [];
    return this.aliases.get(path) ?? (scheme ? URI.from({ scheme, authority, path: rest }) : URI.file(path)).toString();
  }

  /** Brings up to date the files that SWI-Prolog has seen. */
  refresh(files: Files): void {
    this.files = files;
    for (const [path, shown] of this.shown) {
      const text = tryRead(files, this.uriOf(path))?.text;
      if (text !== undefined && text !== shown) this.show(path, text);
    }
  }

  private fetch(parent: FsNode, name: string): FsNode | undefined {
    const path = `${this.fs.getPath(parent).replace(/\/$/, '')}/${name}`;
    if (OWN_FOLDERS.test(path) || this.shown.has(path)) return undefined;
    const uri = this.uriOf(path);
    const isFolder = [...this.aliases.keys()].some((alias) => alias.startsWith(`${path}/`)) || /\/[a-z]:$/i.test(path);
    if (isFolder || this.files.list(uri)) return parent.node_ops.mknod(parent, name, FOLDER_MODE, 0);
    const source = tryRead(this.files, uri);
    if (!source) return undefined;
    const node = parent.node_ops.mknod(parent, name, FILE_MODE, 0);
    this.show(path, source.text);
    return node;
  }

  private show(path: string, text: string): void {
    this.shown.set(path, text);
    // The text is already decoded and goes in as UTF-8, whatever it says of itself. A lone CR is no line end to Prolog.
    const asUtf8 = text.replace(/^(:-[ \t]*encoding\()\w+\)/gm, '$1utf8)').replace(/\r(?!\n)/g, '\n');
    this.fs.writeFile(path, asUtf8);
  }
}
