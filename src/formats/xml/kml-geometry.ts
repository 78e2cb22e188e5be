import type { Geometry, Position } from 'geojson';
import { GeoError, quote } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import { ringClosed } from '../job.js';
import type { TrackPoint } from '../track.js';
import { childOf, childrenOf, textOf, typed, type XmlNode } from './xml.js';

function toPosition(numbers: string[], text: string): Position {
  const position = numbers.slice(0, numbers[2] ? 3 : 2).map((part) => (part ? Number(part) : NaN));
  if (position.length >= 2 && position.every(Number.isFinite)) return position;
  throw new GeoError(
    'invalid-position',
    `${quote(text)} is not "longitude,latitude" with decimal points.`,
  );
}

/** Tuples have commas inside and spaces between them, but many files have spaces after the commas too. */
function positionsOf(node: XmlNode | undefined): Position[] {
  const tuples = (textOf(node, 'coordinates') ?? '')
    .split(/\s+/)
    .join(' ')
    .replace(/ ?, ?/g, ',')
    .split(' ');

  return tuples.filter(Boolean).flatMap((tuple) => {
    const numbers = tuple.replace(/,$/, '').split(',');
    if (numbers.length <= 3) return [toPosition(numbers, tuple)];

    // Some producers put a comma between the tuples as well. Four or five numbers are decimal commas.
    if (numbers.length % 3 !== 0 || !tuple.includes('.')) toPosition([], tuple);
    return Array.from({ length: numbers.length / 3 }, (_, i) =>
      toPosition(numbers.slice(3 * i, 3 * i + 3), tuple),
    );
  });
}

function polygonOf(node: XmlNode): Geometry[] {
  const ringsIn = (name: string): Position[][] =>
    childrenOf(node, name)
      .flatMap((boundary) => childrenOf(boundary, 'LinearRing').map(positionsOf))
      .filter((ring) => ring.length > 0)
      .map(ringClosed);

  const [outline, ...more] = ringsIn('outerBoundaryIs');
  if (!outline) return [];
  return [[outline, ...ringsIn('innerBoundaryIs')], ...more.map((ring) => [ring])].map(
    (coordinates) => ({ type: 'Polygon', coordinates }),
  );
}

/** The points, lines and polygons in a placemark or a `<MultiGeometry>`. */
export function shapesOf(parent: XmlNode): Geometry[] {
  return parent.children.flatMap((node): Geometry[] => {
    if (node.name === 'MultiGeometry') return shapesOf(node);
    if (node.name === 'Polygon') return polygonOf(node);
    if (!/^(Point|LineString|LinearRing)$/.test(node.name)) return [];

    const positions = positionsOf(node);
    if (positions.length === 0) return [];
    if (node.name === 'Point' || positions.length === 1)
      return [{ type: 'Point', coordinates: positions[0] }];
    return [
      {
        type: 'LineString',
        coordinates: node.name === 'LinearRing' ? ringClosed(positions) : positions,
      },
    ];
  });
}

/** Shapes of one kind become a multi-geometry, and mixed ones a collection. */
export function combine(shapes: Geometry[]): Geometry | null {
  if (shapes.length < 2) return shapes[0] ?? null;

  const { type } = shapes[0];
  if (type.startsWith('Multi') || shapes.some((shape) => shape.type !== type))
    return { type: 'GeometryCollection', geometries: shapes };

  // The cast holds because all are of one simple type.
  return {
    type: `Multi${type}`,
    coordinates: shapes.map((shape) => Reflect.get(shape, 'coordinates')),
  } as Geometry;
}

/** The points of each `<gx:Track>`. An empty `<gx:coord>` is a moment with no fix. */
export function tracksOf(parent: XmlNode): TrackPoint[][] {
  return parent.children.flatMap((node) => {
    if (node.name === 'MultiTrack' || node.name === 'MultiGeometry') return tracksOf(node);
    if (node.name !== 'Track') return [];

    const times = childrenOf(node, 'when');
    const lists = childrenOf(
      childOf(childOf(node, 'ExtendedData'), 'SchemaData'),
      'SimpleArrayData',
    );
    const points = childrenOf(node, 'coord').flatMap((coord, i): TrackPoint[] => {
      const text = textOf(coord);
      if (!text) return [];

      const values: TrackPoint['values'] = { times: textOf(times[i]) };
      for (const { attributes, children } of lists) {
        const value = textOf(children[i]);
        setOwn(
          values,
          attributes.name?.replace(/^heart_?rate$/i, 'heart') ?? 'values',
          value && typed(value),
        );
      }
      return [{ position: toPosition(text.split(/[\s,]+/), text), values }];
    });
    return points.length > 0 ? [points] : [];
  });
}
