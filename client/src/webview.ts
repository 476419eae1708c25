import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import type { Extension } from './connection';
import { reportingErrors } from './connection';

/**
 * A panel beside the editor that runs `NAME.webview.ts`. It loads nothing but that script and its style sheet.
 * The page holds no data: what it shows arrives as messages, so a user's text is never part of any HTML.
 */
export class View<Shown, Asked> {
  private panel: vscode.WebviewPanel | undefined;
  private shown: Shown | undefined;

  constructor(
    private readonly extension: Extension,
    private readonly name: string,
    private readonly onMessage: (message: Asked) => unknown,
  ) {
    extension.own({ dispose: () => void this.panel?.dispose() });
  }

  get isOpen(): boolean {
    return this.panel !== undefined;
  }

  /** Opens the panel, or brings it to the front. */
  show(title: string, data: Shown, preserveFocus = false): void {
    if (this.panel) this.panel.reveal(undefined, preserveFocus);
    else this.panel = this.create(preserveFocus);
    this.panel.title = title;
    this.update(data);
  }

  /** Changes what the panel shows, if it is open. */
  update(data: Shown): void {
    this.shown = data;
    void this.panel?.webview.postMessage(data);
  }

  private create(preserveFocus: boolean): vscode.WebviewPanel {
    const folder = vscode.Uri.joinPath(this.extension.context.extensionUri, 'dist', 'webviews');
    const panel = vscode.window.createWebviewPanel(
      `hornwork.${this.name}`,
      'Hornwork',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
      { enableScripts: true, localResourceRoots: [folder], retainContextWhenHidden: true },
    );
    const { webview } = panel;
    const [script, style] = ['js', 'css'].map((type) => vscode.Uri.joinPath(folder, `${this.name}.${type}`));
    const nonce = randomUUID();
    webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
${existsSync(style.fsPath) ? `<link rel="stylesheet" href="${webview.asWebviewUri(style)}">` : ''}
</head>
<body><script nonce="${nonce}" src="${webview.asWebviewUri(script)}"></script></body>
</html>`;
    webview.onDidReceiveMessage((message: Asked | 'ready') =>
      message === 'ready' ? webview.postMessage(this.shown) : reportingErrors(() => this.onMessage(message)),
    );
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }
}

/** Asks where to save a drawing, and saves it. */
export async function saveSvg(svg: string, suggested: vscode.Uri): Promise<void> {
  const defaultUri = suggested.scheme === 'file' ? suggested : undefined;
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { 'SVG image': ['svg'] } });
  if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(svg));
}
