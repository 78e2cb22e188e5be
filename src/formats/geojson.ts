// GeoJSON in any of its forms, and the way to the other formats that are JSON.
import type { Feature } from 'geojson';
import { MAX_DEPTH } from '../base/plain-data.js';
import { runAtOnce, type Work } from '../base/slices.js';
import { isGeometryType } from '../geo/geojson.js';
import { SAMPLED, samplesOf } from './features.js';
import { checkRoot, declaredCrs } from './geojson-root.js';
import type { ReadJob } from './job.js';
import { JsonList, NOT_A_NUMBER, TOO_DEEP } from './json-list.js';
import { findFault, isJson, outline, parseJson } from './json-scan.js';
import { linesOf } from './lines.js';
import type { ReadFormat } from './types.js';

// eslint-disable-next-line no-control-regex -- a JSON text sequence starts each line with a record separator
const withoutSeparator = (line: string): string => line.replace(/^\x1e/, '').trim();

/** A bare geometry becomes a feature. Anything else is left for the check to name. */
function asFeature(value: unknown): Feature {
  const isGeometry = isGeometryType(Object(value).type);

  // The cast holds because `ReadJob.add` checks all that it is given.
  return (isGeometry ? { type: 'Feature', properties: {}, geometry: value } : value) as Feature;
}

/** A plain record may have a `type` of "Point" too, but no coordinates beside it. */
function isGeoJson(value: unknown): boolean {
  const { type, coordinates, geometries } = Object(value);
  if (isGeometryType(type)) return (coordinates ?? geometries) !== undefined;
  return type === 'Feature' || type === 'FeatureCollection';
}

/** One object on each line. If the first line is broken, the next two tell. */
function isSequence(text: string): boolean {
  const lines: string[] = [];
  for (const [line] of linesOf(text)) {
    if (/\S/.test(line) && lines.push(withoutSeparator(line)) === 3) break;
  }

  const isObject = (line = ''): boolean =>
    line.startsWith('{') && line.endsWith('}') && isJson(line.replace(/\bNaN\b/g, '0'));
  if (text.startsWith('\x1e')) return true;
  return (
    lines.length > 1 &&
    ((lines[1].startsWith('{') && isObject(lines[0])) || (isObject(lines[1]) && isObject(lines[2])))
  );
}

/** Adds the features of a sequence. If it starts with something else, it gives all as plain records. */
function* readSequence(text: string, job: ReadJob): Work<unknown[]> {
  const records: unknown[] = [];
  let hasWarned = false;
  let hasFeatures: boolean | undefined;

  for (const [raw, number, end] of linesOf(text)) {
    if (number % 64 === 0) yield job.progress(end, text.length);

    const line = withoutSeparator(raw);
    if (!line) continue;
    if (line.length > MAX_DEPTH && runAtOnce(outline(line)).tooDeep)
      job.fail('too-deep', TOO_DEEP, number);

    let parsed;
    try {
      parsed = parseJson(line);
    } catch {
      job.skip(
        'A feature',
        `Its JSON is broken: expected ${runAtOnce(findFault(line)).expected}.`,
        number,
      );
      continue;
    }
    if (parsed.notNumbers.length > 0 && !hasWarned) job.warnings.add(NOT_A_NUMBER, number);
    hasWarned ||= parsed.notNumbers.length > 0;

    const { features } = Object(parsed.value);
    for (const item of Array.isArray(features) ? features : [parsed.value]) {
      hasFeatures ||= isGeoJson(item);
      if (hasFeatures) job.add(asFeature(item), () => number);
      else records.push(item);
    }
  }

  if (!hasFeatures) return records;
  for (const item of records) job.add(asFeature(item), () => undefined);
  return [];
}

async function readPlain(root: unknown, job: ReadJob): Promise<ReadFormat> {
  // ArcGIS answers a bad query with the status 200.
  const { error } = Object(root);
  if (typeof error?.message === 'string') {
    const reason = [...new Set([error.message, error.details ?? []].flat())].join(' ').trim();
    job.fail('service-error', `The server answered with an error: "${reason.slice(0, 300)}".`);
  }

  const { readRecords } = await import('./table/records.js');
  const cause = 'It is JSON, but not GeoJSON: it has no FeatureCollection, Feature or geometry.';
  const format = (await readRecords(root, job)) ?? job.fail('unknown-format', cause);
  checkRoot(root, job.batch.size, job);
  return format;
}

function isEsriJson(
  { geometryType, spatialReference, features }: Record<string, unknown>,
  first: unknown[],
): boolean {
  const hasAttributes = first.some(
    (item) => typeof Object(item).attributes === 'object' && Object(item).geometry,
  );
  return Array.isArray(features) && Boolean(geometryType ?? spatialReference ?? hasAttributes);
}

export async function readJson(text: string, job: ReadJob): Promise<ReadFormat> {
  if (isSequence(text)) {
    await job.useCrs();
    const records = await job.run(readSequence(text, job));
    return records.length > 0 ? readPlain(records, job) : 'geojson';
  }

  // The members around the list come first, because one of them may be the coordinate system.
  const list = new JsonList(text, job);
  await job.run(list.open('features'));
  const first = await job.run(list.peek(SAMPLED));
  const root = Object(list.root);

  if (root.type === 'Topology') {
    const { readTopology } = await import('./topojson.js');
    await job.useCrs(declaredCrs(root));
    await job.run(readTopology(root, job));
    return 'topojson';
  }

  if (root.type === 'Feature' || isGeometryType(root.type)) {
    await job.useCrs(declaredCrs(root), samplesOf([root]));
    delete root.crs;
    job.add(asFeature(root), () => list.lineOf(-1));
    return 'geojson';
  }

  const hasFeatures = root.type === 'FeatureCollection' || first.some(isGeoJson);
  if (!hasFeatures && isEsriJson(root, first))
    return (await import('./esri-json.js')).readEsriJson(list, first, job);

  const isEmptyList = Array.isArray(root) && first.length === 0;
  if (!list.hasList || !(hasFeatures || isEmptyList))
    return readPlain(await job.run(list.whole('features')), job);

  await job.useCrs(declaredCrs(root), samplesOf(first));
  const count = await job.run(
    list.visit((item, i) => job.add(asFeature(item), () => list.lineOf(i), `Feature ${i + 1}`)),
  );
  checkRoot(root, count, job);
  return 'geojson';
}
