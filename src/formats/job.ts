import type { Feature, Geometry, Position } from 'geojson';
import { GeoError, quote } from '../base/error.js';
import { MAX_DEPTH } from '../base/plain-data.js';
import { nextTask, runInSlices, type Work } from '../base/slices.js';
import { featureProblem } from '../geo/geojson.js';
import type { Crs } from './crs/crs.js';
import { FeatureBatch } from './feature-batch.js';
import type { ReadOptions, ReadWarning } from './types.js';
import { Warnings } from './warnings.js';

/** Milliseconds between two reports of progress. */
const PROGRESS_GAP = 100;

/** Bytes. A larger file reports at once, however quickly the machine gets through its first pass. */
const LARGE = 2 ** 24;

/** Milliseconds of short runs in a row, after which the next one waits for a turn. */
const LONGEST_STRETCH = 16;

/** Problems that, in most of a file, mean that all of it is misunderstood. The rest would land wrong. */
const MISUNDERSTANDINGS: [pattern: RegExp, code: string][] = [
  [/ swapped/, 'swapped-coordinates'],
  [/set crs/, 'needs-crs'],
];

export function ringClosed(ring: Position[]): Position[] {
  const first = ring[0];
  const last = ring[ring.length - 1];
  return !first || (first[0] === last[0] && first[1] === last[1]) ? ring : [...ring, [...first]];
}

/** Whether the rows are to be placed by name, even if they have coordinates. */
export const asksForPlaces = ({ places, placeColumn }: ReadOptions): boolean =>
  Boolean(places?.trim() || placeColumn?.trim());

/** What a reply says of itself when it is not all that its server has. */
export interface ReplyPart {
  /** The features that came, good or bad, and those that there are. */
  count: number;
  total?: number;
  /** The address of the next page, which may be relative. */
  next?: string;
  isCapped: boolean;
  /** The message of the warning that says so. */
  warning: string;
}

export interface BatchResult {
  data: FeatureBatch;
  warnings: ReadWarning[];
  format: string;
  part?: ReplyPart;
}

/** The reading of one file: its options, and what has come of it so far. */
export class ReadJob {
  readonly options: ReadOptions;
  warnings = new Warnings();
  batch = new FeatureBatch();
  /** Set when the file's coordinates are not WGS 84. */
  crs: Crs | undefined;
  part: ReplyPart | undefined;

  readonly #misunderstood = new Map<string, { count: number; cause: string; line?: number }>();
  #reported = performance.now();
  #hasReported = false;
  #paused = performance.now();

  constructor(options: ReadOptions) {
    this.options = options;
  }

  async run<Result>(work: Work<Result>): Promise<Result> {
    await this.pause();
    return runInSlices(work, this.options.signal);
  }

