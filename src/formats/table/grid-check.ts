// Checks projected coordinates against the part of the world that their grid was made for.
import type { Crs } from '../crs/crs.js';
import type { ReadJob } from '../job.js';
import type { PlaceReader } from './place-reader.js';
import { mostly } from './sample.js';

/** Degrees by which data may overrun a grid's area. A country often keeps to one zone of several. */
const MARGIN = 3;

function isInside(crs: Crs, point: number[]): boolean {
  const position = crs.toLonLat(point);
  if (!position || !crs.box) return Boolean(position);

  const [west, south, east, north] = crs.box;
  const width = east - west + (east < west ? 360 : 0);
  const along = (position[0] - west + 2 * MARGIN + 720) % 360;
  return (
    along <= width + 4 * MARGIN && position[1] >= south - MARGIN && position[1] <= north + MARGIN
  );
}

/** Whether the rows have their northing where the easting belongs. Many grids call it x. */
export function isNorthingFirst(reader: PlaceReader, rows: number[], job: ReadJob): boolean {
  const { crs, options } = job;
  if (!crs?.box || crs.isDegrees) return false;

  const points = rows.flatMap((row) => {
    const found = reader.read(row);
    return Array.isArray(found) && found.some((value) => Math.abs(value) > 360) ? [[...found]] : [];
  });
  if (!mostly(points, (point) => !isInside(crs, point))) return false;

  const area = `the area for which ${crs.name} was made`;
  const fitsSwapped = mostly(points, ([x, y]) => isInside(crs, [y, x]));
  const isChosen =
    options.latColumn && options.lonColumn && options.latColumn !== options.lonColumn;
  if (fitsSwapped && !isChosen) {
    job.warnings.addFirst(
      `The coordinates were read with the northing first, since only then do they lie in ${area}. If that is wrong, check crs. If it is right: ${reader.remedy}`,
    );
    return true;
  }

  const remedy = fitsSwapped ? `They look swapped. ${reader.remedy}` : 'Check crs.';
  job.warnings.addFirst(
    `Coordinates such as ${points[0].join(', ')} lie far from ${area}. ${remedy}`,
  );
  return false;
}
