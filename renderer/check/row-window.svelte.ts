export const ROW_PX = 24;
/** Browsers cannot make an element much taller. Past it, a pixel of the scroll bar stands for more than one of rows. */
const TALLEST_PX = 8_000_000;

/** Which of a very long list's rows are in view, kept in step with a scrolling element. */
export class RowWindow {
  scroller = $state<HTMLElement>();
  /** The row at the top, with the share of it that has scrolled away. */
  top = $state(0);
  readonly #size: () => { rows: number; heightPx: number };

  constructor(size: () => { rows: number; heightPx: number }) {
    this.#size = size;
  }

  get rowsInView(): number {
    return this.#size().heightPx / ROW_PX;
  }

  /** How far the element must be able to scroll. */
  get travelPx(): number {
    return Math.min(this.#lastTop * ROW_PX, TALLEST_PX);
  }

  get #lastTop(): number {
    return Math.max(0, this.#size().rows - this.rowsInView);
  }

  get #scrollPx(): number {
    return (this.top / (this.#lastTop || 1)) * this.travelPx;
  }

  moveTo(top: number): void {
    this.top = Math.min(Math.max(top, 0), this.#lastTop);
    this.scroller?.scrollTo({ top: this.#scrollPx });
  }

  reveal(row: number): void {
    this.moveTo(Math.min(row, Math.max(this.top, row + 1 - this.rowsInView)));
  }

  readonly onscroll = (): void => {
    const scrolled = this.scroller?.scrollTop ?? 0;
    // The echo of our own move is rounded to a pixel, which in a long list is several rows.
    if (Math.abs(scrolled - this.#scrollPx) >= 1)
      this.top = Math.min(scrolled / (this.travelPx || 1), 1) * this.#lastTop;
  };

  /** A turn of the wheel goes as far in a long list as in a short one. */
  readonly onwheel = (event: WheelEvent): void => {
    if (this.travelPx < TALLEST_PX || event.ctrlKey) return;
    event.preventDefault();
    this.moveTo(this.top + (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / ROW_PX : event.deltaY));
  };
}
