import readline from 'node:readline';
import { PassThrough, Writable } from 'node:stream';

const HISTORY_SIZE = 200;

/** Node's own line editing and history, on a terminal of VS Code's. */
export class LineEditor {
  private readonly screen: Writable & { columns: number };
  private keyboard?: PassThrough;
  private abandon?: () => void;

  /** `history` has the newest line first, and is kept up to date. */
  constructor(
    write: (text: string) => void,
    private readonly history: string[],
  ) {
    const screen = new Writable({
      decodeStrings: false,
      write(text: string, _encoding, done) {
        write(text);
        done();
      },
    });
    this.screen = Object.assign(screen, { columns: 80 });
  }

  get isReading(): boolean {
    return this.keyboard !== undefined;
  }

  resize(columns: number): void {
    this.screen.columns = columns;
    this.screen.emit('resize');
  }

  /** Reads a line after a prompt that is already on the screen. Ctrl+D on an empty line gives undefined. */
  read(prompt: string, onLine: (line: string | undefined) => void): void {
    const input = (this.keyboard = new PassThrough());
    const { history, screen: output } = this;
    const editor = readline.createInterface({
      input,
      output,
      terminal: true,
      prompt,
      history,
      historySize: HISTORY_SIZE,
      removeHistoryDuplicates: true,
    });
    this.abandon = () => {
      this.keyboard = this.abandon = undefined;
      editor.removeAllListeners('close').close();
    };
    const finish = (line?: string): void => {
      this.cancel();
      onLine(line);
    };
    // Left to itself, Ctrl+Z would suspend the process that all extensions run in.
    editor
      .on('SIGTSTP', () => undefined)
      .on('line', finish)
      .on('close', finish)
      .prompt();
  }

  type(keys: string): void {
    this.keyboard?.emit('data', keys);
  }

  cancel(): void {
    this.abandon?.();
  }
}
