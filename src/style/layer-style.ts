/** A value of a style that comes from one property of each feature. */
export interface ColumnRule<Value> {
  readonly column: string;
  valueOf(value: unknown): Value;
  /** The same in the MapLibre style language. `convert` writes each colour that it can give. */
  express(convert: (color: string) => unknown): unknown;
}

/**
 * The simple look of a described layer. Colours are CSS colours, and sizes are CSS pixels. What
 * is left out comes from a feature's simplestyle properties, or else from the default.
 */
export interface SimpleStyle {
  /** Lines, outlines and points. */
  color?: string;
  /** The inside of polygons. The default is a light wash of `color`. */
  fill?: string;
  width?: number;
  radius?: number;
  /** They come before all of the above, except that `color` and `width` still make the outlines of areas. */
  colorBy?: ColumnRule<string>;
  /** Its values are shares of the largest circle's area, or of the widest line. */
  sizeBy?: ColumnRule<number>;
}

/** A layer of a MapLibre style, without its `source`. It counts zoom as MapLibre does: ours − 1. */
export interface StyleLayer {
  id: string;
  type: string;
  'source-layer'?: string;
  minzoom?: number;
  maxzoom?: number;
  filter?: unknown;
  paint?: Record<string, unknown>;
  layout?: Record<string, unknown>;
}

export interface LayerStyle extends SimpleStyle {
  /** They replace the simple look. */
  layers?: StyleLayer[];
  /** For the simple look: a MapLibre filter, in MapLibre's zoom. */
  filter?: unknown;
  /** For the simple look: the layers of vector tiles to draw. */
  sourceLayers?: string[];
  /** Marks the features that have one of these states. */
  highlight?: { states: ('hover' | 'selected')[]; color: string };
}
