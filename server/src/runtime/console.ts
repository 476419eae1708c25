/** The standard streams of a running program, carried over a job's events and messages. */
import type { JobContext } from '../jobs/job';
import type { Source } from '../text/source';

export type ConsoleEvent =
  | { readonly kind: 'output'; readonly text: string; readonly stream: 'output' | 'error' }
  /** Prolog waits for input: a whole line, or one key. */
  | { readonly kind: 'read'; readonly unit: 'line' | 'key' }
  /** To be answered with `shown` once the output so far has been shown. */
  | { readonly kind: 'pace' };

export type ConsoleMessage =
  /** Without text, the end of the file. `buffers` are the unsaved files, if they have changed. */
  | { readonly kind: 'input'; readonly text?: string; readonly buffers?: readonly Source[] }
  | { readonly kind: 'interrupt' }
  | { readonly kind: 'shown' };

type Input = Extract<ConsoleMessage, { kind: 'input' }>;

/** A program that writes without end may get only about twice this far ahead of its reader. */
const PACE_CHARACTERS = 65_536;
const CHARACTERS_PER_EVENT = 64;
const NAP_MS = 20;

export class Console {
  private readonly inputs: Input[] = [];
  private interrupted = false;
  private cancelled = false;
  private unpaced = 0;
  private unshown = 0;

  constructor(private readonly context: JobContext) {}

  write(text: string, stream: 'output' | 'error'): void {
    this.emit({ kind: 'output', text, stream });
    this.unpaced += text.length + CHARACTERS_PER_EVENT;
    if (this.unpaced < PACE_CHARACTERS) return;
    this.unpaced = 0;
    while (this.unshown > 0 && this.receive(true));
    this.unshown++;
    this.emit({ kind: 'pace' });
  }

  read(unit: 'line' | 'key'): Input | 'interrupt' {
    // An interrupt that came too late for its goal must not end the next one.
    while (this.receive(false));
    this.interrupted = false;
    this.emit({ kind: 'read', unit });
    while (this.inputs.length === 0 && !this.interrupted && this.receive(true));
    return this.takeInterrupt() ? 'interrupt' : (this.inputs.shift() ?? { kind: 'input' });
  }

  /** Waits, and says whether the running goal must stop. */
  pause(seconds: number): boolean {
    const end = Date.now() + seconds * 1000;
    for (;;) {
      while (this.receive(false));
      if (this.takeInterrupt() || this.context.budget.stopped()) return true;
      if (Date.now() >= end) return false;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.min(NAP_MS, end - Date.now()));
    }
  }

  private takeInterrupt(): boolean {
    const { interrupted } = this;
    this.interrupted = false;
    return interrupted;
  }

  private emit(event: ConsoleEvent): void {
    if (!this.cancelled) this.context.emit(event);
  }

  private receive(wait: boolean): boolean {
    const message = this.context.receive(wait) as ConsoleMessage | undefined;
    if (!message) this.cancelled ||= wait;
    else if (message.kind === 'input') this.inputs.push(message);
    else if (message.kind === 'interrupt') this.interrupted = true;
    else this.unshown--;
    return message !== undefined;
  }
}
