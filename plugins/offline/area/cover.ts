import { EARTH_RADIUS, mercatorLatitude, mercatorY, type Box } from '../../../src/geo/index.js';
import type { Shape } from './definition.js';
import { RADIANS, ringsOf } from './rings.js';

type Span = [from: number, to: number];

/** Neighbouring tiles of one row. Both ends are included. */
export type Run = [y: number, fromX: number, toX: number];

interface Edge {
  north: number;
  south: number;
  /** The longitudes of those two ends. */
  top: number;
  bottom: number;
  /** 1 where the shape begins, seen from the west, and -1 where it ends. */
  winding: number;
}

/** Degrees, about 0.1 mm. A shape that ends on a tile's side does not take the next tile. */
const HAIR = 1e-9;

/** The slices in which a surface is summed, and the corners up to which each begins a slice too. */
const SLICES = 400;
const FEW_CORNERS = 2000;

function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1] + HAIR) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}

/** The same longitudes, from -180 to 180. */
function wrapped(spans: Span[]): Span[] {
  const pieces = merged(spans).flatMap(([from, to]): Span[] => {
    if (to - from >= 360) return [[-180, 180]];

    const shift = 360 * Math.floor((from + 180) / 360);
    const piece: Span = [from - shift, Math.min(180, to - shift)];
    return to - shift > 180 ? [piece, [-180, to - shift - 360]] : [piece];
  });
  return merged(pieces);
}

const longitudeOn = ({ north, south, top, bottom }: Edge, latitude: number): number =>
  top + ((bottom - top) * (north - latitude)) / (north - south);

function insideAt(edges: Edge[], latitude: number): Span[] {
  const crossings = edges
    .filter(({ north, south }) => north > latitude && south <= latitude)
    .map((edge) => [longitudeOn(edge, latitude), edge.winding])
    .sort((a, b) => a[0] - b[0]);

  const spans: Span[] = [];
  let depth = 0;
  crossings.forEach(([longitude, winding], i) => {
    if (depth > 0) spans.push([crossings[i - 1][0], longitude]);
    depth += winding;
  });
  return spans;
}

/** The longitudes that an edge passes between two latitudes. */
function reachOf(edge: Edge, south: number, north: number): Span {
  const a = edge.north > north ? longitudeOn(edge, north) : edge.top;
  const b = edge.south < south ? longitudeOn(edge, south) : edge.bottom;
  return a < b ? [a, b] : [b, a];
}

function rowOf(latitude: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(mercatorY(latitude) * count)));
}

/** The north side of a row. The outermost rows stand for the poles too. */
function latitudeOf(row: number, count: number): number {
  if (row === 0 || row === count) return row === 0 ? 90 : -90;
  return mercatorLatitude(row / count);
}

function columnsOf(spans: Span[], count: number): Span[] {
  const columns = spans.map(([west, east]): Span => [
    Math.floor(((west + HAIR + 180) / 360) * count),
    Math.ceil(((east - HAIR + 180) / 360) * count),
  ]);
  return merged(columns.filter(([from, to]) => from < to));
}

/** What a shape covers. It is swept from north to south, so the cost goes by rows and not by tiles. */
export class Cover {
  /** The northernmost first. */
  readonly #edges: Edge[] = [];
  /** The stretches of latitude that have any of the shape, the northernmost first. */
  readonly #belts: Span[];

  constructor(shape: Shape) {
    for (const ring of ringsOf(shape)) {
      for (let i = 1; i < ring.length; i++) {
        const winding = ring[i][1] < ring[i - 1][1] ? 1 : -1;
        const [upper, lower] = winding > 0 ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
        const [[top, north], [bottom, south]] = [upper, lower];
        this.#edges.push({ north, south, top, bottom, winding });
      }
    }
    this.#edges.sort((a, b) => b.north - a.north);
    this.#belts = merged(this.#edges.map(({ south, north }) => [south, north])).reverse();
  }

  /** Square metres. Where parts overlap, they count once. */
  surface(): number {
    const isSimple = this.#edges.length <= FEW_CORNERS;
    const corners = isSimple ? this.#edges.flatMap(({ north, south }) => [north, south]) : [];
    const even = this.#belts.flatMap(([south, north]) => {
      const slices = Math.ceil(SLICES / this.#belts.length);
      return Array.from({ length: slices + 1 }, (_, i) => south + ((north - south) * i) / slices);
    });
    const cuts = [...new Set([...corners, ...even])].sort((a, b) => b - a);

    const edgesIn = this.#sweep();
    let sum = 0;
    for (let i = 1; i < cuts.length; i++) {
      const middle = (cuts[i - 1] + cuts[i]) / 2;
      const height = Math.sin(cuts[i - 1] * RADIANS) - Math.sin(cuts[i] * RADIANS);
      for (const [west, east] of wrapped(insideAt(edgesIn(middle, middle), middle)))
        sum += (east - west) * RADIANS * height;
    }
    return sum * EARTH_RADIUS ** 2;
  }

  /** The Web Mercator tiles of a level that meet the shape, and also `bounds`. Each comes once. */
  *runs(z: number, bounds: Box = [-180, -90, 180, 90]): Generator<Run> {
    const count = 2 ** z;
    const [west, south, east, north] = bounds;
    const allowed = columnsOf(wrapped([[west, east < west ? east + 360 : east]]), count);
    const [firstRow, lastRow] = [rowOf(north - HAIR, count), rowOf(south + HAIR, count)];

    for (const { y, spans } of this.#rows(z, firstRow, lastRow)) {
      for (const [from, to] of columnsOf(spans, count)) {
        for (const [left, right] of allowed) {
          if (from < right && to > left) yield [y, Math.max(from, left), Math.min(to, right) - 1];
        }
      }
    }
  }

  /** Boxes that together hold the shape, each at most as tall as a tile of this level. */
  *boxes(z: number): Generator<Box> {
    for (const { south, north, spans } of this.#rows(z, 0, Infinity)) {
      for (const [west, east] of spans) yield [west, south, east, north];
    }
  }

  *#rows(
    z: number,
    firstRow: number,
    lastRow: number,
  ): Generator<{ y: number; south: number; north: number; spans: Span[] }> {
    const count = 2 ** z;
    const edgesIn = this.#sweep();
    let y = firstRow;

    for (const [low, high] of this.#belts) {
      const end = Math.min(lastRow, rowOf(low, count));
      for (y = Math.max(y, rowOf(high, count)); y <= end; y++) {
        const [south, north] = [latitudeOf(y + 1, count) + HAIR, latitudeOf(y, count) - HAIR];
        const edges = edgesIn(south, north);
        const reaches = edges.map((edge) => reachOf(edge, south, north));
        yield {
          y,
          south: Math.max(south, this.#belts[this.#belts.length - 1][0]),
          north: Math.min(north, high),
          spans: wrapped(reaches.concat(insideAt(edges, (south + north) / 2))),
        };
      }
    }
  }

  /** A function that gives the edges in a band. Each band must lie south of the one before. */
  #sweep(): (south: number, north: number) => Edge[] {
    let active: Edge[] = [];
    let next = 0;
    return (south, north) => {
      while (this.#edges[next]?.north >= south) active.push(this.#edges[next++]);
      return (active = active.filter((edge) => edge.south <= north));
    };
  }
}
