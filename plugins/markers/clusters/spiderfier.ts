import type { FeatureId, Pixel } from '../../../src/index.js';
import type { MarkerIndex } from './marker-index.js';

/** The most markers that a fan shows at a time. */
const PAGE = 60;

/** Pixels between neighbours, which clears the default pin. */
const SPACING = 42;

/** Where the markers of a fan go, from its hub: on a ring, or on a spiral if they are many. */
export function fanOffsets(count: number): Pixel[] {
  const ring = Math.max(SPACING, (count * SPACING) / (2 * Math.PI));
  let angle = count === 2 ? 0 : -Math.PI / 2;

  return Array.from({ length: count }, () => {
    const radius = count <= 9 ? ring : SPACING * (1.3 + angle / (2 * Math.PI));
    const offset: Pixel = [radius * Math.cos(angle), radius * Math.sin(angle)];
    angle += count <= 9 ? (2 * Math.PI) / count : SPACING / radius;
    return offset;
  });
}

/**
 * Markers on one spot, spread out. It remembers them by id and styles for them again after every
 * change, so it stays open while members come, go or move together.
 */
export class Spiderfier {
  /** The whole zoom that it was opened at. */
  readonly zoom: number;
  /** All its slots, in the collection's order. */
  members: number[] = [];

  readonly #index: MarkerIndex;
  #ids: FeatureId[] = [];
  #page = 0;

  /** Opens on the page that has `slot`. */
  constructor(index: MarkerIndex, members: number[], { slot = -1, zoom = 0 }) {
    this.#index = index;
    this.zoom = zoom;
    this.members = index.inOrder(members);
    this.#page = Math.max(0, Math.floor(this.members.indexOf(slot) / PAGE));
    this.#remember();
  }

  /** The slots that are spread out now. */
  get shown(): number[] {
    return this.members.slice(this.#page * PAGE, (this.#page + 1) * PAGE);
  }

  /** Goes on to the next members. Returns `false` if these were the last. */
  turnPage(): boolean {
    this.#page++;
    this.#remember();
    return this.#ids.length > 0;
  }

  /** Takes the pile that has most of the markers it showed. Returns `false` if none is left. */
  regroup(pileOf: (slot: number) => number[]): boolean {
    const unplaced = new Set(this.#ids.map((id) => this.#index.store.slotOf(id)));
    let best = { pile: [] as number[], known: 0 };

    for (const slot of unplaced) {
      const pile = pileOf(slot);
      const known = pile.filter((member) => unplaced.delete(member)).length;
      if (pile.length > 1 && known > best.known) best = { pile, known };
    }

    this.members = this.#index.inOrder(best.pile);
    this.#page = Math.min(this.#page, Math.floor((this.members.length - 1) / PAGE));
    this.#remember();
    return this.members.length > 1;
  }

  #remember(): void {
    this.#ids = this.shown.map((slot) => this.#index.store.idAtSlot(slot));
  }
}
