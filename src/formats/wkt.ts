import type { Geometry, Position } from 'geojson';
import { GeoError, quote } from '../base/error.js';
import { MAX_DEPTH } from '../base/plain-data.js';
import type { Work } from '../base/slices.js';
import type { ReadJob } from './job.js';
import { lineFinder } from './lines.js';
import type { ReadFormat } from './types.js';

/** The GeoJSON type of each keyword, and how many lists lie around a position. */
const TYPES = new Map<string, [type: Geometry['type'], depth: number]>([
  ['POINT', ['Point', 1]],
  ['MULTIPOINT', ['MultiPoint', 1]],
  ['LINESTRING', ['LineString', 1]],
  ['MULTILINESTRING', ['MultiLineString', 2]],
  ['POLYGON', ['Polygon', 2]],
  ['MULTIPOLYGON', ['MultiPolygon', 3]],
  ['GEOMETRYCOLLECTION', ['GeometryCollection', 0]],
]);

const KEYWORD = new RegExp(
  `\\s*(?:SRID=\\d+\\s*;\\s*)?(${[...TYPES.keys()].join('|')})\\s*(ZM|Z|M)?`,
  'iy',
);
const NUMBER = /\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\d.])/iy;
const [OPEN, CLOSE, COMMA, EMPTY] = [/\s*\(/y, /\s*\)/y, /\s*,/y, /\s*EMPTY/iy];

/** Reads geometries one after the other from an offset in a text. */
class WktCursor {
  offset = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.#text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  refuse(expected: string): never {
    const found = this.#text
      .slice(this.offset, this.offset + 24)
      .trim()
      .split('\n')[0];
    throw new GeoError(
      'invalid-wkt',
      `The WKT is broken: expected ${expected}, and found ${found ? quote(found) : 'its end'}.`,
    );
  }

  geometry(nesting = 0): Geometry | null {
    if (nesting > MAX_DEPTH)
      throw new GeoError('too-deep', `The WKT nests more than ${MAX_DEPTH} deep.`);

    const [, keyword, axes = ''] = this.take(KEYWORD) ?? [];
    const [type, depth] =
      TYPES.get(keyword?.toUpperCase()) ?? this.refuse('POINT, LINESTRING, POLYGON or the like');
    if (this.take(EMPTY)) return null;
    if (type === 'GeometryCollection') {
      return {
        type,
        geometries: this.#list(() => this.geometry(nesting + 1)).filter(
          (member) => member !== null,
        ),
      };
    }

    // A measure is no altitude.
    const length = axes.toUpperCase() === 'M' ? 2 : 3;
    const nested = (left: number): unknown[] =>
      left > 0 ? this.#list(() => nested(left - 1)) : this.#position(length);
    const coordinates = nested(depth);
    if (type === 'Point' && coordinates.length > 1) this.refuse('one position in a POINT');

    // The cast holds because the lists are as deep as the type asks.
    return { type, coordinates: type === 'Point' ? coordinates[0] : coordinates } as Geometry;
  }

  #list<Item>(read: () => Item): Item[] {
    if (!this.take(OPEN)) this.refuse('"("');
    const items = [read()];
    while (this.take(COMMA)) items.push(read());
    return this.take(CLOSE) ? items : this.refuse('"," or ")"');
  }

  /** In a MULTIPOINT, each position may have brackets of its own. */
  #position(length: number): Position {
    const hasBrackets = this.take(OPEN);
    const numbers: number[] = [];
    for (let match; numbers.length < 4 && (match = this.take(NUMBER));)
      numbers.push(Number(match[0]));

    if (numbers.length < 2) this.refuse('a number');
    if (hasBrackets && !this.take(CLOSE)) this.refuse('")"');
    return numbers.slice(0, length);
  }
}

/** One geometry that fills a text. `null` if it is empty. */
export function parseWkt(text: string): Geometry | null {
  const cursor = new WktCursor(text);
  const geometry = cursor.geometry();
  return cursor.take(/\s*$/y) ? geometry : cursor.refuse('its end');
}

/** The code in the first `SRID=…;` of extended WKT. */
export function sridOf(text: string): string | undefined {
  return /SRID=([1-9]\d*)\s*;/i.exec(text.slice(0, 2 ** 16))?.[1];
}

function* readGeometries(text: string, job: ReadJob): Work {
  const cursor = new WktCursor(text);
  const lineAt = lineFinder(text);

  for (let count = 1; cursor.take(/[\s;,]*/y) && cursor.offset < text.length; count++) {
    const start = cursor.offset;
    try {
      const geometry = cursor.geometry();
      if (geometry) job.add({ type: 'Feature', properties: {}, geometry }, () => lineAt(start));
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      if (error.code === 'too-deep') job.fail(error.code, error.message, lineAt(start));
      job.skip('A geometry', error.message, lineAt(start));

      // On to the next line that starts with a word.
      cursor.offset = start;
      cursor.take(/[^]*?(?:\n(?=[ \t]*[a-z])|$)/iy);
    }
    if (count % 16 === 0) yield job.progress(cursor.offset, text.length);
  }
}

/** A file of geometries, one after the other. */
export async function readWkt(text: string, job: ReadJob): Promise<ReadFormat> {
  await job.useCrs(sridOf(text));
  await job.run(readGeometries(text, job));
  return 'wkt';
}
