import * as lsp from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { installedLibraryFolders } from '../host/installed-prolog';
import { releaseMemoryWhenIdle } from '../host/release-memory';
import { WorkerPool } from '../host/worker-pool';
import { Ide } from '../ide/ide';
import type { Workspace } from '../ide/provider';
import { messageOf } from '../text/problem';
import type { Source } from '../text/source';
import { normalUri } from '../text/uri';
import { capabilities } from './capabilities';
import { DiagnosticsQueue } from './diagnostics';
import { Documents } from './documents';
import { ConnectedEditor } from './editor';
import { answerRequests } from './requests';
import { settingsFrom } from './settings';

interface InitializationOptions {
  /** The user's code may run. */
  readonly trusted?: boolean;
  readonly views?: boolean;
  readonly settings?: unknown;
}

/** Serves until the editor says to exit, closes the connection or dies. Workers are threads, so none outlives it. */
export function serve(): void {
  console.log = console.error;
  const connection = lsp.createConnection(lsp.ProposedFeatures.all, process.stdin, process.stdout);
  const onFault = (error: unknown): void =>
    connection.console.error(`Internal error: ${(error instanceof Error && error.stack) || messageOf(error)}`);
  process.on('uncaughtException', onFault);

  connection.onInitialize((params) => ({
    serverInfo: { name: 'hornwork', version },
    capabilities: capabilities(Object.keys(startSession(connection, params, onFault).commands)),
  }));
  connection.listen();
  process.stdin.on('data', releaseMemoryWhenIdle);
}

function startSession(
  connection: lsp.Connection,
  params: lsp.InitializeParams,
  onFault: (error: unknown) => void,
): Ide {
  const options = (params.initializationOptions ?? {}) as InitializationOptions;
  const abilities = params.capabilities;
  const changed = (uri: string): void => diagnostics.add([uri, ...ide.changed(uri)]);
  const documents = new Documents(connection, changed);
  const openSources = (): Source[] => [...documents.files.buffers.values()];
  const editor = new ConnectedEditor(connection, documents, abilities, (uris) => diagnostics.add(uris));
  const roots = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  const workspace = {
    files: documents.files,
    folders: roots.map(normalUri),
    settings: settingsFrom(options.settings),
    trusted: options.trusted === true,
    jobs: new WorkerPool({ buffers: openSources }),
    libraryFolders: installedLibraryFolders,
    openSources,
    editor,
  } satisfies Workspace;
  const ide = new Ide(workspace, onFault);
  const diagnostics = new DiagnosticsQueue(connection, documents, ide, onFault);
  const reconsiderAll = (): void => {
    for (const { uri } of openSources()) changed(uri);
    editor.refresh([]);
  };

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const uri of changes.map((change) => normalUri(change.uri)))
      if (!documents.files.buffers.has(uri)) changed(uri);
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const ours = (settings as { hornwork?: unknown } | null)?.hornwork;
    if (ours === undefined) return;
    workspace.settings = settingsFrom(ours);
    reconsiderAll();
  });
  connection.onNotification('hornwork/trusted', () => {
    workspace.trusted = true;
    reconsiderAll();
  });
  connection.onInitialized(() => {
    if (!abilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const [come, gone] = [added, removed].map((folders) => folders.map(({ uri }) => normalUri(uri)));
      workspace.folders = [...workspace.folders.filter((uri) => !gone.includes(uri)), ...come];
      [...come, ...gone].forEach(changed);
      reconsiderAll();
    });
  });
  answerRequests({ connection, documents, diagnostics, ide, abilities, hasViews: options.views === true, onFault });
  return ide;
}
