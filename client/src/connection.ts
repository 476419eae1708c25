import type * as vscode from 'vscode';

/** What each area of the client works with. */
export interface Extension {
  readonly context: vscode.ExtensionContext;
  /** Runs a command of one of the server's providers. */
  call<Result>(name: string, args: readonly unknown[], token?: vscode.CancellationToken): Promise<Result>;
  /** Listens to the server's `editor.notify`. */
  onEvent<Data>(event: string, listener: (data: Data) => void): void;
  /** Registers a command. An error that it throws is shown as a message. */
  command<Args extends unknown[]>(name: string, handler: (...args: Args) => unknown): void;
  /** Disposes of it when the extension stops. */
  own<T extends vscode.Disposable>(disposable: T): T;
}
