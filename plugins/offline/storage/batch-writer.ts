import type { StoredFile } from './database.js';
import type { Files } from './store.js';

/** A batch is written at this many files or bytes, or after this many milliseconds. */
const MOST_FILES = 64;
const MOST_BYTES = 4e6;
const LONGEST_WAIT = 100;

/** Gathers files into few transactions. It holds two batches at most: one filling, one being written. */
export class BatchWriter {
  readonly #write: (files: Files, tiles: number) => Promise<void>;
  readonly #size: number;
  #files: Files = new Map();
  #bytes = 0;
  #tiles = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #writing: Promise<void> = Promise.resolve();
  /** Settles when the batch that is being written is the only one outstanding. */
  #hasRoom: Promise<void> = Promise.resolve();

  /** Batches are a small share of `total`, so that a small area's progress has steps too. */
  constructor(total: number, write: (files: Files, tiles: number) => Promise<void>) {
    this.#size = Math.min(MOST_FILES, Math.ceil(total / 50));
    this.#write = write;
  }

  /** Resolves when there is room for more. It rejects once a write has failed. */
  add(key: string, file: StoredFile, tiles: number): Promise<void> {
    this.#files.set(key, file);
    this.#bytes += file.body.byteLength;
    this.#tiles += tiles;

    if (this.#files.size >= this.#size || this.#bytes >= MOST_BYTES) void this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), LONGEST_WAIT);
    return this.#hasRoom;
  }

  /** Resolves when all that was added is stored. */
  flush(): Promise<void> {
    const [files, tiles] = [this.#files, this.#tiles];
    clearTimeout(this.#timer);
    [this.#files, this.#bytes, this.#tiles, this.#timer] = [new Map(), 0, 0, undefined];
    if (files.size === 0) return this.#writing;

    this.#hasRoom = this.#writing;
    this.#writing = this.#writing.then(() => this.#write(files, tiles));

    // A failure is heard of by the next caller.
    this.#writing.catch(() => {});
    return this.#writing;
  }
}
