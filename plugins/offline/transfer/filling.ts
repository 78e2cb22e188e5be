import { GeoError, quote } from '../../../src/index.js';
import { tilesOf, type Extent } from '../area/tile-list.js';
import { BatchWriter } from '../storage/batch-writer.js';
import type { StoredFile } from '../storage/database.js';
import { claim, readFile, save, type Ticket } from '../storage/store.js';
import { CONCURRENCY } from './client.js';
import type { Item, Supply } from './supply.js';

/** Files that are looked up in the store at a time. */
const CHUNK = 250;

/** With so many failures and no success between them, the server is left in peace. */
const MOST_FAILURES_IN_A_ROW = 12;

/** The faults of one file, which say nothing of the next. */
const OF_ONE_FILE = ['network', 'http-error', 'not-found', 'invalid-reply'];

/** An archive keeps equal tiles once, so one file may stand for many. */
interface Need {
  item: Item;
  tiles: number;
}

export interface FillingOptions {
  ticket: Ticket;
  extent: Extent;
  total: number;
  refresh: boolean;
  /** The filling aborts it when it cannot go on, to end the requests that are under way. */
  life: AbortController;
  /** Hears of the tiles that are stored so far. */
  onProgress(tiles: number): void;
}

/** One pass over all that an area needs, which stores what is missing. Its memory is bounded. */
export class Filling {
  /** Whether any tile has content, and whether any was taken from the store. */
  hasContent = false;
  hasReused = false;

  readonly #options: FillingOptions;
  readonly #writer: BatchWriter;
  #tiles = 0;
  #firstFailure: GeoError | undefined;
  #failuresInARow = 0;

  constructor(options: FillingOptions) {
    this.#options = options;
    this.#writer = new BatchWriter(options.total, async (files, tiles) => {
      await save(options.ticket, files, { tiles: this.#tiles + tiles });
      this.#advance(tiles);
    });
  }

  /** It rejects unless everything is stored. What did arrive is kept. */
  async run(supplies: Supply[]): Promise<void> {
    const { ticket, life, total } = this.#options;
    const needs = this.#missing(supplies);
    const work = async (): Promise<void> => {
      for (let need; (need = (await needs.next()).value);) await this.#fetch(need);
    };

    await Promise.all(
      Array.from({ length: CONCURRENCY }, () => work().catch((error) => life.abort(error))),
    );
    await this.#writer.flush();
    await save(ticket, new Map(), { tiles: this.#tiles });

    const failure = this.#firstFailure;
    if (life.signal.reason !== failure) life.signal.throwIfAborted();
    if (!failure) return;

    const state = `${quote(ticket.name)} stopped at ${this.#tiles} of ${total} tiles; download it again to resume.`;
    throw new GeoError(failure.code, `${failure.message} ${state}`, { cause: failure });
  }

  async *#missing(supplies: Supply[]): AsyncGenerator<Need, undefined> {
    const { ticket, extent } = this.#options;

    for (const supply of supplies) {
      // A first copy makes an unfinished area usable. Another edition has to wait for its tiles.
      await save(ticket, supply.documents, { replaces: false });
      yield* await this.#unstored(supply.files().map((item) => ({ item, tiles: 0 })));

      for (const set of supply.sets) {
        const locate = await supply.locator(set, (item) => this.#keep(item));
        let chunk: Need[] = [];
        let absent = 0;

        for (const tile of tilesOf(set, extent)) {
          const item = await locate(tile);
          if (item) chunk.push({ item, tiles: 1 });
          else absent++;
          if (chunk.length < CHUNK) continue;

          yield* await this.#unstored(chunk);
          chunk = [];
        }
        this.#advance(absent);
        yield* await this.#unstored(chunk);
      }
    }
  }

  async #unstored(given: Need[]): Promise<Need[]> {
    const { ticket, refresh, life } = this.#options;
    life.signal.throwIfAborted();

    const byKey = new Map<string, Need>();
    for (const { item, tiles } of given)
      byKey.set(item.key, { item, tiles: tiles + (byKey.get(item.key)?.tiles ?? 0) });
    if (byKey.size === 0) return [];

    const needs = [...byKey.values()];
    const sizes = await claim(ticket, [...byKey.keys()]);
    this.hasContent ||= needs.some(({ tiles }, i) => tiles > 0 && sizes[i]);
    if (refresh) return needs;

    const reused = needs.reduce(
      (sum, { tiles }, i) => sum + (sizes[i] === undefined ? 0 : tiles),
      0,
    );
    this.hasReused ||= reused > 0;
    this.#advance(reused);
    return needs.filter((_, i) => sizes[i] === undefined);
  }

  /** A part of an archive that is needed at once, to find the tiles. */
  async #keep({ key, load }: Item): Promise<StoredFile> {
    const file = (!this.#options.refresh && (await readFile(key))) || (await load());
    await this.#writer.add(key, file, 0);
    return file;
  }

  async #fetch({ item, tiles }: Need): Promise<void> {
    const { signal } = this.#options.life;
    signal.throwIfAborted();

    let file: StoredFile;
    try {
      file = await item.load();
    } catch (error) {
      signal.throwIfAborted();
      if (item.isOptional) return;
      if (!(error instanceof GeoError) || !OF_ONE_FILE.includes(error.code)) throw error;

      this.#firstFailure ??= error;
      if (++this.#failuresInARow >= MOST_FAILURES_IN_A_ROW) throw this.#firstFailure;
      return;
    }

    this.#failuresInARow = 0;
    this.hasContent ||= tiles > 0 && file.body.byteLength > 0;
    await this.#writer.add(item.key, file, tiles);
  }

  #advance(tiles: number): void {
    this.#tiles += tiles;
    if (tiles > 0) this.#options.onProgress(this.#tiles);
  }
}
