import type { FeatureId, FeatureTable, TableChange } from '../../src/index.js';
import { GeoMarker } from '../marker/index.js';

/**
 * Keeps the `<geo-marker>` children of an element in its store. They stand for markup, so they
 * come back when the data is replaced.
 */
export class ChildMarkers {
  /** The children that are in the store. */
  readonly bySlot = new Map<number, GeoMarker>();

  readonly #host: HTMLElement;
  readonly #store: FeatureTable;
  readonly #ids = new Map<GeoMarker, FeatureId>();
  readonly #slots = new Map<GeoMarker, number>();
  #nextId = 1;
  #isWriting = false;

  constructor(host: HTMLElement, store: FeatureTable) {
    this.#host = host;
    this.#store = store;
  }

  /** Every child, also those that are not in the store. */
  get all(): Iterable<GeoMarker> {
    return this.#ids.keys();
  }

  /** Takes in the children that were there before the element was defined. */
  adopt(): void {
    for (const child of this.#host.querySelectorAll('geo-marker')) {
      if (child instanceof GeoMarker && !this.#ids.has(child)) this.update(child);
    }
  }

  /** Takes the children out of the store, which the element is about to leave. */
  release(): void {
    this.#write(() => this.#store.delete([...this.#ids.values()]));
    this.#ids.clear();
  }

  /** A child has come, changed or gone. */
  update(child: GeoMarker): void {
    if (this.#isWriting) return;

    const before = this.#ids.get(child);
    const isMine = this.#host.contains(child);
    const id = child.id || (before ?? `geo-marker-${this.#nextId++}`);
    const isPlaced = isMine && child.position !== null && !child.hidden;

    if (isMine) this.#ids.set(child, id);
    else this.#ids.delete(child);
    if (isMine && before === undefined) child.standAt(null);

    this.#write(() => {
      this.#unlist(child);
      if (before !== undefined && (before !== id || !isPlaced)) this.#store.delete([before]);
      if (!isPlaced) return;

      const { label: name, minZoom, maxZoom } = child;
      const given = {
        ...this.#store.get(id)?.properties,
        name,
        'min-zoom': minZoom,
        'max-zoom': maxZoom,
      };
      const properties = Object.fromEntries(
        Object.entries(given).filter(([, value]) => value !== undefined),
      );
      const geometry = { type: 'Point' as const, coordinates: child.position ?? [] };
      this.#store.put([{ type: 'Feature', id, properties, geometry }]);
      this.bySlot.set(this.#store.slotOf(id), child);
      this.#slots.set(child, this.#store.slotOf(id));
    });
  }

  /** Carries `move()` and `delete()` over to the children. */
  follow(change: TableChange): void {
    if (this.#isWriting || this.#ids.size === 0) return;

    if (change.reset) {
      this.bySlot.clear();
      this.#slots.clear();
      for (const child of [...this.all]) this.update(child);
      return;
    }
    for (const slot of change.slots) {
      const child = this.bySlot.get(slot);
      const position = child && this.#store.pointAt(slot);
      if (position) this.#write(() => Object.assign(child, { lon: position[0], lat: position[1] }));
      else if (child) this.#unlist(child);
    }
  }

  #unlist(child: GeoMarker): void {
    this.bySlot.delete(this.#slots.get(child) ?? -1);
    this.#slots.delete(child);
  }

  /** A change on one side must not come back from the other. */
  #write(change: () => void): void {
    this.#isWriting = true;
    try {
      change();
    } finally {
      this.#isWriting = false;
    }
  }
}
