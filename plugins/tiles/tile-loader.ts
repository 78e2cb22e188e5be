import { Observable } from 'rxjs';
import type { GeoError, PluginContext, ShownTile, TileId } from '../../src/index.js';

/** Milliseconds before a failed tile is tried again. The wait doubles up to the longest. */
const FIRST_WAIT = 2000;
const LONGEST_WAIT = 60_000;

/** Hears of a failing source once, until all its failed tiles have arrived. */
export type FaultListener = (error: GeoError, hasWorked: boolean) => void;

export interface TileReader<Content> {
  /** `null` for a tile that is missing, which is no failure. */
  read(tile: TileId, retries?: number): Promise<Content | null>;
  parentOf(tile: TileId): TileId | undefined;
}

/** Loads one source's tiles. A tile that fails gets an ancestor as a stand-in, and is tried again. */
export class TileLoader<Content> {
  readonly #context: PluginContext;
  readonly #reader: TileReader<Content>;
  readonly #onFault: FaultListener;
  /** The further tries that are owed, the most urgent last. */
  #failed: (() => Promise<boolean>)[] = [];
  /** Neighbours share their ancestors, so each is asked for once between two retries. */
  readonly #ancestors = new Map<string, Promise<Content | null>>();
  #timer = 0;
  #hasWorked = false;
  #isReported = false;

  constructor(context: PluginContext, reader: TileReader<Content>, onFault?: FaultListener) {
    this.#context = context;
    this.#reader = reader;
    this.#onFault = onFault ?? ((error) => context.report(error, 'load'));
    context.signal.addEventListener('abort', () => clearTimeout(this.#timer));
  }

  watch(tile: TileId): Observable<ShownTile<Content>> {
    return new Observable((subscriber) => {
      const load = async (retries?: number): Promise<boolean> => {
        subscriber.next({ content: await this.#reader.read(tile, retries), from: tile });
        subscriber.complete();
        return (this.#hasWorked = true);
      };

      load().catch(async (error: GeoError) => {
        const { signal } = this.#context;
        const isPassing = !signal.aborted && error.code !== 'consent-required';
        const shown = (isPassing && (await this.#standIn(tile))) || { content: null, from: tile };
        this.#hasWorked ||= shown.content !== null;

        // With no network, stored ancestors are the map that the visitor expects.
        const isFault = !shown.content || error.code !== 'network';
        if (isFault && !this.#isReported && !signal.aborted) {
          this.#isReported = true;
          this.#onFault(error, this.#hasWorked);
        }
        subscriber.next(shown);
        if (!isPassing) return;

        this.#failed.push(() => load(0).catch(() => false));
        if (!this.#timer) this.#retryAfter(FIRST_WAIT);
      });
    });
  }

  async #standIn(tile: TileId): Promise<ShownTile<Content> | undefined> {
    const from = this.#reader.parentOf(tile);
    if (!from) return undefined;

    const reading =
      this.#ancestors.get(from.join()) ?? this.#reader.read(from, 0).catch(() => null);
    this.#ancestors.set(from.join(), reading);
    const content = await reading;
    return content ? { content, from } : this.#standIn(from);
  }

  /** One tile tests the server, and the others follow only for as long as they arrive. */
  #retryAfter(wait: number): void {
    if (this.#context.signal.aborted) return;

    this.#timer = window.setTimeout(async () => {
      this.#ancestors.clear();
      for (let retry; (retry = this.#failed.pop()); wait = FIRST_WAIT / 2) {
        if (await retry()) continue;

        this.#failed.unshift(retry);
        return this.#retryAfter(Math.min(LONGEST_WAIT, wait * 2));
      }
      if (this.#isReported) this.#context.withdraw('load');
      this.#isReported = false;
      this.#timer = 0;
    }, wait);
  }
}
