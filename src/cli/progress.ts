import { printable } from './terminal.ts';

const WIDTH = 30;

/** A bar on standard error, if that is a terminal. */
export class ProgressBar {
  #drawn = '';

  show(label: string, share: number): void {
    if (!process.stderr.isTTY) return;
    const done = Math.min(1, share);
    const line = `${'█'.repeat(Math.round(WIDTH * done)).padEnd(WIDTH, '░')} ${String(Math.round(100 * done)).padStart(3)}% ${printable(label)}`;
    if (line !== this.#drawn) process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.#drawn = line;
  }

  clear(): void {
    if (this.#drawn) process.stderr.write('\r\x1b[K');
    this.#drawn = '';
  }
}
