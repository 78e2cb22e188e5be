// The feature sets of ArcGIS services.
import type { Feature, Geometry, Position } from 'geojson';
import { GeoError, quote } from '../base/error.js';
import { alongArcs } from './arcs.js';
import { isoTime } from './binary-values.js';
import { SAMPLED, samplesOf, toFeature } from './features.js';
import { checkRoot } from './geojson-root.js';
import type { ReadJob } from './job.js';
import type { JsonList } from './json-list.js';
import { lineStringsOf, polygonsOf } from './rings.js';

/** Straight pieces for each Bézier curve. */
const BEZIER_PIECES = 16;

function refuse(cause: string): never {
  throw new GeoError('invalid-geojson', cause);
}

function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : refuse(`Expected a list, not ${quote(value)}.`);
}

/** The positions that a curve adds after `from`. */
function alongCurve(
  from: Position,
  curve: unknown,
  read: (value: unknown) => Position,
): Position[] {
  const { a, b, c } = Object(curve);
  const [end, ...controls] = listIn(a ?? b ?? c);
  const [to, first] = [read(end), read(controls[0])];

  if (c) return alongArcs([from, first, to]).slice(1);
  if (b) {
    const second = read(controls[1]);
    return Array.from({ length: BEZIER_PIECES }, (_, i) => {
      const t = (i + 1) / BEZIER_PIECES;
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      return [0, 1].map((axis) =>
        [from, first, second, to].reduce((sum, point, k) => sum + point[axis] * weights[k], 0),
      );
    });
  }

  // An arc around a centre: [end, centre, minor, clockwise, rotation, axis, ratio].
  if ((controls[5] ?? 1) !== 1)
    refuse('Ellipses are not read. Ask for the layer without true curves.');
  const [start, stop] = [from, to].map(([x, y]) => Math.atan2(y - first[1], x - first[0]));
  const sense = controls[2] ? -1 : 1;
  const sweep = (sense * (stop - start) + 2 * Math.PI) % (2 * Math.PI) || 2 * Math.PI;
  const [radius, angle] = [
    Math.hypot(from[0] - first[0], from[1] - first[1]),
    start + (sense * sweep) / 2,
  ];
  const middle = [first[0] + radius * Math.cos(angle), first[1] + radius * Math.sin(angle)];
  return alongArcs([from, middle, to]).slice(1);
}

function geometryOf(shape: unknown, root: { hasZ?: boolean; hasM?: boolean }): Geometry | null {
  const { x, y, z, points, paths, curvePaths, rings, curveRings, ...rest } = Object(shape);

  // The third number is a measure if there are measures and no heights.
  const hasHeight = (rest.hasZ ?? root.hasZ) || !(rest.hasM ?? root.hasM);
  const read = (value: unknown): Position => {
    const [east, north, up] = listIn(value).map((item) =>
      typeof item === 'string' ? Number(item.trim() || NaN) : typeof item === 'number' ? item : NaN,
    );
    return hasHeight && Number.isFinite(up) ? [east, north, up] : [east, north];
  };
  const lineOf = (path: unknown): Position[] => {
    const line: Position[] = [];
    for (const item of listIn(path)) {
      if (Array.isArray(item) || line.length === 0) line.push(read(item));
      else line.push(...alongCurve(line[line.length - 1], item, read));
    }
    return line;
  };

  if (x != null && x !== 'NaN') return { type: 'Point', coordinates: read([x, y, z]) };
  if (points) return { type: 'MultiPoint', coordinates: listIn(points).map(read) };
  if (paths ?? curvePaths) return lineStringsOf(listIn(paths ?? curvePaths).map(lineOf));
  if (rings ?? curveRings) return polygonsOf(listIn(rings ?? curveRings).map(lineOf));
  if (rest.xmin == null) return null;

  const { xmin, ymin, xmax, ymax } = rest;
  const corners = [xmin, xmax, xmax, xmin].map((side, i) => read([side, i < 2 ? ymin : ymax]));
  return { type: 'Polygon', coordinates: [corners] };
}

function crsOf(reference: unknown): string | undefined {
  const { latestWkid, wkid, wkt } = Object(reference);
  const code = latestWkid ?? wkid;
  return /^[ns]/.test(typeof code) && code > 0 ? `EPSG:${code}` : wkt && String(wkt);
}

/** `first` are the first items of the list. */
export async function readEsriJson(
  list: JsonList,
  first: unknown[],
  job: ReadJob,
): Promise<string> {
  const root = Object(list.root);
  if (root.transform)
    job.fail(
      'invalid-file',
      'Its positions are pixels. Ask for it without quantizationParameters.',
    );

  const fields: unknown[] = Array.isArray(root.fields) ? root.fields : [];
  const named = (type: string): string[] =>
    fields.flatMap((field) => (Object(field).type === type ? String(Object(field).name) : []));
  const dates = named('esriFieldTypeDate');
  const idField = root.objectIdFieldName ?? named('esriFieldTypeOID')[0];

  const featureOf = (item: unknown, onFault?: (cause: string) => void): Feature | undefined => {
    const { attributes, geometry, centroid } = Object(item);
    const properties = { ...Object(attributes) };
    for (const name of dates)
      if (typeof properties[name] === 'number') properties[name] = isoTime(properties[name]);

    try {
      const id = typeof idField === 'string' ? properties[idField] : undefined;
      return toFeature(geometryOf(geometry ?? centroid, root), properties, id ?? undefined);
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      return void onFault?.(error.message);
    }
  };

  const reference = root.spatialReference ?? Object(first[0]).geometry?.spatialReference;
  await job.useCrs(
    crsOf(reference),
    samplesOf(first.slice(0, SAMPLED).map((item) => featureOf(item))),
  );

  let placed = 0;
  const count = await job.run(
    list.visit((item, i) => {
      const what = `Feature ${i + 1}`;
      const feature = featureOf(item, (cause) => job.skip(what, cause, list.lineOf(i)));
      if (feature?.geometry !== null) placed++;
      if (feature) job.add(feature, () => list.lineOf(i), what);
    }),
  );
  checkRoot(root, count, job);
  if (count > 0 && placed === 0)
    job.warnings.addFirst('No feature has a geometry. Ask the service with returnGeometry=true.');
  return 'esrijson';
}
