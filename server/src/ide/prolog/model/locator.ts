/** Finds the file that a directive loads. */
import type { Load } from '../../../syntax/prolog/directives';
import { tryRead } from '../../../text/files';
import type { Source } from '../../../text/source';
import { folderOf, inFolder } from '../../../text/uri';
import type { Workspace } from '../../provider';
import type { Library } from '../../../runtime/library';
import { libraries } from '../../../runtime/library';
import type { WorkspaceFiles } from './workspace-files';

const EXTENSIONS = ['.pl', '.prolog', '.pro', ''];

/** It remembers what it has found, so it lasts only until a file changes. */
export class Locator {
  private readonly found = new Map<string, Source | undefined>();
  private folders?: string[];

  constructor(
    private readonly workspace: Workspace,
    private readonly nearby: WorkspaceFiles,
  ) {}

  locate(from: string, { alias, path }: Load): Source | Library | undefined {
    if (path === '') return undefined;
    if (alias === undefined) return this.relative(from, path);
    const library = alias === 'library' ? (libraries().get(path) ?? this.installed(path)) : undefined;
    return library ?? this.remembered(`alias ${path} ${from}`, () => this.endingIn(from, path));
  }

  /** The source of `library(Path)` in an installed SWI-Prolog. */
  installed(path: string): Source | undefined {
    return this.remembered(`library ${path}`, () => this.inAny(this.libraryFolders(), path));
  }

  /** Newer versions keep each package in a folder under `ext`. */
  libraryFolders(): string[] {
    return (this.folders ??= this.workspace.libraryFolders().flatMap((root) => {
      const packages = this.workspace.files.list(inFolder(root, 'ext')) ?? [];
      return [root, inFolder(root, 'clp'), ...packages.map(({ uri }) => uri)];
    }));
  }

  /** SWI-Prolog looks beside the file, then in the folder that it was started in. */
  private relative(from: string, path: string): Source | undefined {
    return this.remembered(`file ${path} ${from}`, () =>
      this.inAny([...(from.startsWith('untitled:') ? [] : [folderOf(from)]), ...this.workspace.folders], path),
    );
  }

  /** Search paths are set by running code, so an alias is taken to mean the one file whose path ends that way. */
  private endingIn(from: string, path: string): Source | undefined {
    const ending = `/${path.split('/').map(encodeURIComponent).join('/').replace(/\.pl$/, '')}.pl`;
    const matches = this.nearby.around(from).filter(({ uri }) => uri.endsWith(ending) && uri !== from);
    return matches.length === 1 ? matches[0] : undefined;
  }

  private inAny(folders: readonly string[], path: string): Source | undefined {
    for (const folder of folders) {
      for (const extension of EXTENSIONS) {
        const source = tryRead(this.workspace.files, inFolder(folder, path + extension));
        if (source) return source;
      }
    }
    return undefined;
  }

  private remembered(question: string, find: () => Source | undefined): Source | undefined {
    if (!this.found.has(question)) this.found.set(question, find());
    return this.found.get(question);
  }
}
