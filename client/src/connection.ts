import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient, TransportKind } from 'vscode-languageclient/node';

export const PREVIEW_SCHEME = 'hornwork-learned';

const LANGUAGES = ['prolog', 'feature-grammar', 'nltk-grammar', 'grammar-suite', 'treebank'];
const SCHEMES = ['file', 'untitled', PREVIEW_SCHEME];

/** The files that start the server. Tables keep whatever language they have. */
const OURS = SCHEMES.flatMap((scheme) => [
  ...LANGUAGES.map((language) => ({ scheme, language })),
  { scheme, pattern: '**/*.{tsv,csv,TSV,CSV}' },
]);
/** Plain text may hold examples too, but is no reason to start. */
const SERVED = [...OURS, { scheme: 'untitled' }, { scheme: 'file', language: 'plaintext' }];

/** What each area of the client works with. */
export class Extension {
  private readonly client: LanguageClient;
  private readonly listeners = new Map<string, ((data: never) => void)[]>();
  private starting: Promise<void> | undefined;

  constructor(readonly context: vscode.ExtensionContext) {
    const server = { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio };
    this.client = new LanguageClient('hornwork', 'Hornwork', server, {
      documentSelector: SERVED,
      initializationOptions: () => ({
        trusted: vscode.workspace.isTrusted,
        views: true,
        settings: vscode.workspace.getConfiguration().get('hornwork'),
      }),
      synchronize: {
        configurationSection: 'hornwork',
        fileEvents: this.own(
          vscode.workspace.createFileSystemWatcher(
            '**/*.{pl,pro,prolog,plt,dcg,fg,cfg,pcfg,fcfg,suite,tsv,csv,mrg,b,f,n}',
          ),
        ),
      },
      middleware: {
        // A preview is seen without its background, and cannot be edited anyway.
        handleDiagnostics: (uri, diagnostics, next) => next(uri, uri.scheme === PREVIEW_SCHEME ? [] : diagnostics),
      },
    });
    this.client.onNotification('hornwork/event', ({ event, data }: { event: string; data: never }) => {
      for (const listener of this.listeners.get(event) ?? []) listener(data);
    });
    this.own(
      vscode.workspace.onDidGrantWorkspaceTrust(() =>
        this.starting?.then(() => this.client.sendNotification('hornwork/trusted')),
      ),
    );
  }

  get started(): boolean {
    return this.starting !== undefined;
  }

  startFor(document: vscode.TextDocument): void {
    if (vscode.languages.match(OURS, document) > 0) void this.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  /** Runs a command of one of the server's providers. */
  async call<Result>(name: string, args: readonly unknown[], token?: vscode.CancellationToken): Promise<Result> {
    await this.start();
    return this.client.sendRequest(ExecuteCommandRequest.type, { command: name, arguments: [...args] }, token);
  }

  /** Listens to the server's `editor.notify`. */
  onEvent<Data>(event: string, listener: (data: Data) => void): void {
    this.listeners.set(event, [...(this.listeners.get(event) ?? []), listener]);
  }

  /** Registers a command. An error that it throws is shown as a message. */
  command<Args extends unknown[]>(name: string, handler: (...args: Args) => unknown): void {
    this.own(vscode.commands.registerCommand(name, (...args: Args) => reportingErrors(() => handler(...args))));
  }

  /** Disposes of it when the extension stops. */
  own<T extends vscode.Disposable>(disposable: T): T {
    this.context.subscriptions.push(disposable);
    return disposable;
  }

  private start(): Promise<void> {
    return (this.starting ??= this.client.start());
  }
}

export async function reportingErrors(work: () => unknown): Promise<unknown> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof vscode.CancellationError) return undefined;
    const message = error instanceof Error ? error.message : String(error);
    const buttons = !vscode.workspace.isTrusted && message.includes('trust') ? ['Manage Workspace Trust'] : [];
    void vscode.window
      .showErrorMessage(message, ...buttons)
      .then((chosen) => chosen && vscode.commands.executeCommand('workbench.trust.manage'));
    return undefined;
  }
}
