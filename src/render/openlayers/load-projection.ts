import { addCoordinateTransforms, addProjection, get as getProjection } from 'ol/proj.js';
import OlProjection from 'ol/proj/Projection.js';
import { loadCrs, type Crs } from '../../formats/crs/crs.js';
import type { Box } from '../../geo/box.js';
import { MERCATOR_WIDTH } from '../../geo/mercator.js';
import { wrapLongitude, type Position } from '../../geo/position.js';
import { MERCATOR, type Point, type Projection } from './projection.js';

/** Keeps a position off the very seam of a projection, where rounding picks either side. */
const SEAM = 1e-7;

const PLATE_CARREE: Projection = {
  // The cast holds because OpenLayers always has this projection.
  ol: getProjection('EPSG:4326') as OlProjection,
  metresPerUnit: MERCATOR_WIDTH / 360,
  worldWidth: 360,
  domain: [-180, -90, 180, 90],
  forward: ([longitude, latitude]) => [longitude, latitude],
  inverse: ([x, y]) => (Math.abs(y) > 90 ? null : [wrapLongitude(x), y]),
};

/** The part of the world in which a kind of projection gives sensible numbers. */
function domainOf({ method, origin: [longitude, latitude] }: Crs): Box {
  const around = (width: number, south: number, north: number): Box => [
    longitude - width + SEAM,
    Math.max(-90, south),
    longitude + width - SEAM,
    Math.min(90, north),
  ];
  const isPolar = Math.abs(latitude) === 90;

  if (/tmerc|utm|omerc|cass|krovak|nzmg|poly|labrd|col_urban/.test(method)) {
    return /tmerc|utm/.test(method)
      ? around(50, -89, 89)
      : around(25, latitude - 25, latitude + 25);
  }
  if (/ortho|gnom|geos|pers/.test(method)) {
    const reach = method === 'ortho' ? 90 : 65;
    return around(isPolar || method === 'ortho' ? 180 : reach, latitude - reach, latitude + reach);
  }
  if (/ster|laea|aeqd/.test(method)) {
    return around(isPolar ? 180 : 150, latitude - 120, latitude + 120);
  }
  if (/lcc|aea|eqdc/.test(method))
    return latitude < 0 ? around(180, -90, 45) : around(180, -45, 90);
  return method === 'merc' ? around(180, -85, 85) : around(180, -90, 90);
}

function projectionOf(crs: Crs): Projection {
  const domain = domainOf(crs);
  const [west, south, east, north] = domain;

  const forward = (position: Position): Point | null => {
    const longitude = (west + east) / 2 + wrapLongitude(position[0] - (west + east) / 2);
    const isInside =
      longitude >= west - 2 * SEAM &&
      longitude <= east + 2 * SEAM &&
      position[1] >= south - SEAM &&
      position[1] <= north + SEAM;
    if (!isInside) return null;
    return crs.fromLonLat([wrapLongitude(Math.min(east, Math.max(west, longitude))), position[1]]);
  };

  // Off the world, many formulas still answer. Only a true position leads back to the same point.
  const inverse = (point: Point): Position | null => {
    const position = crs.toLonLat(point);
    const back = position && forward(position);
    const metresOff = back
      ? Math.hypot(back[0] - point[0], back[1] - point[1]) * crs.metresPerUnit
      : Infinity;
    return metresOff < 5000 ? position : null;
  };

  const ol = registered(crs, forward, inverse);
  const { metresPerUnit, box: home } = crs;
  return { ol, metresPerUnit, worldWidth: 0, domain, home, forward, inverse };
}

/** The projections that OpenLayers has been taught. Its own list is for the whole page too. */
const taught: Pick<Projection, 'ol' | 'forward' | 'inverse'>[] = [PLATE_CARREE, MERCATOR];

/** Teaches OpenLayers the projection, so that it can warp raster tiles into it. */
function registered(
  crs: Crs,
  forward: Projection['forward'],
  inverse: Projection['inverse'],
): OlProjection {
  const known = getProjection(crs.name);
  if (known) return known;

  const projection = new OlProjection({
    code: crs.name,
    units: crs.isDegrees ? 'degrees' : 'm',
    metersPerUnit: crs.metresPerUnit,
    axisOrientation: crs.isNorthFirst ? 'neu' : 'enu',
  });
  addProjection(projection);

  const nowhere: Point = [NaN, NaN];
  for (const other of taught) {
    addCoordinateTransforms(
      other.ol,
      projection,
      ([x, y]) => {
        const position = other.inverse([x, y]);
        return (position && forward(position)) ?? nowhere;
      },
      ([x, y]) => {
        const position = inverse([x, y]);
        return (position && other.forward(position)) ?? nowhere;
      },
    );
  }
  taught.push({ ol: projection, forward, inverse });
  return projection;
}

/** The projection of an EPSG code or a proj4 string. A map has north up, and a source its system's own axes. */
export async function loadProjection(name: string, isForSource = false): Promise<Projection> {
  const crs = await loadCrs(name);
  if (crs.isTurned && !isForSource)
    return projectionOf({
      ...(await loadCrs(name, { upright: true })),
      name: `${crs.name} upright`,
    });
  if (crs.name === 'EPSG:3857') return MERCATOR;
  return crs.name === 'EPSG:4326' ? PLATE_CARREE : projectionOf(crs);
}
