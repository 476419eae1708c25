import * as lsp from 'vscode-languageserver/node';
import type { Editor, Progress } from '../ide/provider';
import { tryRead } from '../text/files';
import type { Edit } from '../text/problem';
import type { Source } from '../text/source';
import { baseName } from '../text/uri';
import type { Documents } from './documents';

const MESSAGE_TYPES = {
  error: lsp.MessageType.Error,
  warning: lsp.MessageType.Warning,
  info: lsp.MessageType.Info,
} as const;
const FILE_START = lsp.Range.create(0, 0, 0, 0);

/** VS Code turns `[text](target)` in a message into a link, even one that runs a command. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** The editor at the other end of the connection. */
export class ConnectedEditor implements Editor {
  constructor(
    private readonly connection: lsp.Connection,
    private readonly documents: Documents,
    private readonly abilities: lsp.ClientCapabilities,
    private readonly recheck: (uris: readonly string[]) => void,
  ) {}

  refresh(uris: readonly string[]): void {
    this.recheck(uris);
    if (this.abilities.workspace?.codeLens?.refreshSupport) {
      // Lenses that stay as they are until the next edit are no reason to trouble the user.
      this.connection.sendRequest(lsp.CodeLensRefreshRequest.type).catch(() => undefined);
    }
  }

  async message(
    severity: 'info' | 'warning' | 'error',
    text: string,
    ...buttons: string[]
  ): Promise<string | undefined> {
    const message = { type: MESSAGE_TYPES[severity], message: withoutLinks(text) };
    if (buttons.length === 0)
      return void (await this.connection.sendNotification(lsp.ShowMessageNotification.type, message));
    const actions = buttons.map((title) => ({ title }));
    return (await this.connection.sendRequest(lsp.ShowMessageRequest.type, { ...message, actions }))?.title;
  }

  async applyEdits(label: string, edits: readonly Edit[], madeFor: readonly Source[]): Promise<boolean> {
    const stale = madeFor.find(({ uri, text }) => tryRead(this.documents.files, uri)?.text !== text);
    if (stale) {
      void this.message(
        'warning',
        `${baseName(stale.uri)} has changed in the meantime, so nothing was edited. Try again.`,
      );
      return false;
    }
    const edit = this.documents.workspaceEdit(edits, this.abilities.workspace?.workspaceEdit?.documentChanges ?? false);
    return (await this.connection.workspace.applyEdit({ label, edit })).applied;
  }

  async createFile(uri: string, text: string): Promise<boolean> {
    const documentChanges = [
      lsp.CreateFile.create(uri),
      lsp.TextDocumentEdit.create({ uri, version: null }, [{ range: FILE_START, newText: text }]),
    ];
    const { applied } = await this.connection.workspace.applyEdit({
      label: `Create ${baseName(uri)}`,
      edit: { documentChanges },
    });
    if (!applied)
      void this.message('error', `${baseName(uri)} could not be created. Check that its folder can be written to.`);
    else {
      if (this.abilities.window?.showDocument?.support)
        await this.connection.window.showDocument({ uri, takeFocus: true });
      this.notify('created', uri);
    }
    return applied;
  }

  async withProgress<T>(title: string, work: (progress: Progress) => Promise<T>): Promise<T> {
    const reporter = await this.connection.window.createWorkDoneProgress();
    const cancel = new AbortController();
    reporter.token.onCancellationRequested(() => cancel.abort());
    reporter.begin(withoutLinks(title), 0, undefined, true);
    try {
      return await work({
        signal: cancel.signal,
        onProgress(message, done) {
          if (done === undefined) reporter.report(withoutLinks(message));
          else reporter.report(Math.round(100 * done), withoutLinks(message));
        },
      });
    } finally {
      reporter.done();
    }
  }

  notify(event: string, data: unknown): void {
    void this.connection.sendNotification('hornwork/event', { event, data });
  }
}
