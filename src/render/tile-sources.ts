import type {
  RasterSourceSpecification,
  VectorSourceSpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { Observable } from 'rxjs';

/** Rows count from the north, whatever the server does. */
export type TileId = [z: number, x: number, y: number];

/** What to show in a tile's place. */
export interface ShownTile<Content> {
  /** `null` if there is nothing. */
  content: Content | null;
  /** The tile itself, or an ancestor that stands in for it. */
  from: TileId;
}

interface Tiles<Spec> {
  /** A MapLibre source with absolute addresses. An archive is `pmtiles://` and its address. */
  readonly spec: Spec;
  /** A tile's bytes, through the map's pipeline and with the source's headers. `null` if missing. */
  read(tile: TileId): Promise<ArrayBuffer | null>;
}

export interface RasterTiles extends Tiles<RasterSourceSpecification> {
  /** The tile as a picture, or the part of an ancestor that stands in for it. It never fails. */
  picture(tile: TileId): Promise<ImageBitmapSource | null>;
}

export interface VectorTiles extends Tiles<VectorSourceSpecification> {
  /** `read` that never fails: it emits a stand-in, and the tile itself if a retry brings it. */
  watch(tile: TileId): Observable<ShownTile<ArrayBuffer>>;
}

export function isVectorTiles(data: unknown): data is VectorTiles {
  return typeof Reflect.get(Object(data), 'watch') === 'function';
}
