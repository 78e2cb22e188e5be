// The geometries of GML 2 and 3. Their numbers stay in the file's own order of axes.
import type { Geometry, Position } from 'geojson';
import { GeoError, quote } from '../../base/error.js';
import { alongArcs, joinLines } from '../arcs.js';
import { combine } from './kml-geometry.js';
import { childOf, type XmlNode } from './xml.js';

const LINE = /^(LineString|LinearRing|LineStringSegment|GeodesicString|Geodesic)$/;
const ARC = /^(Arc|ArcString|Circle)$/;
const CHAIN = /^(Curve|Ring|CompositeCurve|OrientableCurve)$/;
const POLYGON = /^(Polygon|PolygonPatch|Triangle|Rectangle)$/;
const GROUP =
  /^(Multi(Point|LineString|Curve|Polygon|Surface|Geometry|Solid)|(Composite|Orientable|Polyhedral|Triangulated)?Surface|Tin|(Composite)?Solid|Shell)$/;

export function isGeometry({ name, children }: XmlNode): boolean {
  const isShape = /^(Point|Envelope|Box)$/.test(name);
  return (
    children.length > 0 &&
    (isShape || [LINE, CHAIN, POLYGON, GROUP].some((kind) => kind.test(name)))
  );
}

function refuse(cause: string): never {
  throw new GeoError('invalid-position', cause);
}

function toPosition(parts: string[]): Position {
  const position = parts.slice(0, 3).map((part) => (part ? Number(part) : NaN));
  if (position.length >= 2 && position.every(Number.isFinite)) return position;
  return refuse(`${quote(parts.join(' '))} is not a position.`);
}

/** Numbers for each position of a list, by its own word or that of an element around it. */
function dimensionOf(list: XmlNode, numbers: number): number {
  for (let node: XmlNode | undefined = list; node; node = node.parent) {
    const envelope = childOf(childOf(node, 'boundedBy'), 'Envelope')?.attributes;
    const { srsDimension, dimension, count } = node.attributes;
    const said = Number(srsDimension ?? dimension) || (node === list && numbers / Number(count));
    if (said) return said;
    if (envelope?.srsDimension === '3' && numbers % 3 === 0) return 3;
    if (/\D(4979|4937|7415)$/.test(node.attributes.srsName ?? '') && numbers % 3 === 0) return 3;
  }
  return numbers % 2 === 0 ? 2 : 3;
}

/** Numbers with spaces between them, as positions. */
export function positionsIn(text: string, dimension: (numbers: number) => number): Position[] {
  const parts = text.split(/[\s,]+/).filter(Boolean);
  const size = dimension(parts.length);
  if (!Number.isInteger(size) || size < 2 || parts.length % size !== 0)
    refuse(`${parts.length} numbers do not make whole positions.`);
  return Array.from({ length: parts.length / size }, (_, i) =>
    toPosition(parts.slice(i * size, (i + 1) * size)),
  );
}

function positionsOf(parent: XmlNode): Position[] {
  return parent.children.flatMap((node) => {
    const { name, attributes } = node;
    const text = node.text.trim();

    if (name === 'posList') return positionsIn(text, (numbers) => dimensionOf(node, numbers));
    if (/^(pos|lowerCorner|upperCorner)$/.test(name))
      return text ? [toPosition(text.split(/\s+/))] : [];
    if (name === 'coord') return [toPosition(node.children.map((axis) => axis.text.trim()))];
    if (name !== 'coordinates')
      return /^(pointProperty|pointRep|Point)$/.test(name) ? positionsOf(node) : [];

    const { cs = ',', ts = ' ', decimal = '.' } = attributes;
    const tuples = ts.trim() ? text.split(ts) : text.replaceAll(`${cs} `, cs).split(/\s+/);
    return tuples.filter(Boolean).map((tuple) =>
      toPosition(
        tuple
          .trim()
          .split(cs)
          .map((part) => part.replace(decimal, '.')),
      ),
    );
  });
}

