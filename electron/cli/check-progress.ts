const FIRST_AFTER_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/** Draws on a terminal only, and only once a check has taken long enough to wonder about. */
export class ProgressBar {
  readonly #stream: NodeJS.WriteStream;
  #dueAt = performance.now() + FIRST_AFTER_MS;
  #isDrawn = false;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
  }

  /** A pipe has no known size, so it gets the count of rows alone. */
  show(share: number | undefined, rows: number): void {
    if (!this.#stream.isTTY || performance.now() < this.#dueAt) return;
    this.#dueAt = performance.now() + REDRAW_MS;
    this.#isDrawn = true;
    const done = Math.min(share ?? 0, 1);
    const bar = `[${'#'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}] ${Math.floor(done * 100)}%  `;
    this.#stream.write(`${CLEAR_LINE}${share === undefined ? '' : bar}${rows.toLocaleString('en-US')} rows`);
  }

  clear(): void {
    if (this.#isDrawn) this.#stream.write(CLEAR_LINE);
    this.#isDrawn = false;
  }
}
