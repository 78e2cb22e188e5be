// Polygons from a plain list of rings, as Shapefiles, Esri JSON and OpenStreetMap have them.
import Flatbush from 'flatbush';
import type { Geometry, Position } from 'geojson';

/** Twice the area. It is positive for a ring that runs counter-clockwise. */
function signedArea(ring: Position[]): number {
  const [x, y] = ring[0];
  let sum = 0;
  for (let i = 2; i < ring.length; i++)
    sum += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  return sum;
}

type Extent = [west: number, south: number, east: number, north: number];

function extentOf(ring: Position[]): Extent {
  const extent: Extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (const position of ring) {
    extent[0] = Math.min(extent[0], position[0]);
    extent[1] = Math.min(extent[1], position[1]);
    extent[2] = Math.max(extent[2], position[0]);
    extent[3] = Math.max(extent[3], position[1]);
  }
  return extent;
}

/** `undefined` for a position on the ring itself. */
function isInside([x, y]: Position, ring: Position[]): boolean | undefined {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [a, b] = [ring[j], ring[i]];
    if ((a[1] < y && b[1] < y) || (a[1] > y && b[1] > y)) continue;

    const side = (b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1]);
    if (side === 0 && (x - a[0]) * (x - b[0]) <= 0) return undefined;
    if (a[1] > y !== b[1] > y && side > 0 === b[1] > a[1]) inside = !inside;
  }
  return inside;
}

/** A hole may touch its shell, so the first position that does not decides. */
function liesIn(hole: Position[], shell: Position[]): boolean {
  for (const position of hole.slice(0, 8)) {
    const inside = isInside(position, shell);
    if (inside !== undefined) return inside;
  }
  return true;
}

/** With fewer shells than this, trying each is quicker than an index. */
const FEWEST_INDEXED = 32;

/** A longer shell that alone spans a hole is taken to hold it: a coast can have thousands of lakes. */
const LONGEST_TESTED = 2000;

/** Puts each hole into the smallest shell around it. One that is in none is a shell itself. */
export function nestRings(shells: Position[][], holes: Position[][]): Geometry | null {
  const polygons = shells.map((shell) => [shell]);
  const extents = holes.length > 0 ? shells.map(extentOf) : [];
  const sizes = extents.map(([west, south, east, north]) => (east - west) * (north - south));

  const index = extents.length >= FEWEST_INDEXED ? new Flatbush(extents.length) : undefined;
  if (index) for (const extent of extents) index.add(...extent);
  index?.finish();

  for (const hole of holes) {
    const [west, south, east, north] = extentOf(hole);
    const around = (index?.search(west, south, west, south) ?? [...extents.keys()])
      .filter((i) => extents[i][0] <= west && extents[i][1] <= south)
      .filter((i) => extents[i][2] >= east && extents[i][3] >= north)
      .sort((a, b) => sizes[a] - sizes[b]);

    const isSure = (i: number): boolean => i === around.at(-1) && shells[i].length > LONGEST_TESTED;
    const owner = around.find((i) => isSure(i) || liesIn(hole, shells[i]));
    if (owner === undefined) polygons.push([hole]);
    else polygons[owner].push(hole);
  }

  if (polygons.length > 1) return { type: 'MultiPolygon', coordinates: polygons };
  return polygons.length === 1 ? { type: 'Polygon', coordinates: polygons[0] } : null;
}

/** By Esri's rule, shells run clockwise and holes the other way. */
export function polygonsOf(given: Position[][]): Geometry | null {
  const rings = given.filter((ring) => ring.length > 0);
  const clockwise = rings.filter((ring) => !(signedArea(ring) > 0));
  const others = rings.filter((ring) => signedArea(ring) > 0);
  if (clockwise.length === 0 || others.length === 0) return nestRings(rings, []);

  // The widest ring cannot be a hole. If it runs like one, the writer followed GeoJSON's rule.
  const widest = (some: Position[][]): number =>
    some.reduce((most, ring) => Math.max(most, Math.abs(signedArea(ring))), 0);
  return widest(others) > widest(clockwise)
    ? nestRings(others, clockwise)
    : nestRings(clockwise, others);
}

/** One line, several, or none. */
export function lineStringsOf(given: Position[][]): Geometry | null {
  const lines = given.filter((line) => line.length > 0);
  if (lines.length > 1) return { type: 'MultiLineString', coordinates: lines };
  return lines.length === 1 ? { type: 'LineString', coordinates: lines[0] } : null;
}
