import type { Feature } from 'geojson';
import { Subject, type Observable } from 'rxjs';
import type { FeatureId } from '../formats/id-column.js';
import type { FeatureStates } from './feature-states.js';

export interface SelectionChange {
  /** The element through which it was made, and the feature that was tapped. */
  origin?: EventTarget;
  feature?: Feature;
  /** For vector tiles: the layer that it is about. */
  sourceLayer?: string;
}

/** A view that draws a table on a map. */
export interface Revealer {
  isShown(): boolean;
  hasPopups(): boolean;
  reveal(id: FeatureId): Promise<unknown>;
}

/** The selected features of a table. They are those whose state `selected` is on. */
export class Selection {
  readonly #changes = new Subject<SelectionChange>();
  readonly changes: Observable<SelectionChange> = this.#changes.asObservable();
  /** Whether anything was ever selected through it, and not only through the states. */
  isUsed = false;
  /** Whether `hover` was ever called, so that every view should mark that state. */
  marksHover = false;
  /** Emits when either of the two above has become true. */
  readonly modes = new Subject<void>();

  readonly #states: FeatureStates;
  readonly #revealers = new Set<Revealer>();
  #hovered: FeatureId | undefined;

  /** @internal */
  constructor(states: FeatureStates) {
    this.#states = states;
  }

  /** With `sourceLayer`, only those in that layer of vector tiles. */
  ids(sourceLayer?: string): FeatureId[] {
    return this.#states
      .all()
      .filter(
        (entry) => entry.state.selected && (!sourceLayer || entry.sourceLayer === sourceLayer),
      )
      .map(({ id }) => id);
  }

  has(id: FeatureId, sourceLayer?: string): boolean {
    return Boolean(this.#states.get(id, sourceLayer)?.selected);
  }

  /** Selects these and no others. */
  set(ids: readonly FeatureId[], change: SelectionChange = {}): void {
    const { sourceLayer } = change;
    const wanted = new Set(ids.map(String));
    const old = this.ids(sourceLayer);
    if (old.length === wanted.size && old.every((id) => wanted.has(String(id)))) return;

    this.#states.remove(undefined, 'selected', sourceLayer);
    for (const id of ids) this.#states.set(id, { selected: true }, sourceLayer);
    this.announce(change);
  }

  /** Tells of a change that was made through the states. */
  announce(change: SelectionChange): void {
    const isFirst = !this.isUsed;
    this.isUsed = true;
    if (isFirst) this.modes.next();
    this.#changes.next(change);
  }

  /** Gives one feature the state `hover`, or none. */
  hover(id: FeatureId | undefined): void {
    if (id === this.#hovered) return;
    if (this.#hovered !== undefined) this.#states.remove(this.#hovered, 'hover');
    this.#hovered = id;
    if (id === undefined) return;

    const isFirst = !this.marksHover;
    this.marksHover = true;
    if (isFirst) this.modes.next();
    this.#states.set(id, { hover: true });
  }

  /** Has a view bring a feature into sight and open its popup. One that has popups comes first. */
  async reveal(id: FeatureId): Promise<void> {
    const able = [...this.#revealers].filter((view) => view.isShown());
    await (able.find((view) => view.hasPopups()) ?? able[0])?.reveal(id);
  }

  /** Offers a view for `reveal`, until the signal aborts. */
  addRevealer(revealer: Revealer, signal: AbortSignal): void {
    this.#revealers.add(revealer);
    signal.addEventListener('abort', () => this.#revealers.delete(revealer));
  }

  /** @internal Takes out features that have gone. Returns whether any of them was selected. */
  drop(ids: readonly FeatureId[]): boolean {
    const selected = ids.filter((id) => this.has(id));
    for (const id of selected) this.#states.remove(id, 'selected');
    return selected.length > 0;
  }
}
