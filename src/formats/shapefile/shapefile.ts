// A Shapefile: shapes, a table with a row for each, and small files that say how to read them.
import type { Position } from 'geojson';
import { quote } from '../../base/error.js';
import type { Work } from '../../base/slices.js';
import { damaged, refusingDamage } from '../damage.js';
import { SAMPLED, toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { decoderOf } from './dbf-encoding.js';
import { Dbf, type Decode } from './dbf.js';
import { Shp } from './shp.js';

export interface ShapefileParts {
  shp: Uint8Array;
  shx?: Uint8Array;
  dbf?: Uint8Array;
  prj?: Uint8Array;
  cpg?: Uint8Array;
}

/** Positions and cells between two chances to pause. */
const STRIDE = 4096;

/** Memos and pictures are in another file. */
const UNREAD_TYPES = 'MGP0';

const textOf = (bytes?: Uint8Array): string =>
  new TextDecoder().decode(bytes).replaceAll('\0', '').trim();

function firstPositions(shp: Shp): Position[] {
  const positions: Position[] = [];
  for (let i = 0; i < SAMPLED && shp.next(); i++) {
    const { start } = shp;
    if (start && Math.abs(start[0]) < 1e37 && (start[0] || start[1])) positions.push(start);
  }
  return positions;
}

/** Names are cut to ten letters, so two can be the same. */
function uniqueNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((given) => {
    let name = given;
    for (let i = 2; taken.has(name); i++) name = `${given}_${i}`;
    taken.add(name);
    return name;
  });
}

function* readRecords(
  shp: Shp,
  dbf: Dbf | undefined,
  decode: Decode,
  job: ReadJob,
  layer?: string,
): Work {
  const { batch, crs } = job;
  const sources = dbf?.fields.filter(({ type }) => !UNREAD_TYPES.includes(type)) ?? [];
  const names = uniqueNames(sources.map(({ name }) => decode(name).trim()));
  const columns = names.map((name) => batch.field(name).column);
  const layers = layer && !names.includes('layer') ? batch.field('layer').column : undefined;
  let record = 0;

  const writeShape = (row: number): boolean => {
    if (shp.writeSimple(batch.geometries, row, crs)) return true;

    const feature = toFeature(shp.geometry(), {});
    if (!job.admit(feature, () => undefined, `Shape ${record + 1}`)) return false;
    batch.geometries.set(row, feature.geometry);
    return true;
  };

  const readSome = (): boolean => {
    for (let cost = 0; cost < STRIDE; record++) {
      if (!shp.next()) return false;
      if (dbf && record >= dbf.rows) damaged('it has more shapes than its .dbf file has rows');
      cost += 1 + shp.pointCount + sources.length;

      const row = batch.size;
      if (dbf?.isDeleted(record) || !writeShape(row)) continue;
      for (let i = 0; i < sources.length; i++)
        dbf?.copy(record, sources[i], columns[i], row, decode);
      layers?.set(row, layer);
      batch.size++;
    }
    return true;
  };

  while (readSome()) yield job.progress(record, dbf?.rows ?? record);
  if (dbf && record < dbf.rows) damaged('it has fewer shapes than its .dbf file has rows');
}

/** Adds a Shapefile's features. With `layer`, each gets that as a property. */
export async function addShapefile(
  parts: ShapefileParts,
  job: ReadJob,
  layer?: string,
): Promise<void> {
  const what = layer ? `The Shapefile ${quote(layer)}` : 'The Shapefile';
  await refusingDamage(what, job, async () => {
    const dbf = parts.dbf && new Dbf(parts.dbf);
    const decode = dbf ? await decoderOf(dbf, textOf(parts.cpg), job) : textOf;
    if (!dbf)
      job.warnings.add(
        `${what} has no attributes. Zip the .shp file with its .dbf, .prj and .cpg files.`,
      );

    await job.useCrs(textOf(parts.prj), firstPositions(new Shp(parts.shp, parts.shx)));
    const { geometries } = job.batch;
    geometries.reserveVertices(geometries.vertexCount + Math.ceil(parts.shp.length / 16));
    await job.run(readRecords(new Shp(parts.shp, parts.shx), dbf, decode, job, layer));
  });
}

/** A .shp file on its own. */
export async function readShp(shp: Uint8Array, job: ReadJob): Promise<string> {
  await addShapefile({ shp }, job);
  return 'shapefile';
}
