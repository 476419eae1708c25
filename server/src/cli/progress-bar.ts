const WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error, and only on a terminal. */
export class ProgressBar {
  private visible = false;

  show(message: string, done?: number): void {
    if (!process.stderr.isTTY) return;
    const filled = Math.round(WIDTH * Math.min(1, Math.max(0, done ?? 0)));
    const bar = done === undefined ? '' : `[${'#'.repeat(filled)}${'-'.repeat(WIDTH - filled)}] `;
    process.stderr.write(CLEAR_LINE + (bar + message).slice(0, (process.stderr.columns || 80) - 1));
    this.visible = true;
  }

  hide(): void {
    if (this.visible) process.stderr.write(CLEAR_LINE);
    this.visible = false;
  }
}
