import {
  FeatureStates,
  FeatureTable,
  type FeatureId,
  type PluginContext,
} from '../../src/index.js';
import type { FenceEngine } from './engine.js';
import { drawnFence, fenceStyle, STYLE_SETTINGS, type FenceStyle } from './fence-style.js';

/** `left` is a fence that has just become empty. */
export type FenceStatus = 'inactive' | 'occupied' | 'dwelling' | 'left';

/** The status of each fence, and the layer that shows it. */
export class FenceView {
  readonly #engine: FenceEngine;
  readonly #states = new FeatureStates();
  /** The timers of the fences that were just left, by key. */
  readonly #left = new Map<string, number>();
  /** Painting waits for the end of the task, so a crowd that enters is counted once. */
  readonly #stale = new Set<string>();
  #drawn: FeatureTable | undefined;

  constructor(engine: FenceEngine) {
    this.#engine = engine;
  }

  statusOf(id: FeatureId): FenceStatus {
    const occupants = this.#engine.occupantsOf(id);
    if (occupants.some(({ dwelling }) => dwelling)) return 'dwelling';
    if (occupants.length > 0) return 'occupied';
    return this.#left.has(String(id)) && this.#engine.has(id) ? 'left' : 'inactive';
  }

  /** Draws the fences until the plugin leaves its map. */
  show(context: PluginContext<HTMLElement & FenceStyle>): void {
    const data = (this.#drawn = new FeatureTable());
    this.reshape(this.#engine.getAll().features.map(({ id }) => id));

    const layer = context.addLayer({
      data,
      state: this.#states,
      style: fenceStyle(context.element),
    });
    context.onChange((name) => {
      if (name in STYLE_SETTINGS) layer.update({ style: fenceStyle(context.element) });
    });
    context.signal.addEventListener('abort', () => (this.#drawn = undefined));
  }

  /** Follows fences that were added, changed or removed. */
  reshape(ids: FeatureId[]): void {
    const engine = this.#engine;
    this.#drawn?.delete(ids.filter((id) => !engine.has(id)));
    this.#drawn?.put(ids.flatMap((id) => engine.get(id) ?? []).map(drawnFence));
    for (const id of ids) this.repaint(id);
  }

  /** Shows a fence as just left for a while, unless someone is in it. */
  markLeft(id: FeatureId, milliseconds: number): void {
    const key = String(id);
    const end = (): void => {
      this.#left.delete(key);
      this.repaint(key);
    };
    clearTimeout(this.#left.get(key));
    if (milliseconds > 0) this.#left.set(key, window.setTimeout(end, milliseconds));
    else end();
  }

  repaint(id: FeatureId): void {
    if (this.#stale.size === 0) queueMicrotask(() => this.#paint());
    this.#stale.add(String(id));
  }

  #paint(): void {
    for (const key of this.#stale) {
      const status = this.statusOf(key);
      if (status === 'inactive') this.#states.remove(key);
      else this.#states.set(key, { status });
    }
    this.#stale.clear();
  }
}
