import type * as lsp from 'vscode-languageserver/node';
import { TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Disk } from '../host/disk';
import { Overlay, tryRead } from '../text/files';
import type { Edit } from '../text/problem';
import { normalUri } from '../text/uri';
import { toTextEdit } from './convert';

/** The open buffers in front of the disk, with the names and versions by which the editor knows them. */
export class Documents {
  readonly files = new Overlay(new Disk());
  private readonly identities = new Map<string, lsp.VersionedTextDocumentIdentifier>();

  constructor(connection: lsp.Connection, onChange: (uri: string) => void) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const uri = normalUri(document.uri);
      this.identities.set(uri, { uri: document.uri, version: document.version });
      this.files.buffers.set(uri, { uri, text: document.getText(), language: document.languageId });
      onChange(uri);
    });
    documents.onDidClose(({ document }) => {
      const uri = normalUri(document.uri);
      this.identities.delete(uri);
      this.files.buffers.delete(uri);
      void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
      onChange(uri);
    });
    documents.listen(connection);
  }

  identity(uri: string): lsp.OptionalVersionedTextDocumentIdentifier {
    return this.identities.get(uri) ?? { uri, version: null };
  }

  /** With `versioned`, the editor itself refuses the edit if the text has moved on. */
  workspaceEdit(edits: readonly Edit[], versioned: boolean): lsp.WorkspaceEdit {
    const byFile = new Map<string, lsp.TextEdit[]>();
    for (const edit of edits) {
      if (!byFile.has(edit.uri)) byFile.set(edit.uri, []);
      byFile.get(edit.uri)!.push(toTextEdit(tryRead(this.files, edit.uri) ?? { uri: edit.uri, text: '' }, edit));
    }
    const changes = [...byFile].map(([uri, textEdits]) => ({ textDocument: this.identity(uri), edits: textEdits }));
    if (versioned) return { documentChanges: changes };
    return { changes: Object.fromEntries(changes.map((change) => [change.textDocument.uri, change.edits])) };
  }
}
