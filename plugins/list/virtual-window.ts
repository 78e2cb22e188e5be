/** Up to this many rows are all in the page, where finding and printing see them. */
const MOST_PLAIN = 100;

/** Pixels. Browsers cut an element off at 17 to 33 million, which a million rows would pass. */
const TALLEST = 8_000_000;

/** Rows beyond each end of the view, for the Tab key and for quick scrolling. */
const SPARE = 4;

/**
 * Which rows of a long list are in the page, and where. The share that is scrolled is the share of the
 * rows that has passed, so nothing is kept for a row, and rows may have any height.
 */
export class VirtualWindow {
  count = 0;
  first = 0;
  end = 0;

  /** Pixels of a row, on average. It only sets the speed of scrolling and the number of rows. */
  #rowHeight = 48;
  #isMeasured = false;

  get isVirtual(): boolean {
    return this.count > MOST_PLAIN;
  }

  get height(): number {
    return Math.min(TALLEST, Math.round(this.count * this.#rowHeight));
  }

  /** Chooses the rows for where a scroller is. Returns whether they are others. */
  follow(scroller: HTMLElement | null): boolean {
    const [first, end] = [this.first, this.end];
    const share = scroller ? shareOf(scroller) : 0;
    // A row may be half as high as the average.
    const rows = (2 * (scroller?.clientHeight || 600)) / this.#rowHeight;

    this.first = this.isVirtual ? Math.max(0, Math.floor(share * (this.count - rows)) - SPARE) : 0;
    this.end = this.isVirtual
      ? Math.min(this.count, Math.ceil(share * (this.count - rows) + rows) + SPARE)
      : this.count;
    return first !== this.first || end !== this.end;
  }

  /** Puts the rows in place, once they are laid out. Returns `true` if the scroller's height must follow a first measure. */
  place(scroller: HTMLElement, list: HTMLElement): boolean {
    const rows = [...list.children].filter((row) => row instanceof HTMLElement);
    if (!this.isVirtual || rows.length === 0 || list.offsetHeight === 0) {
      list.style.top = '';
      return false;
    }

    // The point that is so far down all the rows lies as far down the view.
    const share = shareOf(scroller);
    const place = Math.max(0, Math.min(rows.length - 1e-6, share * this.count - this.first));
    const row = rows[Math.floor(place)];
    const down = row.offsetTop + (place % 1) * row.offsetHeight;
    list.style.top = `${Math.round(scroller.scrollTop + share * scroller.clientHeight - down)}px`;

    if (this.#isMeasured) return false;
    this.#rowHeight = list.offsetHeight / rows.length;
    return (this.#isMeasured = true);
  }

  /** Scrolls to where a row is wholly in view. */
  scrollTo(scroller: HTMLElement, index: number): void {
    const share =
      index === 0 ? 0 : index === this.count - 1 ? 1 : (index + index / this.count) / this.count;
    scroller.scrollTop = share * (scroller.scrollHeight - scroller.clientHeight);
  }
}

function shareOf({ scrollTop, scrollHeight, clientHeight }: HTMLElement): number {
  return Math.max(0, Math.min(1, scrollTop / (scrollHeight - clientHeight) || 0));
}
