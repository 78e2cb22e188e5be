// The feature tables of a GeoPackage.
import type { Feature, Geometry } from 'geojson';
import { GeoError, quote } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import { shortFloat } from '../binary-values.js';
import { damaged, refusingDamage } from '../damage.js';
import { addFeatures, toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { chooseLayers, warnOfLayers } from '../layers.js';
import { listOf } from '../column-name.js';
import { parseWkb } from '../wkb.js';
import { Sqlite, type SqlTable, type SqlValue } from './sqlite.js';

type Row = Record<string, SqlValue | undefined>;

/** The bytes of the box before a geometry, by the code in its flags. */
const ENVELOPES = [0, 32, 48, 48, 64];

/** The rows of one of the small tables that describe the others. */
function recordsOf(database: Sqlite, name: string): Row[] {
  const table = database.table(name);
  if (!table) return [];
  return Array.from(database.rows(table), (values) =>
    Object.fromEntries(table.columns.map(({ name }, i) => [name.toLowerCase(), values[i]])),
  );
}

function geometryOf(blob: SqlValue): Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50)
    throw new GeoError('invalid-wkb', 'Its geometry is not that of a GeoPackage.');
  return parseWkb(blob.subarray(8 + (ENVELOPES[(blob[3] >> 1) & 7] ?? 0))).geometry;
}

/** The ids 0 and -1 stand for no system, and so does 99999 in GDAL. */
function crsOf(system: Row | undefined): string | undefined {
  const {
    organization,
    organization_coordsys_id: code,
    definition,
    definition_12_063: wkt2,
  } = system ?? {};
  if (/^epsg$/i.test(String(organization)) && Number(code) > 0) return `EPSG:${code}`;
  return [definition, wkt2].map(String).find((text) => /\b(PROJ|GEOG)CR?S\s*\[/.test(text));
}

function* featuresOf(
  database: Sqlite,
  table: SqlTable,
  shapeColumn: string,
  isOneOfSeveral: boolean,
  job: ReadJob,
): Generator<Feature | undefined> {
  const { columns } = table;
  const shape = columns.findIndex(({ name }) => name.toLowerCase() === shapeColumn.toLowerCase());
  const key = columns.findIndex(({ isRowId }) => isRowId);
  if (shape < 0) damaged(`the table ${quote(table.name)} lacks its geometry column`);

  let count = 0;
  for (const values of database.rows(table)) {
    const properties: Record<string, unknown> = {};
    columns.forEach(({ name, type }, i) => {
      const value = values[i];
      if (i === shape || i === key || value instanceof Uint8Array) return;
      if (typeof value !== 'number') return setOwn(properties, name, value);
      setOwn(
        properties,
        name,
        type === 'BOOLEAN' ? value !== 0 : type === 'FLOAT' ? shortFloat(value) : value,
      );
    });
    count++;

    // Each table counts its own rows, so the layer's name keeps the ids apart.
    const own = typeof values[key] === 'number' ? values[key] : values[key]?.toString();
    const id = isOneOfSeveral && own !== undefined ? `${table.name}.${own}` : own;
    if (isOneOfSeveral) properties.layer ??= table.name;
    try {
      yield toFeature(geometryOf(values[shape]), properties, id);
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      job.skip(`Row ${count} of ${quote(table.name)}`, error.message);
      yield undefined;
    }
  }
}

async function readTables(database: Sqlite, job: ReadJob): Promise<void> {
  const nameOf = (layer: Row): string => String(layer.table_name);
  const all = recordsOf(database, 'gpkg_geometry_columns');
  if (all.length === 0) {
    const hasTiles = database.table('gpkg_tile_matrix') ?? database.table('metadata');
    job.fail(
      'unknown-format',
      hasTiles
        ? 'It is a GeoPackage or MBTiles database with no features. Convert its tiles to PMTiles.'
        : 'It is a SQLite database, but no GeoPackage with features. Export it as a GeoPackage.',
    );
  }

  const systems = recordsOf(database, 'gpkg_spatial_ref_sys');
  const layers = chooseLayers(all, nameOf, job);
  const views = layers.map(nameOf).filter((name) => !database.table(name));
  if (views.length > 0) {
    const cause = `Views are not read, and ${listOf(views)} is no table. Export it as a layer of its own.`;
    if (views.length === layers.length) job.fail('invalid-file', cause);
    job.warnings.addFirst(cause);
  }

  for (const layer of layers) {
    const table = database.table(nameOf(layer));
    if (!table) continue;
    const features = featuresOf(database, table, String(layer.column_name), layers.length > 1, job);
    await addFeatures(features, crsOf(systems.find(({ srs_id }) => srs_id === layer.srs_id)), job);
  }
  warnOfLayers(
    layers.map(nameOf).filter((name) => !views.includes(name)),
    job,
  );
}

export async function readGeoPackage(bytes: Uint8Array, job: ReadJob): Promise<string> {
  await refusingDamage('The GeoPackage', job, () => readTables(new Sqlite(bytes), job));
  return 'geopackage';
}
