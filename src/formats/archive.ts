// A zip archive of Shapefiles, of KML, of photos, or of any other files that can be read.
import { GeoError, quote } from '../base/error.js';
import { inSteps } from '../base/slices.js';
import { ReadJob, type BatchResult } from './job.js';
import { chooseLayers, warnOfLayers } from './layers.js';
import { listOf } from './column-name.js';
import { readPacked } from './packed.js';
import type { ReadOptions } from './types.js';
import type { ZipEntry } from './zip-directory.js';
import { Zip } from './zip.js';

/** Files that are surely meant as data, so that leaving one out needs a word. */
const DATA =
  /\.((geo|topo|nd)?jsonl?|geojsons|gpx|km[lz]|gml|osm|gpkg|fgb|(geo)?parquet|tcx|fit|shp|[ct]sv|xlsx?|ods|nmea|wkt|zip|gz|hei[cf]|tab|mif|gdbtable)$/i;

/** What lies beside data and is none: the parts of a Shapefile, styles, notes and pictures. */
const NO_DATA =
  /\.(dbf|shx|prj|cpg|cst|sb[nx]|qix|qpj|qm[dl]|lyrx?|sld|xsd|gfs|shp\.xml|pdf|docx?|md|html?|css|js|png|gif|webp|bmp|svg|tiff?|mp4|mov)$|(^|\/)(\.|readme|licen[cs]e)[^/]*$/i;

const [SHP, KML, PHOTO] = [/\.shp$/i, /\.kml$/i, /\.jpe?g$/i];

/** These are about the archive as a whole, whichever file they were met in. */
const FATAL = /^(invalid-archive|too-large|too-deep)$/;

const stemOf = ({ name }: ZipEntry): string => name.replace(/\.[^./]*$/, '');

/** The files to read. Beside data, a picture is an icon or a preview, and any other file a note. */
function sourcesOf({ entries }: Zip): ZipEntry[] {
  const files = entries.filter(({ name, size }) => !NO_DATA.test(name) && size > 0);
  const hasLayers = files.some(({ name }) => SHP.test(name) || KML.test(name));
  return hasLayers ? files.filter(({ name }) => DATA.test(name)) : files;
}

/** A file's name without its folder and its ending, unless another has that too. */
function layerNames(sources: ZipEntry[]): Map<ZipEntry, string> {
  const shortOf = (entry: ZipEntry): string => stemOf(entry).replace(/^.*\//, '');
  const counts = new Map<string, number>();
  for (const entry of sources) counts.set(shortOf(entry), (counts.get(shortOf(entry)) ?? 0) + 1);
  return new Map(
    sources.map((entry) => [entry, counts.get(shortOf(entry)) === 1 ? shortOf(entry) : entry.name]),
  );
}

async function addZippedShapefile(
  zip: Zip,
  entry: ZipEntry,
  job: ReadJob,
  layer?: string,
): Promise<void> {
  const others = ['shx', 'dbf', 'prj', 'cpg', 'cst'].map((ending) =>
    zip.find(`${stemOf(entry)}.${ending}`),
  );
  zip.reserve([entry, ...others.filter((other) => other !== undefined)]);

  const { addShapefile } = await import('./shapefile/shapefile.js');
  const parts: (Uint8Array | undefined)[] = [];
  for (const other of others) parts.push(other && (await zip.read(other)));

  // GeoServer names the code page in a .cst file.
  const [shx, dbf, prj, cpg, cst] = parts;
  await addShapefile({ shp: await zip.read(entry), shx, dbf, prj, cpg: cpg ?? cst }, job, layer);
}

/** Adds what was read from one of several files. */
async function append(
  { data, warnings }: BatchResult,
  file: string,
  job: ReadJob,
  layer?: string,
): Promise<void> {
  for (const { message } of warnings) job.warnings.add(`${file}: ${message}`);

  const copy = (row: number): void => {
    const feature = data.featureAt(row);
    if (layer)
      feature.properties = { ...feature.properties, layer: feature.properties?.layer ?? layer };
    job.batch.add(feature);
  };
  await job.run(inSteps(data.size, copy, 16));
}

export async function readZip(bytes: Uint8Array, options: ReadOptions): Promise<BatchResult> {
  const job = new ReadJob(options);
  const zip = new Zip(bytes, job);
  const all = sourcesOf(zip);
  const names = layerNames(all);
  const nameOf = (entry: ZipEntry): string => names.get(entry) ?? entry.name;

  // A `sheet` that names no file may name a sheet or a layer of the only one.
  const data = all.filter(({ name }) => DATA.test(name));
  const isPassedOn = data.length === 1 && /\.(gpkg|gml|xlsx?|ods|zip|gz)$/i.test(data[0].name);
  const sources = isPassedOn ? all : chooseLayers(all, nameOf, job);
  const isSeveral = sources.filter(({ name }) => DATA.test(name)).length > 1;
  const formats = new Set<string>();

  const shapefiles = sources.filter(({ name }) => SHP.test(name));
  for (const entry of shapefiles) {
    await addZippedShapefile(zip, entry, job, isSeveral ? nameOf(entry) : undefined);
    formats.add('shapefile');
  }
  job.crs = undefined;

  const documents = sources.filter(({ name }) => KML.test(name));
  if (documents.length > 0) {
    await (await import('./xml/kmz.js')).addKmlFiles(zip, documents, job);
    formats.add('kmz');
  }

  const others = sources.filter(({ name }) => !SHP.test(name) && !KML.test(name));
  const failures: [ZipEntry, GeoError][] = [];
  for (const entry of others) {
    const { name } = entry;
    try {
      const inner = {
        ...options,
        name,
        sheet: isPassedOn ? options.sheet : undefined,
        charset: undefined,
      };
      const result = await readPacked(await zip.read(entry), bytes, job, inner);
      if (sources.length === 1) return result;
      if (!DATA.test(name) && !hasGeometry(result)) continue;

      await append(result, name, job, isSeveral && DATA.test(name) ? nameOf(entry) : undefined);
      formats.add(result.format);
    } catch (error) {
      if (!(error instanceof GeoError) || FATAL.test(error.code)) throw error;
      failures.push([entry, error]);
    }
  }

  reportFailures(failures, formats, job);
  if (formats.size === 0) {
    const content =
      zip.entries.length > 0 ? `only ${listOf(zip.entries.map(({ name }) => name))}` : 'no files';
    job.fail('unknown-format', `It is a zip archive with no map data in it: it has ${content}.`);
  }
  warnOfLayers(shapefiles.map(nameOf), job);
  return job.finish(formats.size === 1 ? [...formats][0] : 'zip');
}

const hasGeometry = ({ data }: BatchResult): boolean => data.geometries.vertexCount > 0;

/** One warning for all the data files and photos that could not be read, or the first error if none could. */
function reportFailures(
  failures: [ZipEntry, GeoError][],
  formats: Set<string>,
  job: ReadJob,
): void {
  const isAlbum = formats.size === 0 || formats.has('jpeg');
  const meant = failures.filter(
    ([{ name }, { code }]) =>
      DATA.test(name) || (isAlbum && PHOTO.test(name)) || /crs|swapped/.test(code),
  );
  if (meant.length === 0) return;

  const [[{ name }, error]] = meant;
  if (formats.size === 0) job.fail(error.code, error.message);
  const files =
    meant.length > 1
      ? `${meant.length} files were left out: ${listOf(
          meant.map(([entry]) => entry.name),
          3,
        )}`
      : `${quote(name)} was left out`;
  job.warnings.addFirst(`${files}. ${error.message}`);
}
