import { cp } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import catalogue from '../../examples/index.json';
import type { Extension } from './connection';

export function activateExamples(extension: Extension): void {
  /** The walkthrough names an example by its file, and may ask for one of our commands to be run on it. */
  extension.command('hornwork.openExample', async (named?: string, then?: string) => {
    const picks = catalogue.map(({ title, file, next }) => ({ label: title, description: file, detail: next, file }));
    const file = (
      picks.find((pick) => pick.file === named) ??
      (await vscode.window.showQuickPick(picks, { title: 'Open a copy of an example', matchOnDescription: true }))
    )?.file;
    if (!file) return;
    const copies = path.join(extension.context.globalStorageUri.fsPath, 'examples');
    const [folder] = file.split('/');
    // The user's changes to an earlier copy are kept.
    await cp(extension.context.asAbsolutePath(path.join('examples', folder)), path.join(copies, folder), {
      recursive: true,
      force: false,
    });
    await vscode.window.showTextDocument(vscode.Uri.file(path.join(copies, file)), { preview: false });
    if (then?.startsWith('hornwork.')) await vscode.commands.executeCommand(then);
  });
}
