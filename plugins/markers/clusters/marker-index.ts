import { boundsOf, type Box } from '../../../src/geo/index.js';
import type { FeatureTable, StoredFeature, TableChange, Work } from '../../../src/index.js';
import { gridX, gridY } from './grid.js';
import type { Packing } from './point-lists.js';
import { PointTree } from './point-tree.js';

export type MarkerFilter = (feature: StoredFeature) => boolean;

export type ZoomRange = [min: number, max: number];

interface Loaded {
  points: PointTree;
  shapes: number[];
}

const MOST_REFILTERED = 30_000;

/** Slots between two chances to pause. */
const STRIDE = 4096;

/** The range of a marker's own `min-zoom` and `max-zoom`, if it has either. */
function toZoomRange(min: unknown, max: unknown): ZoomRange | undefined {
  if (min == null && max == null) return undefined;

  const highest = parseFloat(String(max));
  return [parseFloat(String(min)) || 0, Number.isNaN(highest) ? Infinity : highest];
}

export function isInRange([min, max]: ZoomRange, zoom: number): boolean {
  // A zoom that went through a resolution and back is not exact.
  return zoom >= min - 1e-9 && zoom <= max + 1e-9;
}

/** The markers of a store that pass the filter and show at the zoom, found by place. */
export class MarkerIndex {
  readonly store: FeatureTable;
  /** The markers that are one point. */
  points = new PointTree();
  /** The box of each of the others, by slot. */
  readonly shapes = new Map<number, Box>();
  /** Goes up with every change. */
  version = 0;

  /** The markers that pass the filter and have a zoom range, in range or not. */
  readonly #ranges = new Map<number, ZoomRange>();
  #zoom = 0;
  #filter: MarkerFilter | undefined;
  #work: Work | undefined;
  /** Many markers as they were with no filter, from which each filter's tree is made, and the slots edited since. */
  #whole: { packing: Packing; shapes: number[]; edited: Set<number> } | undefined;
  /** Whether `points` and `shapes` hold every marker. */
  #isWhole = false;
  /** While everything is being indexed anew: the slots that changed meanwhile. */
  #backlog: number[] | undefined;

  constructor(store: FeatureTable) {
    this.store = store;
  }

  /** Whether it is empty only because the store's new contents are still being indexed. */
  get isRebuilding(): boolean {
    return this.#backlog !== undefined;
  }

