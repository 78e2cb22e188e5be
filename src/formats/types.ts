import type { FeatureCollection } from 'geojson';
import type { FeatureBatch, PlacedBy } from './feature-batch.js';
import type { Grid } from './table/grid.js';

/** Something in a file that was skipped or repaired. */
export interface ReadWarning {
  /** The cause, as a sentence that starts with the line if there is one. */
  message: string;
  /** Counted from 1. */
  line?: number;
}

/** The name of a built-in format, or of one that was added. */
export type ReadFormat =
  | 'geojson'
  | 'topojson'
  | 'gpx'
  | 'kml'
  | 'kmz'
  | 'nmea'
  | 'csv'
  | 'xlsx'
  | 'ods'
  | 'html'
  | 'spreadsheetml'
  | 'json'
  | 'wkt'
  | (string & {});

/** @internal What a reader sees on its way, for a tool in which a file is put right. */
export interface Onlooker {
  /** The sheets, tables or layers that there are. */
  layers(names: string[]): void;
  /** The cells of a table that is tried. The last is the one that was read, or refused. */
  table(grid: Grid, headers: string[]): void;
  /** What the name in a line may have meant. */
  candidates(line: number, names: string[]): void;
}

export interface ReadOptions {
  /** The file's name or address, for messages. The content decides the format. */
  name?: string;
  /** The coordinate system of the file: an EPSG code or a proj4 string. The default is WGS 84. */
  crs?: string;
  /** The header of a spreadsheet's latitude or northing column. */
  latColumn?: string;
  /** The header of a spreadsheet's longitude or easting column. */
  lonColumn?: string;
  /** The column that identifies a row, in any letter case. A repeated value gives a warning. */
  idColumn?: string;
  /** The sheet, table or layer to read, of a file that has several. */
  sheet?: string;
  /** For rows with no coordinates: `countries`, `regions`, `cities`, or the address of a file of shapes. */
  places?: string;
  /** The column that names each row's place. */
  placeColumn?: string;
  /** The property of the shapes in `places` that this column matches. */
  placeKey?: string;
  /** Gives a row that names an area a point inside it, and not its outline. */
  asPoints?: boolean;
  /** @internal Fetches and reads the file that `places` names. */
  readPlaces?(url: string): Promise<FeatureBatch>;
  /** @internal */
  onlooker?: Onlooker;
  /** The encoding of a text file, as a server's reply gives it. */
  charset?: string;
  signal?: AbortSignal;
  /** Called now and then while a large file is read, with characters done and in all. */
  onProgress?(progress: { loaded: number; total: number }): void;
}

export interface ReadResult {
  /** In WGS 84. Every feature is valid, though some may have no geometry. */
  data: FeatureCollection;
  warnings: ReadWarning[];
  format: ReadFormat;
  /** Set if the rows had no coordinates, and were placed by name. */
  placedBy?: PlacedBy;
}

export type ReadInput = string | ArrayBuffer | ArrayBufferView | Blob;

export type WriteFormat = 'geojson' | 'gpx' | 'kml' | 'csv' | 'nmea';
