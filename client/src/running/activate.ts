import * as vscode from 'vscode';
import type { Extension } from '../connection';
import { Runner } from './run';
import { Testing } from './testing';
import { Toplevel } from './toplevel';

const HISTORY = 'hornwork.queries';

export function activateRunning(extension: Extension): void {
  const runner = new Runner(extension);
  new Testing(extension, runner);
  const { workspaceState } = extension.context;
  const history = workspaceState.get<string[]>(HISTORY, []);
  let lastQuery = '';
  let open: { terminal: vscode.Terminal; toplevel: Toplevel } | undefined;

  const show = (file: string | undefined, query?: string): void => {
    if (!open || open.terminal.exitStatus) {
      const toplevel = new Toplevel(runner, history, () => void workspaceState.update(HISTORY, history));
      const terminal = vscode.window.createTerminal({ name: 'Prolog', pty: toplevel, isTransient: true });
      open = { terminal: extension.own(terminal), toplevel };
    }
    open.toplevel.restart(file, query);
    open.terminal.show();
  };

  extension.command('hornwork.openToplevel', () => {
    mustBeTrusted();
    show(prologEditor()?.document.uri.toString());
  });

  extension.command('hornwork.runQuery', async (given?: { uri?: string; goal?: string }) => {
    mustBeTrusted();
    const editor = prologEditor();
    const file = given?.goal ? given.uri : editor?.document.uri.toString();
    if (!file) throw new Error('Open a Prolog file first: the query runs on it.');
    const goal =
      given?.goal ??
      (await vscode.window.showInputBox({
        title: 'Run Query',
        prompt: 'It runs on the file as it is in the editor, saved or not.',
        placeHolder: 'member(X, [a, b])',
        value:
          editor!.document
            .getText(editor!.selection)
            .replace(/\s*\n\s*/g, ' ')
            .trim() || lastQuery,
      }));
    if (!goal?.trim()) return;
    lastQuery = goal.trim().replace(/^(%+\s*)?\?-\s*/, '');
    show(
      file,
      lastQuery.endsWith('.') ? lastQuery : `${lastQuery}${/[-+*/\\^<>=~:?@#&$]$/.test(lastQuery) ? ' ' : ''}.`,
    );
  });
}

function prologEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor?.document.languageId === 'prolog' ? editor : undefined;
}

function mustBeTrusted(): void {
  if (!vscode.workspace.isTrusted) throw new Error('This runs your code, so it needs a trusted workspace.');
}