  /** Gives the page a turn if it is due one. Many short runs, as for the files of a zip, need that too. */
  async pause(): Promise<void> {
    if (performance.now() - this.#paused < LONGEST_STRETCH) return;
    await nextTask();
    this.#paused = performance.now();
    this.options.signal?.throwIfAborted();
  }

  progress(loaded: number, total: number): void {
    const isFirstOfLarge = !this.#hasReported && total > LARGE;
    if (!isFirstOfLarge && performance.now() - this.#reported < PROGRESS_GAP) return;
    this.#hasReported = true;
    this.#reported = performance.now();
    this.options.onProgress?.({ loaded, total });
  }

  /**
   * Loads the coordinate system of the `crs` option, or else the one that the file declares.
   * `samples` are positions as the file writes them, which may contradict the system.
   */
  async useCrs(declared?: string, samples: Position[] = [], hasOwnOrder?: boolean): Promise<void> {
    const option = String(this.options.crs ?? '').trim();
    const name = option || declared;
    this.crs = undefined;
    if (!name) return;

    const { loadFileCrs } = await import('./crs/file-crs.js');
    try {
      const found = await loadFileCrs({ name, isOption: option !== '', samples, hasOwnOrder });
      this.crs = found.crs;
      if (found.warning) this.warnings.addFirst(found.warning);
    } catch (error) {
      if (!(error instanceof GeoError) || (option && error.code !== 'needs-crs')) throw error;
      const remedy = error.code === 'needs-crs' ? '' : ' The crs attribute overrides the file.';
      this.fail(error.code, error.message + remedy);
    }
  }

  /** Refuses the whole file. */
  fail(code: string, cause: string, line?: number): never {
    const name = this.options.name || 'The file';
    throw new GeoError(code, line ? `${name}, line ${line}: ${cause}` : `${name}: ${cause}`);
  }

  /** Notes that a row, a point or a feature was left out. */
  skip(what: string, cause: string, line?: number): void {
    this.warnings.add(`${what} was skipped. ${cause}`, line);

    const code = MISUNDERSTANDINGS.find(([pattern]) => pattern.test(cause))?.[1];
    if (!code) return;
    const tally = this.#misunderstood.get(code) ?? { count: 0, cause, line };
    this.#misunderstood.set(code, { ...tally, count: tally.count + 1 });
  }

  /** Converts, checks and keeps a feature that the reader owns. `lineOf` is asked only for a bad one. */
  add(feature: Feature, lineOf: () => number | undefined, what = 'A feature'): void {
    if (this.admit(feature, lineOf, what)) this.batch.add(feature);
  }

  /** `add` without the keeping. Returns `false` for a feature that was skipped. */
  admit(feature: Feature, lineOf: () => number | undefined, what = 'A feature'): boolean {
    let problem: string | undefined;
    try {
      if (feature?.geometry) this.#convert(feature.geometry, 0);
      if (feature?.geometry && isEmpty(feature.geometry))
        Object.assign(feature, { geometry: null });
      problem = featureProblem(feature);
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      problem = error.message;
    }
    if (problem) {
      this.skip(what, problem, this.warnings.isFull ? undefined : lineOf());
      return false;
    }

    // A box in the file's own coordinates would be wrong beside the converted ones.
    if (this.crs) delete feature.bbox;
    feature.properties ??= {};
    if (feature.geometry === undefined) Object.assign(feature, { geometry: null });
    return true;
  }

  /** The result. It refuses a file in which projected or swapped coordinates outnumber the good ones. */
  finish(format: string): BatchResult {
    for (const [code, { count, cause, line }] of this.#misunderstood) {
      if (count > this.batch.size) this.fail(code, cause, line);
    }
    return { data: this.batch, warnings: this.warnings.list(), format, part: this.part };
  }

  /** Into WGS 84, with closed rings. What is malformed is left for the check to name. */
  #convert(geometry: Geometry, nesting: number): void {
    if (geometry?.type === 'GeometryCollection') {
      if (!Array.isArray(geometry.geometries) || nesting > MAX_DEPTH) return;
      for (const member of geometry.geometries) this.#convert(member, nesting + 1);
      return;
    }
    if (!Array.isArray(geometry?.coordinates)) return;

    let first: unknown = geometry.coordinates;
    while (Array.isArray(first)) first = first[0];
    if (typeof first === 'string') toNumbers(geometry.coordinates);

    if (this.crs) {
      delete geometry.bbox;
      this.#unproject(geometry.coordinates, this.crs);
    }
    if (geometry.type !== 'Polygon' && geometry.type !== 'MultiPolygon') return;

    const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
    for (const rings of polygons) {
      for (let i = 0; Array.isArray(rings) && i < rings.length; i++) {
        const ring = rings[i];
        const hasEnds = Array.isArray(ring) && Array.isArray(ring[0]) && Array.isArray(ring.at(-1));
        if (hasEnds && ring.length > 2) rings[i] = ringClosed(ring);
      }
    }
  }

  #unproject(coordinates: unknown[], crs: Crs): void {
    const [x, y] = coordinates;
    if (typeof x !== 'number' || typeof y !== 'number') {
      for (const item of coordinates) if (Array.isArray(item)) this.#unproject(item, crs);
      return;
    }

    const position = crs.toLonLat([x, y]);
    if (!position)
      throw new GeoError('invalid-position', `${quote([x, y])} lies outside ${crs.name}.`);
    [coordinates[0], coordinates[1]] = position;
  }
}

/** Scripts that take coordinates from a database often write them in quotes. */
function toNumbers(list: unknown[]): void {
  list.forEach((item, i) => {
    if (Array.isArray(item)) toNumbers(item);
    else if (typeof item === 'string' && /^\s*-?\d+(\.\d+)?\s*$/.test(item)) list[i] = Number(item);
  });
}

function isEmpty(geometry: Geometry): boolean {
  const parts = geometry.type === 'GeometryCollection' ? geometry.geometries : geometry.coordinates;
  return Array.isArray(parts) && parts.length === 0;
}
