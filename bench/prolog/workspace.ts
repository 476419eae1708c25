import { Disk } from '../../server/src/host/disk';
import { installedLibraryFolders } from '../../server/src/host/installed-prolog';
import { WorkerPool } from '../../server/src/host/worker-pool';
import type { Workspace } from '../../server/src/ide/provider';
import { DEFAULT_SETTINGS } from '../../server/src/ide/provider';
import { Overlay } from '../../server/src/text/files';
import type { Source } from '../../server/src/text/source';

/** The installed SWI-Prolog's library, opened as a folder in an editor. */
export function libraryWorkspace(): Workspace & { readonly files: Overlay } {
  const folders = installedLibraryFolders();
  if (folders.length === 0)
    throw new Error("This benchmark needs SWI-Prolog and its library (Debian's swi-prolog-nox).");
  const files = new Overlay(new Disk());
  const openSources = (): Source[] => [...files.buffers.values()];
  const jobs = new WorkerPool({ buffers: openSources });
  return {
    files,
    folders,
    openSources,
    libraryFolders: () => folders,
    settings: DEFAULT_SETTINGS,
    trusted: false,
    jobs,
  };
}
