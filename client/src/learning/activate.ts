import * as vscode from 'vscode';
import type { Preview } from '../../../server/src/ide/learning/commands';
import type { Extension } from '../connection';
import { PREVIEW_SCHEME } from '../connection';
import { reveal } from '../reveal';
import { askingForColumns, examplesFile } from './examples-file';
import { activateEvaluation } from './evaluation-view';

export function activateLearning(extension: Extension): void {
  const previews = new Map<string, string>();
  const changed = extension.own(new vscode.EventEmitter<vscode.Uri>());
  const keep = ({ uri, text }: Preview): vscode.Uri => {
    const parsed = vscode.Uri.parse(uri);
    previews.set(parsed.toString(), text);
    changed.fire(parsed);
    return parsed;
  };
  extension.own(
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) =>
        previews.get(uri.toString()) ?? '% Run "Hornwork: Induce Rules" on the examples to see their rules here.\n',
    }),
  );

  const show = (command: string) => async (file?: vscode.Uri | string) => {
    const uri = examplesFile(file);
    const preview = await askingForColumns((choices) => extension.call<Preview | null>(command, [uri, choices]));
    if (!preview) return;
    const document = await vscode.workspace.openTextDocument(keep(preview));
    const open = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    await vscode.window.showTextDocument(document, {
      viewColumn: open?.viewColumn ?? vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  };
  extension.command('hornwork.induce', show('hornwork.learning.induce'));
  extension.command('hornwork.showRules', show('hornwork.learning.preview'));

  extension.onEvent('learned', keep);
  extension.onEvent<{ uri: string; offset: number }>(
    'reveal',
    ({ uri, offset }) => void reveal(uri, { start: offset }),
  );
  extension.onEvent<string>('created', (uri) => void vscode.workspace.save(vscode.Uri.parse(uri)));
  extension.onEvent<string>('untitled', async (content) =>
    vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'prolog', content })),
  );
  activateEvaluation(extension);
}
