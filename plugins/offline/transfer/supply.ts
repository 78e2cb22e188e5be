import type { TileId } from '../../../src/index.js';
import type { SourceDescription, TileSetDescription } from '../../tiles/index.js';
import { headKey, keyOf, type StoredFile } from '../storage/database.js';
import type { Files } from '../storage/store.js';
import type { Archive } from './archive.js';
import type { Order } from './client.js';
import { isHtml, isSound } from './soundness.js';

/** One file that an area needs. */
export interface Item {
  key: string;
  /** Bytes, where they are known without fetching it. */
  length?: number;
  /** Whether an area is complete without it. */
  isOptional?: boolean;
  load(): Promise<StoredFile>;
}

export type Get = (order: Order) => Promise<StoredFile>;

/** Gives the file of a tile, or nothing for one that an archive does not have. */
export type Locate = (tile: TileId) => Item | undefined | Promise<Item | undefined>;

/** Latin letters, with their accents. */
const GLYPH_RANGES = ['0-255', '256-511'];

const fileName = (url: string): string => new URL(url).pathname.split('/').at(-1) ?? '';

function fontsOf({ body }: StoredFile): string[] {
  try {
    const { layers } = JSON.parse(new TextDecoder().decode(body));
    return layers
      .map((layer: { layout?: Record<string, unknown> }) => layer.layout?.['text-font'])
      .map((font: unknown) => (Array.isArray(font) && font[0] === 'literal' ? font[1] : font))
      .filter((font: unknown) => Array.isArray(font) && /^[A-Z]/.test(font[0]))
      .map(String);
  } catch {
    // It is a document of another kind.
    return [];
  }
}

/** The files of one source, and how to fetch each. */
export class Supply {
  /** What tells the map where its tiles and icons are. These change together or not at all. */
  readonly documents: Files = new Map();
  readonly sets: TileSetDescription[];

  readonly #source: SourceDescription;
  readonly #get: Get;
  readonly #archives = new Map<TileSetDescription, Archive>();

  constructor(source: SourceDescription, get: Get) {
    this.#source = source;
    this.#get = get;
    this.sets = source.tiles;
  }

  /** `known` gives a copy that spares a request. `isPinned` says that the tiles follow from the map's. */
  async open(
    known: (key: string, isPinned: boolean) => Promise<StoredFile | undefined>,
  ): Promise<void> {
    const documents = this.sets.length > 0 ? this.#resources() : [];
    for (const { url, kind } of documents) {
      const sheet = url.replace(/\.json(?=\?|$)/, '.png');
      const isSprite = sheet !== url && documents.some((other) => other.url === sheet);
      const { key, load } = this.#resource(url, kind);
      this.documents.set(key, (await known(key, kind === 'style' && !isSprite)) ?? (await load()));
    }
    await this.openArchives((key) => known(key, false));
  }

  async openArchives(known: (key: string) => Promise<StoredFile | undefined>): Promise<void> {
    for (const set of this.sets) {
      if (!set.archive) continue;

      const { Archive } = await import('./archive.js');
      const options = this.#source.requestOptions(set.archive, 'tile');
      const archive = new Archive(set.archive, options, this.#get);
      const key = headKey(set.archive);
      this.documents.set(key, await archive.open(await known(key)));
      this.#archives.set(set, archive);
    }
  }

  /** The data files and icons of a source with no tiles, and the glyphs of a style. */
  files(): Item[] {
    const resources = this.sets.length > 0 ? [] : this.#resources();
    return [...resources.map(({ url, kind }) => this.#resource(url, kind)), ...this.#glyphs()];
  }

  /** `keep` gets the parts of an archive that are not tiles, and gives their bytes. */
  async locator(
    set: TileSetDescription,
    keep: (item: Item) => Promise<StoredFile>,
  ): Promise<Locate> {
    const reader = await this.#archives.get(set)?.reader(keep);
    if (reader?.metadata) await keep(reader.metadata);
    if (reader) return reader.locate;

    return (tile) => {
      const url = set.url?.(...tile);
      if (!url) return undefined;

      const order: Order = {
        url,
        options: this.#source.requestOptions(url, 'tile'),
        label: `The tile ${tile.join('/')}`,
        mayBeAbsent: true,
        isSound: ({ body, type }) => isSound(set.type, body, type),
      };
      return { key: keyOf(url), load: () => this.#get(order) };
    };
  }

  #resources(): SourceDescription['resources'] {
    return this.#source.resources.filter(({ url }) => url.startsWith('http'));
  }

  #resource(url: string, kind: string): Item {
    const name = fileName(url);
    const order: Order = {
      url,
      options: this.#source.requestOptions(url, kind),
      label: /\.\w{2,8}$/.test(name) ? `The file ${name}` : `The ${kind} file`,
      isSound: ({ body, type }) => isSound(kind, body, type),
    };
    return { key: keyOf(url), load: () => this.#get(order) };
  }

  /** The map draws labels in the device's fonts, so glyphs that cannot be had leave an area whole. */
  #glyphs(): Item[] {
    const { glyphs } = this.#source;
    if (!glyphs?.startsWith('http')) return [];

    return [...new Set([...this.documents.values()].flatMap(fontsOf))].flatMap((font) =>
      GLYPH_RANGES.map((range) => {
        const url = glyphs.replace('{fontstack}', font).replace('{range}', range);
        const order: Order = {
          url,
          options: this.#source.requestOptions(url, 'tile'),
          label: 'A range of glyphs',
          isOptional: true,
          isSound: ({ body }) => !isHtml(body),
        };
        return { key: keyOf(url), isOptional: true, load: () => this.#get(order) };
      }),
    );
  }
}
