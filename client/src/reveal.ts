import * as vscode from 'vscode';

/** Shows a place in a file: in the editor that has the file already, else in the first column, away from our views. */
export async function reveal(uri: string, place: { start: number; end?: number } | { line: number }): Promise<void> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  const selection =
    'line' in place
      ? document.lineAt(Math.min(place.line, document.lineCount - 1)).range
      : new vscode.Range(document.positionAt(place.start), document.positionAt(place.end ?? place.start));
  const viewColumn = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await vscode.window.showTextDocument(document, { viewColumn: viewColumn ?? vscode.ViewColumn.One, selection });
}
