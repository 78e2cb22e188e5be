import type { Feature } from 'geojson';
import { quote } from '../base/error.js';
import { MAX_DEPTH } from '../base/plain-data.js';
import { runAtOnce, type Work } from '../base/slices.js';
import { isGeometryType } from '../geo/geojson.js';
import type { ReadJob } from './job.js';
import { findFault, isJson, outline } from './json-scan.js';
import { lineFinder, linesOf } from './lines.js';
import type { ReadFormat } from './types.js';

/** Characters to parse at a time. */
const BATCH = 2 ** 17;

const TOO_DEEP = `It nests more than ${MAX_DEPTH} deep.`;

// eslint-disable-next-line no-control-regex -- a JSON text sequence starts each line with a record separator
const withoutSeparator = (line: string): string => line.replace(/^\x1e/, '').trim();

/** A bare geometry becomes a feature. Anything else is left for the check to name. */
function asFeature(value: unknown): Feature {
  const isGeometry = isGeometryType(Object(value).type);

  // The cast holds because `ReadJob.add` checks all that it is given.
  return (isGeometry ? { type: 'Feature', properties: {}, geometry: value } : value) as Feature;
}

/** The `crs` member of GeoJSON from before RFC 7946. */
function declaredCrs(root: unknown): string | undefined {
  const { crs } = Object(root);
  const name =
    typeof crs === 'string'
      ? crs
      : (crs?.properties?.name ?? crs?.properties?.code ?? crs?.properties?.href);
  return name == null ? undefined : String(name);
}

/** One object on each line. If the first line is broken, the next two tell. */
function isSequence(text: string): boolean {
  const lines: string[] = [];
  for (const [line] of linesOf(text)) {
    if (/\S/.test(line) && lines.push(withoutSeparator(line)) === 3) break;
  }

  const isObject = (line = ''): boolean =>
    line.startsWith('{') && line.endsWith('}') && isJson(line);
  if (text.startsWith('\x1e')) return true;
  return (
    lines.length > 1 &&
    ((lines[1].startsWith('{') && isObject(lines[0])) || (isObject(lines[1]) && isObject(lines[2])))
  );
}

function* readSequence(text: string, job: ReadJob): Work {
  for (const [raw, number, end] of linesOf(text)) {
    if (number % 64 === 0) yield job.progress(end, text.length);

    const line = withoutSeparator(raw);
    if (!line) continue;
    if (line.length > MAX_DEPTH && runAtOnce(outline(line)).tooDeep)
      job.fail('too-deep', TOO_DEEP, number);

    let value;
    try {
      value = JSON.parse(line);
    } catch {
      job.skip(
        'A feature',
        `Its JSON is broken: expected ${runAtOnce(findFault(line)).expected}.`,
        number,
      );
      continue;
    }
    for (const item of Array.isArray(value?.features) ? value.features : [value]) {
      job.add(asFeature(item), () => number);
    }
  }
}

function* refuseBroken(text: string, job: ReadJob): Work<never> {
  const { offset, expected } = yield* findFault(text);
  const found =
    offset < text.length
      ? quote(text.slice(offset, offset + 20).split(/[\r\n]/)[0])
      : 'the end of the file';
  const line = lineFinder(text)(Math.min(offset, text.trimEnd().length));
  return job.fail(
    'invalid-json',
    `The JSON is broken: expected ${expected}, and found ${found}.`,
    line,
  );
}

function* parsePart(part: string, text: string, job: ReadJob): Work<unknown> {
  try {
    return JSON.parse(part);
  } catch {
    return yield* refuseBroken(text, job);
  }
}

function* readList(text: string, cuts: number[], job: ReadJob): Work {
  const lineAt = lineFinder(text);

  for (let first = 0; first < cuts.length - 1;) {
    let last = first + 1;
    while (last < cuts.length - 1 && cuts[last] - cuts[first] < BATCH) last++;

    // The cast holds because the part is in brackets.
    const items = (yield* parsePart(
      `[${text.slice(cuts[first] + 1, cuts[last])}]`,
      text,
      job,
    )) as unknown[];
    if (items.length < last - first && cuts.length > 2) yield* refuseBroken(text, job);

    items.forEach((item, i) => {
      const start = cuts[first + i] + 1;
      job.add(
        asFeature(item),
        () => lineAt(start + text.slice(start).search(/\S/)),
        `Feature ${first + i + 1}`,
      );
    });
    yield job.progress(cuts[last], text.length);
    first = last;
  }
}

/** GeoJSON in any of its forms, and TopoJSON. */
export async function readJson(text: string, job: ReadJob): Promise<ReadFormat> {
  if (isSequence(text)) {
    await job.useCrs();
    await job.run(readSequence(text, job));
    return 'geojson';
  }

  const { cuts, tooDeep } = await job.run(outline(text));
  if (tooDeep !== undefined) job.fail('too-deep', TOO_DEEP, lineFinder(text)(tooDeep));

  // The members around the list come first, because one of them may be the coordinate system.
  const shell =
    cuts.length > 0 ? text.slice(0, cuts[0] + 1) + text.slice(cuts[cuts.length - 1]) : text;
  const root = Object(await job.run(parsePart(shell, text, job)));
  await job.useCrs(declaredCrs(root));

  if (root.type === 'Topology') {
    const { readTopology } = await import('./topojson.js');
    await job.run(readTopology(root, job));
    return 'topojson';
  }

  if (root.type === 'Feature' || isGeometryType(root.type)) {
    delete root.crs;
    job.add(asFeature(root), () => lineFinder(text)(text.search(/\S/)));
  } else if (cuts.length > 0) {
    await job.run(readList(text, cuts, job));
  }

  const isGeoJson =
    root.type === 'FeatureCollection'
      ? cuts.length > 0
      : root.type === 'Feature' || isGeometryType(root.type);
  const hasFeatures =
    cuts.length > 0 &&
    (job.batch.size > 0 || /"(Feature|coordinates)"|^\s*\[\s*\]/.test(text.slice(0, BATCH)));
  if (!isGeoJson && !hasFeatures) {
    job.fail(
      'unknown-format',
      'It is JSON, but not GeoJSON: it has no FeatureCollection, Feature or geometry.',
    );
  }
  return 'geojson';
}
