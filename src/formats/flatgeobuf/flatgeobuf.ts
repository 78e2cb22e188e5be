// FlatGeobuf 3: a header, an index that a whole read passes over, and the features.
import type { Feature, Geometry, Position } from 'geojson';
import { MAX_DEPTH, setOwn } from '../../base/plain-data.js';
import { runAtOnce } from '../../base/slices.js';
import { alongArcs } from '../arcs.js';
import { shortFloat, wholeNumber } from '../binary-values.js';
import { damaged, refusingDamage } from '../damage.js';
import { addFeatures, toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { isJson, outline } from '../json-scan.js';
import { assemble } from '../wkb.js';
import { FlatTable } from './flat-table.js';

// The numbers of the fields in the format's schema.
const HEADER = { type: 2, columns: 7, count: 8, nodeSize: 9, crs: 10 };
const CRS = { organization: 0, code: 1, wkt: 4 };
const FEATURE = { geometry: 0, properties: 1, columns: 2 };
const GEOMETRY = { ends: 0, xy: 1, z: 2, type: 6, parts: 7 };

/** The column types of a fixed size, by their code. The others start with their length. */
const FIXED: [size: number, read: (view: DataView, at: number) => unknown][] = [
  [1, (view, at) => view.getInt8(at)],
  [1, (view, at) => view.getUint8(at)],
  [1, (view, at) => view.getUint8(at) !== 0],
  [2, (view, at) => view.getInt16(at, true)],
  [2, (view, at) => view.getUint16(at, true)],
  [4, (view, at) => view.getInt32(at, true)],
  [4, (view, at) => view.getUint32(at, true)],
  [8, (view, at) => wholeNumber(view.getBigInt64(at, true))],
  [8, (view, at) => wholeNumber(view.getBigUint64(at, true))],
  [4, (view, at) => shortFloat(view.getFloat32(at, true))],
  [8, (view, at) => view.getFloat64(at, true)],
];
const [JSON_TEXT, BINARY] = [12, 14];

const MAGIC_SIZE = 8;
const NODE_SIZE = 40;

const decoder = new TextDecoder();

type FlatColumn = [name: string, type: number];

const columnsOf = (table: FlatTable, field: number): FlatColumn[] =>
  table.tables(field).map((column) => [column.text(0), column.byte(1)]);

function propertiesOf(view: DataView, columns: FlatColumn[]): Record<string, unknown> {
  const properties = {};
  for (const [name, type] of columns) if (type !== BINARY) setOwn(properties, name, null);

  for (let at = 0; at + 2 < view.byteLength;) {
    const [name, type] = columns[view.getUint16(at, true)] ?? damaged('a value has no column');
    const [size, read] = FIXED[type] ?? [4 + view.getUint32(at + 2, true)];
    const start = at + 2;
    if ((at = start + size) > view.byteLength) damaged('a value runs past its end');
    if (type === BINARY) continue;

    const value =
      read?.(view, start) ??
      decoder.decode(new Uint8Array(view.buffer, view.byteOffset + start + 4, size - 4));
    const isParsed = type === JSON_TEXT && typeof value === 'string' && isShallowJson(value);
    setOwn(properties, name, isParsed ? JSON.parse(value) : Number.isNaN(value) ? null : value);
  }
  return properties;
}

const isShallowJson = (text: string): boolean => !runAtOnce(outline(text)).tooDeep && isJson(text);

/** `budget` counts down bytes: parts may point at each other, and so unfold without end. */
function geometryOf(
  table: FlatTable,
  given: number,
  budget: { left: number },
  depth = 0,
): Geometry | null {
  const type = given || table.byte(GEOMETRY.type);
  const [xy, z, ends] = [
    table.vector(GEOMETRY.xy, 8),
    table.vector(GEOMETRY.z, 8),
    table.vector(GEOMETRY.ends, 4),
  ];
  budget.left -= 4 + xy.byteLength + ends.byteLength;
  if (depth >= MAX_DEPTH || budget.left < 0 || type > 17) damaged('a geometry is broken');

  const parts = table.tables(GEOMETRY.parts);
  if (parts.length > 0) {
    const members = parts.flatMap(
      (part) => geometryOf(part, type === 6 ? 3 : 0, budget, depth + 1) ?? [],
    );
    return assemble(type, members);
  }

  const positions = Array.from({ length: xy.byteLength / 16 }, (_, i): Position => {
    const [x, y] = [xy.getFloat64(16 * i, true), xy.getFloat64(16 * i + 8, true)];
    const height = z.byteLength > 0 ? z.getFloat64(8 * i, true) : NaN;
    return Number.isFinite(height) ? [x, y, height] : [x, y];
  });
  if (positions.length === 0 || Number.isNaN(positions[0][0])) return null;
  if (type === 1) return { type: 'Point', coordinates: positions[0] };
  if (type === 4) return { type: 'MultiPoint', coordinates: positions };
  if (type === 2 || type === 8)
    return { type: 'LineString', coordinates: type === 8 ? alongArcs(positions) : positions };

  const lines = ends.byteLength > 0 ? [] : [positions];
  for (let at = 0, start = 0; at < ends.byteLength; at += 4) {
    const end = ends.getUint32(at, true);
    if (end < start || end > positions.length) damaged('a geometry is broken');
    lines.push(positions.slice(start, (start = end)));
  }
  if (type === 5) return { type: 'MultiLineString', coordinates: lines };
  if (type === 3 || type === 17) return { type: 'Polygon', coordinates: lines };
  if (type !== 6 && type !== 16) damaged('a geometry is broken');
  return { type: 'MultiPolygon', coordinates: type === 6 ? [lines] : lines.map((ring) => [ring]) };
}

/** The bytes of a packed tree over so many features. */
function indexSize(count: number, nodeSize: number): number {
  if (count === 0 || nodeSize === 0) return 0;

  let [nodes, level] = [count, count];
  do nodes += level = Math.ceil(level / Math.max(2, nodeSize));
  while (level > 1);
  return NODE_SIZE * nodes;
}

/** The buffer that follows its own length. */
function bufferAt(bytes: Uint8Array, at: number): DataView {
  const size = new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(at, true);
  if (at + 4 + size > bytes.length) damaged('it is cut off');
  return new DataView(bytes.buffer, bytes.byteOffset + at + 4, size);
}

function* featuresOf(
  bytes: Uint8Array,
  header: FlatTable,
  start: number,
  job: ReadJob,
): Generator<Feature> {
  const [type, total] = [header.byte(HEADER.type), header.long(HEADER.count)];
  const columns = columnsOf(header, HEADER.columns);
  let count = 0;

  for (
    let at = start + indexSize(total, header.short(HEADER.nodeSize, 16));
    at < bytes.length;
    count++
  ) {
    const view = bufferAt(bytes, at);
    const feature = new FlatTable(view);
    const [shape, own] = [feature.table(FEATURE.geometry), columnsOf(feature, FEATURE.columns)];
    const properties = propertiesOf(
      feature.vector(FEATURE.properties, 1),
      own.length > 0 ? own : columns,
    );

    yield toFeature(shape ? geometryOf(shape, type, { left: view.byteLength }) : null, properties);
    job.progress((at += 4 + view.byteLength), bytes.length);
  }
  if (total > 0 && count !== total) damaged(`it has ${count} of its ${total} features`);
}

function crsOf(crs: FlatTable | undefined): string | undefined {
  const isEpsg = crs && /^(epsg)?$/i.test(crs.text(CRS.organization)) && crs.int(CRS.code) > 0;
  if (isEpsg) return `EPSG:${crs.int(CRS.code)}`;
  return /\b(PROJ|GEOG)CR?S\s*\[/.test(crs?.text(CRS.wkt) ?? '') ? crs?.text(CRS.wkt) : undefined;
}

export async function readFlatGeobuf(bytes: Uint8Array, job: ReadJob): Promise<string> {
  if (bytes[3] !== 3)
    job.fail('unknown-format', `It is FlatGeobuf ${bytes[3]}. Export it as version 3.`);

  await refusingDamage('The FlatGeobuf file', job, () => {
    const view = bufferAt(bytes, MAGIC_SIZE);
    const header = new FlatTable(view);
    const features = featuresOf(bytes, header, MAGIC_SIZE + 4 + view.byteLength, job);
    return addFeatures(features, crsOf(header.table(HEADER.crs)), job);
  });
  return 'flatgeobuf';
}
