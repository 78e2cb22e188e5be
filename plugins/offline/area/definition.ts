// What a caller may give as an area, and the one form in which it is kept.
import type { GeoJSON, Geometry } from 'geojson';
import {
  BoxBuilder,
  checkPosition,
  GeoError,
  Rectangle,
  type Area,
  type Box,
  type Path,
  type Position,
} from '../../../src/geo/index.js';
import { quote } from '../../../src/index.js';

/** A part of the world and its zooms. Several shapes may be given together. */
export interface OfflineArea {
  /** What `list()` and `delete()` know it by. Given with no shape, it stands for the saved area. */
  name?: string;
  /** One box, or a list of boxes. */
  bbox?: Box | Box[];
  /** An outline, GeoJSON with polygons, or a `Polygon`, `Circle` or `Rectangle`. */
  polygon?: Position[] | GeoJSON | Area;
  /** The middle of a corridor: positions, GeoJSON with lines, or a `Path`. */
  path?: Position[] | GeoJSON | Path;
  /** Metres to each side of `path`. The default is 500. */
  radius?: number;
  /** The default is 0. */
  minZoom?: number;
  /** The default is 16. */
  maxZoom?: number;
  /** Fetches again what is stored already. */
  refresh?: boolean;
  signal?: AbortSignal;
}

export interface Shape {
  boxes: Box[];
  polygons: Position[][][];
  paths: Position[][];
  /** Metres. */
  radius: number;
}

export interface Definition {
  shape: Shape;
  minZoom: number;
  maxZoom: number;
}

export const DEFAULT_MAX_ZOOM = 16;

function refuse(message: string): never {
  throw new GeoError('invalid-area', message);
}

function numberIn(name: string, value: unknown, min: number, max: number): number {
  const message = `${name} must be a number from ${min} to ${max}, not ${quote(value)}.`;
  if (typeof value !== 'number' || Number.isNaN(value))
    throw new GeoError('invalid-argument', message);
  if (value < min || value > max) throw new GeoError('out-of-range', message);
  return value;
}

function listOf<Item>(name: string, items: Item[], least = 0): Item[] {
  if (Array.isArray(items) && items.length >= least) return items;
  return refuse(`${name} must be a list of ${least} or more items, not ${quote(items)}.`);
}

function positionsOf(name: string, positions: Position[], least: number): Position[] {
  return Array.from(listOf(name, positions, least), (position) => {
    checkPosition(position);
    return [position[0], position[1]];
  });
}

function geometriesOf(given: GeoJSON | Area | Path | null): Geometry[] {
  if (typeof given !== 'object' || !given) return [];
  if ('toGeoJSON' in given) return geometriesOf(given.toGeoJSON());

  if (given.type === 'Feature') return geometriesOf(given.geometry);
  if (given.type === 'FeatureCollection')
    return listOf('features', given.features).flatMap(geometriesOf);
  if (given.type === 'GeometryCollection')
    return listOf('geometries', given.geometries).flatMap(geometriesOf);
  return [given];
}

function boxesOf(given: Box | Box[]): Box[] {
  // The cast holds because `Rectangle` refuses whatever is not a box.
  const boxes = (Array.isArray(given?.[0]) ? given : [given]) as Box[];
  return boxes.map((box) => {
    const { bbox } = new Rectangle(box);
    if (bbox[0] === bbox[2] || bbox[1] === bbox[3])
      refuse(`The box ${quote(box)} has no surface. Move its sides apart.`);
    return bbox;
  });
}

function polygonsOf(given: NonNullable<OfflineArea['polygon']>): Position[][][] {
  const polygons = Array.isArray(given)
    ? [[given]]
    : geometriesOf(given).flatMap((geometry) => {
        if (geometry.type === 'Polygon') return [geometry.coordinates];
        return geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
      });
  if (polygons.length === 0)
    refuse(`polygon must be positions or GeoJSON with a polygon, not ${quote(given)}.`);

  return polygons.map((rings) =>
    listOf('A polygon', rings, 1).map((positions) => {
      const ring = positionsOf('A ring of polygon', positions, 3);
      return String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]];
    }),
  );
}

function pathsOf(given: NonNullable<OfflineArea['path']>): Position[][] {
  const lines = Array.isArray(given)
    ? [given]
    : geometriesOf(given).flatMap((geometry) => {
        if (geometry.type === 'LineString') return [geometry.coordinates];
        return geometry.type === 'MultiLineString' ? geometry.coordinates : [];
      });
  if (lines.length === 0)
    refuse(`path must be positions or GeoJSON with a line, not ${quote(given)}.`);
  return lines.map((line) => positionsOf('path', line, 1));
}

export function checkName(name: unknown): asserts name is string {
  if (typeof name === 'string' && name.trim()) return;
  const message = `The name of an area must be text, such as "Alps", not ${quote(name)}.`;
  throw new GeoError('invalid-argument', message);
}

export const hasShape = (area: OfflineArea): boolean =>
  (area?.bbox ?? area?.polygon ?? area?.path) != null;

/** Checks and copies a caller's area. What it leaves out is taken from `saved`. */
export function definitionOf(area: OfflineArea, saved?: Definition): Definition {
  if (!saved && !hasShape(area))
    refuse(`${quote(area)} is not an area. Give bbox, polygon or path, or a saved area's name.`);
  if (area.signal != null && typeof area.signal.throwIfAborted !== 'function') {
    const message = `signal must be an AbortSignal, not ${quote(area.signal)}.`;
    throw new GeoError('invalid-argument', message);
  }

  const minZoom = numberIn('minZoom', area.minZoom ?? saved?.minZoom ?? 0, 0, 24);
  const highest = area.maxZoom ?? saved?.maxZoom ?? Math.max(minZoom, DEFAULT_MAX_ZOOM);
  const maxZoom = numberIn('maxZoom', highest, minZoom, 24);
  const shape = saved?.shape ?? {
    boxes: area.bbox == null ? [] : boxesOf(area.bbox),
    polygons: area.polygon == null ? [] : polygonsOf(area.polygon),
    paths: area.path == null ? [] : pathsOf(area.path),
    radius: numberIn('radius', area.radius ?? 500, 1, 1e6),
  };
  return { shape, minZoom, maxZoom };
}

/** The boxes and polygons of a shape, and the middle lines of its corridors. */
export function geometryOf({ boxes, polygons, paths }: Shape): Geometry {
  const geometries: Geometry[] = [
    ...boxes.map((box) => new Rectangle(box).toGeoJSON().geometry),
    ...polygons.map((coordinates): Geometry => ({ type: 'Polygon', coordinates })),
    ...paths.map((line): Geometry =>
      line.length > 1
        ? { type: 'LineString', coordinates: line }
        : { type: 'Point', coordinates: line[0] },
    ),
  ];
  return geometries.length === 1 ? geometries[0] : { type: 'GeometryCollection', geometries };
}

export function boxOf({ boxes, polygons, paths, radius }: Shape): Box {
  if (boxes.length === 1 && polygons.length + paths.length === 0) return boxes[0];

  const builder = new BoxBuilder().add({ type: 'MultiPolygon', coordinates: polygons });
  for (const box of boxes) builder.addBox(box);
  for (const line of paths) {
    builder.addLine(line);
    for (const position of line)
      builder.addBox(Rectangle.fromCenter(position, { east: radius, north: radius }).bbox);
  }
  // The cast holds because a shape is never empty.
  return builder.build() as Box;
}