  /** Takes note of a change of the store. Edits apply at once; a reset leaves work for `catchUp`. */
  follow(change: TableChange): void {
    this.version++;

    if (change.reset) {
      this.#whole = undefined;
      this.#isWhole = false;
      this.#restart();
    } else {
      for (const slot of change.slots) {
        if (this.#whole && this.#whole.edited.add(slot).size > MOST_REFILTERED)
          this.#whole = undefined;
        if (this.#backlog) this.#backlog.push(slot);
        else this.#refresh(slot);
      }
    }
  }

  /** Leaves work for `catchUp`, which adds and removes only the markers whose verdict changed. */
  setFilter(filter: MarkerFilter | undefined): void {
    this.#filter = filter;
    this.refilter();
  }

  /** The same, after a change of the store's own filters. */
  refilter(): void {
    if (this.#backlog || this.#isNarrowed) return this.#restart();
    this.#isWhole = false;
    this.#work = this.#refilter();
  }

  setZoom(zoom: number): void {
    const before = this.#zoom;
    if (zoom === before || this.#backlog) return;

    this.#zoom = zoom;

    // Refreshing a slot lists it anew, so the loop needs a copy.
    for (const [slot, range] of [...this.#ranges]) {
      if (isInRange(range, zoom) === isInRange(range, before)) continue;
      this.#refresh(slot);
      this.version++;
    }
  }

  /** The outstanding work. Several of these may run at once: they share it. */
  *catchUp(): Work {
    for (let work = this.#work; work; work = this.#work) {
      if (work.next().done && work === this.#work) this.#work = undefined;
      yield;
    }
  }

  isShown(slot: number): boolean {
    return this.points.has(slot) || this.shapes.has(slot);
  }

  /** Whether a marker shows at some zoom. */
  canShow(slot: number): boolean {
    return this.isShown(slot) || this.#ranges.has(slot);
  }

  /** A marker's own range of zooms, if it has one. */
  zoomRangeOf(slot: number): ZoomRange | undefined {
    return toZoomRange(
      this.store.column('min-zoom')?.get(slot),
      this.store.column('max-zoom')?.get(slot),
    );
  }

  /** The same slots, in the collection's order. */
  inOrder(slots: number[]): number[] {
    return slots.length < 2 ? slots : Array.from(this.store.inOrder(slots));
  }

  /** Among many, making a tree from that of all is quicker than taking points out of one. */
  get #isNarrowed(): boolean {
    return this.store.slotCount > MOST_REFILTERED && !this.#filter && !this.#hasRanges;
  }

  #restart(): void {
    const whole = this.#isWhole
      ? { points: this.points, shapes: [...this.shapes.keys()] }
      : undefined;
    this.#isWhole = false;
    this.points = new PointTree();
    this.shapes.clear();
    this.#ranges.clear();
    this.#backlog = [];
    this.#work = this.#rebuild(this.#backlog, whole);
  }

  *#rebuild(backlog: number[], given: Loaded | undefined): Work {
    const { store } = this;
    const isFiltered = store.filters.names.length > 0;
    let stale: Iterable<number> = [];

    if (this.#isNarrowed && (isFiltered || this.#whole)) {
      let whole = this.#whole;
      if (!whole) {
        const { points, shapes } = given ?? (yield* this.#load((slot) => store.isUsed(slot)));
        whole = this.#whole = {
          packing: yield* points.packing(),
          shapes,
          edited: new Set(backlog),
        };
      }

      const mask = store.filters.mask().slice();
      for (const slot of whole.edited) mask[slot] = 0;
      this.points = PointTree.narrowed(whole.packing, mask);
      stale = [...whole.shapes, ...whole.edited];
    } else {
      const hasRanges = this.#hasRanges;
      this.points = (yield* this.#load((slot) => this.#admit(slot, hasRanges) >= 0)).points;
      this.#isWhole = !isFiltered && !this.#filter && !hasRanges;
    }

    this.#backlog = undefined;
    for (const slot of [...stale, ...backlog]) this.#refresh(slot);
    this.version++;
  }

  /** A tree of the points among some slots, and those of them that are other shapes. */
  *#load(isWanted: (slot: number) => boolean): Work<Loaded> {
    const { slotCount } = this.store;
    const points = new PointTree(slotCount);
    const slots = new Uint32Array(slotCount);
    const shapes: number[] = [];
    let count = 0;

    // A plain function, because engines optimise a loop in a generator late or never.
    const read = (start: number, end: number): void => {
      const { geometries } = this.store;
      const { coordinates } = geometries;
      for (let slot = start; slot < end; slot++) {
        if (!isWanted(slot)) continue;

        const vertex = geometries.pointOf(slot);
        if (vertex < 0) {
          shapes.push(slot);
          continue;
        }
        points.xs[slot] = gridX(coordinates[2 * vertex]);
        points.ys[slot] = gridY(coordinates[2 * vertex + 1]);
        slots[count++] = slot;
      }
    };
    for (let start = 0; start < slotCount; start += STRIDE)
      yield read(start, Math.min(slotCount, start + STRIDE));
    yield* points.load(slots.subarray(0, count));
    return { points, shapes };
  }

  *#refilter(): Work {
    for (let slot = 0; slot < this.store.slotCount; slot++) {
      this.#refresh(slot);
      if (slot % STRIDE === STRIDE - 1) yield;
    }
    this.version++;
  }

  #refresh(slot: number): void {
    if (this.shapes.size > 0) this.shapes.delete(slot);
    if (this.#ranges.size > 0) this.#ranges.delete(slot);

    const vertex = this.#admit(slot, this.#hasRanges);
    const { coordinates } = this.store.geometries;
    if (vertex >= 0)
      this.points.put(slot, gridX(coordinates[2 * vertex]), gridY(coordinates[2 * vertex + 1]));
    else this.points.remove(slot);
  }

  get #hasRanges(): boolean {
    return Boolean(this.store.column('min-zoom') ?? this.store.column('max-zoom'));
  }

  /** Notes a marker's range and shape. Gives its vertex if it belongs among the points, or else -1. */
  #admit(slot: number, hasRanges: boolean): number {
    const { store } = this;
    if (!store.isShown(slot) || !store.geometries.kinds[slot]) return -1;
    if (this.#filter && !this.#filter(store.readSlot(slot))) return -1;

    const range = hasRanges ? this.zoomRangeOf(slot) : undefined;
    if (range) this.#ranges.set(slot, range);
    if (range && !isInRange(range, this.#zoom)) return -1;

    const vertex = store.geometries.pointOf(slot);
    const geometry = vertex < 0 ? store.geometryAt(slot) : null;
    const box = geometry && boundsOf(geometry);
    if (box) this.shapes.set(slot, box);
    return vertex;
  }
}