/** The geometries inside the property elements of another. */
function membersOf(
  node: XmlNode,
  wrapper = /Members?$|^(segments|patches|\w+Patches|base\w+|exterior)$/,
): XmlNode[] {
  return node.children
    .filter(({ name }) => wrapper.test(name))
    .flatMap(({ children, attributes }) =>
      children.length === 0 && attributes['xlink:href']
        ? refuse('Its shape is a link to another. Ask the server to resolve links.')
        : children,
    );
}

/** Two arcs that make the whole circle through three positions. */
function closeCircle([a, b, c]: Position[]): Position[] {
  // The second arc leads back through the point of the circle that is midway between its ends.
  const [ax, ay, bx, by] = [a[0] - c[0], a[1] - c[1], b[0] - c[0], b[1] - c[1]];
  const [first, second, cross] = [ax * ax + ay * ay, bx * bx + by * by, 2 * (ax * by - ay * bx)];
  const [x, y] = [(first * by - second * ay) / cross, (second * ax - first * bx) / cross];
  const reach = (Math.hypot(x, y) / Math.sqrt(first)) * Math.sign(cross);
  return [a, b, c, [c[0] + x + ay * reach, c[1] + y - ax * reach], a];
}

function lineOf(node: XmlNode): Position[] {
  if (LINE.test(node.name)) return positionsOf(node);
  if (ARC.test(node.name)) {
    const points = positionsOf(node);
    if (points.length < 3) refuse('An arc needs three positions.');
    return alongArcs(node.name === 'Circle' ? closeCircle(points) : points);
  }
  if (!CHAIN.test(node.name)) refuse(`A <${node.name}> is not read. Ask for straight lines.`);

  const line = joinLines(membersOf(node).map(lineOf));
  return node.attributes.orientation === '-' ? line.reverse() : line;
}

function shapesOf(node: XmlNode): Geometry[] {
  const { name } = node;
  if (GROUP.test(name)) return membersOf(node).flatMap(shapesOf);
  if (name === 'Point')
    return positionsOf(node).map((coordinates) => ({ type: 'Point', coordinates }));
  if (name === 'Envelope' || name === 'Box') return [boxOf(positionsOf(node))];

  if (POLYGON.test(name)) {
    const rings = [/^(exterior|outerBoundaryIs)$/, /^(interior|innerBoundaryIs)$/]
      .flatMap((side) => membersOf(node, side).map(lineOf))
      .filter((ring) => ring.length > 0);
    return rings.length > 0 ? [{ type: 'Polygon', coordinates: rings }] : [];
  }
  const coordinates = lineOf(node);
  return coordinates.length > 0 ? [{ type: 'LineString', coordinates }] : [];
}

/** The polygon between two corners. */
export function boxOf([low, high]: Position[]): Geometry {
  if (!high) refuse('A box needs two corners.');
  const ring = [low[0], high[0], high[0], low[0]].map((x, i) => [x, i < 2 ? low[1] : high[1]]);
  return { type: 'Polygon', coordinates: [[...ring, [...ring[0]]]] };
}

/** Throws a `GeoError` for a geometry that cannot be read. */
export function geometryOf(node: XmlNode): Geometry | null {
  if (node.name === 'MultiGeometry') {
    const geometries = membersOf(node).flatMap((member) => geometryOf(member) ?? []);
    return { type: 'GeometryCollection', geometries };
  }

  const shapes = shapesOf(node);
  if (shapes.length !== 1 || !node.name.startsWith('Multi')) return combine(shapes);

  // The cast holds because `shapesOf` gives only points, lines and polygons.
  const [{ type }] = shapes;
  return { type: `Multi${type}`, coordinates: [Reflect.get(shapes[0], 'coordinates')] } as Geometry;
}

/** The system that a geometry names, be it on itself or on its first part. */
export function srsNameOf(node: XmlNode | undefined): string | undefined {
  return node && (node.attributes.srsName ?? srsNameOf(node.children.find(isPart)));
}

const isPart = ({ name }: XmlNode): boolean => !/^(name|description|identifier)$/.test(name);
