import { findTile, ResolvedValueCache, zxyToTileId, type Source } from 'pmtiles';
import { GeoError, type FetchOptions, type TileId } from '../../../src/index.js';
import { editionOf, HEAD_RANGE, rangeKey, type StoredFile } from '../storage/database.js';
import type { Order } from './client.js';
import { isArchiveHead } from './soundness.js';

/** Bytes. From a host that ignores ranges, the map takes an archive up to this size whole. */
const MOST_WHOLE = 16e6;

const HEAD_LENGTH = 16_384;

/** The format allows a root and three levels of leaves. */
const DEPTH = 4;

/** A part of an archive, under the key by which the map will ask for it. */
export interface Part {
  key: string;
  length: number;
  load(): Promise<StoredFile>;
}

/** The length of a whole archive: where the last of the four sections in its header ends. */
function lengthOf(head: ArrayBuffer): number {
  const view = new DataView(head);
  const read = (at: number): number => Number(view.getBigUint64(at, true));
  return Math.max(...[8, 24, 40, 56].map((at) => read(at) + read(at + 8)));
}

/** Finds and fetches the parts of a PMTiles archive that some tiles need. */
export class Archive {
  readonly #url: string;
  readonly #options: FetchOptions;
  readonly #get: (order: Order) => Promise<StoredFile>;
  #head: StoredFile = { body: new ArrayBuffer(0), type: '' };
  #edition = '';
  #whole: ArrayBuffer | undefined;

  constructor(url: string, options: FetchOptions, get: (order: Order) => Promise<StoredFile>) {
    this.#url = url;
    this.#options = options;
    this.#get = get;
  }

  /** Gives the archive's first bytes, which are fetched unless they are `known`. */
  async open(known?: StoredFile): Promise<StoredFile> {
    this.#head = known ?? (await this.#fetch(HEAD_RANGE, 0, HEAD_LENGTH));
    this.#edition = editionOf(this.#head.body);
    return this.#head;
  }

  /** `keep` gets each directory that is passed, and gives its bytes. */
  async reader(keep: (part: Part) => Promise<StoredFile>): Promise<{
    metadata: Part | undefined;
    locate(tile: TileId): Promise<Part | undefined>;
  }> {
    const cache = new ResolvedValueCache();
    const source: Source = {
      getKey: () => this.#url,
      getBytes: async (offset, length) => ({
        data: (offset === 0 ? this.#head : await keep(this.#part(offset, length))).body,
      }),
    };
    const header = await cache.getHeader(source);

    const locate = async (tile: TileId): Promise<Part | undefined> => {
      const id = zxyToTileId(...tile);
      let [offset, length] = [header.rootDirectoryOffset, header.rootDirectoryLength];

      for (let depth = 0; depth < DEPTH; depth++) {
        const entry = findTile(await cache.getDirectory(source, offset, length, header), id);
        if (!entry) break;
        if (entry.runLength > 0)
          return this.#part(header.tileDataOffset + entry.offset, entry.length);
        [offset, length] = [header.leafDirectoryOffset + entry.offset, entry.length];
      }
      return undefined;
    };
    const { jsonMetadataOffset, jsonMetadataLength } = header;
    const metadata =
      jsonMetadataLength > 0 ? this.#part(jsonMetadataOffset, jsonMetadataLength) : undefined;
    return { metadata, locate };
  }

  #part(offset: number, length: number): Part {
    const range = `bytes=${offset}-${offset + length - 1}`;
    return {
      key: rangeKey(this.#url, this.#edition, range),
      length,
      load: () => this.#fetch(range, offset, length),
    };
  }

  async #fetch(range: string, offset: number, length: number): Promise<StoredFile> {
    const cut = (whole: ArrayBuffer): ArrayBuffer => whole.slice(offset, offset + length);
    if (this.#whole) return { body: cut(this.#whole), type: '' };

    let etag: string | undefined;
    const isSound = ({ body }: StoredFile, { status, headers }: Response): boolean => {
      if (status !== 206) {
        if (!isArchiveHead(body) || body.byteLength < lengthOf(body)) return false;
        this.#checkUnchanged(editionOf(body.slice(0, HEAD_LENGTH)), this.#edition);
        this.#whole = body;
        return true;
      }

      etag = headers.get('etag')?.replace(/^W\/.*/, '') || undefined;
      if (offset === 0)
        return isArchiveHead(body) && body.byteLength >= Math.min(length, lengthOf(body));

      this.#checkUnchanged(etag, this.#head.etag);
      const start = /^bytes (\d+)-/.exec(headers.get('content-range') ?? '')?.[1];
      return body.byteLength === length && Number(start ?? offset) === offset;
    };

    const { body } = await this.#get({
      url: this.#url,
      options: { ...this.#options, headers: { ...this.#options.headers, range } },
      label: 'A part of the archive',
      limit: Math.max(length, MOST_WHOLE),
      isSound,
    });
    const part = body === this.#whole ? cut(body) : body;
    return { body: part, type: '', ...(offset === 0 && { etag }) };
  }

  #checkUnchanged(now: string | undefined, before: string | undefined): void {
    if (!now || !before || now === before) return;
    const message = `The archive on ${new URL(this.#url).host} changed while it was read. Download the area again.`;
    throw new GeoError('source-changed', message);
  }
}
