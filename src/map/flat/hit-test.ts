// Hits by geometry. OpenLayers finds them by drawing every nearby feature and reading pixels back.
import type { Coordinate } from 'ol/coordinate.js';
import { buffer, containsCoordinate } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import type Style from 'ol/style/Style.js';
import type { DrawnFeature } from '../layers.js';
import type { Carrier, Facts, Look } from './look.js';

/** Pixels that a line or a dot is taken to reach from its geometry, at most. */
const REACH = 64;

export interface Probe {
  /** On the carrier's plane. */
  point: Coordinate;
  /** The carrier's units per pixel. */
  scale: number;
  /** The map's resolution. */
  resolution: number;
  tolerance: number;
  /** The features that the engine has painted at the pixel. */
  painted: Set<FeatureLike>;
  factsOf(feature: FeatureLike): Facts;
  /** Whether a style layer can be hit. */
  isTarget(id: string | undefined): boolean;
}

/** Lines and dots are drawn over areas, and what is under the pointer beats what is beside it. */
const [ON_MARK, NEAR_MARK, ON_AREA, NEAR_AREA, MISS] = [0, 1, 2, 3, 4];

function rankOf(geometry: Geometry, style: Style, point: Coordinate, probe: Probe): number {
  if (geometry instanceof GeometryCollection) {
    const members = geometry.getGeometriesArray();
    return Math.min(...members.map((member) => rankOf(member, style, point, probe)));
  }

  const isArea = geometry.getType().endsWith('Polygon');
  if (isArea && style.getFill() && geometry.intersectsCoordinate(point)) return ON_AREA;

  const image = style.getImage();
  const width = geometry.getType().endsWith('Point')
    ? image && Math.max(...(image.getSize() ?? [0])) * image.getScaleArray()[0]
    : (style.getStroke()?.getWidth() ?? (isArea && style.getFill() ? 0 : null));
  if (width === null) return MISS;

  const reach = (width / 2 + probe.tolerance) * probe.scale;
  if (!containsCoordinate(buffer(geometry.getExtent(), reach), point)) return MISS;

  const [x, y] = geometry.getClosestPoint(point);
  const gap = Math.hypot(x - point[0], y - point[1]) / probe.scale - width / 2;
  if (!(gap <= probe.tolerance)) return MISS;
  if (isArea && style.getFill()) return NEAR_AREA;
  return gap <= 0 ? ON_MARK : NEAR_MARK;
}

/** The features near a point, each with the point in the copy of the world that it lies in. */
function candidates(carrier: Carrier, probe: Probe): Map<FeatureLike, Coordinate[]> {
  const { worldWidth } = carrier.plane;
  const [x, y] = probe.point;
  const home = worldWidth ? x - Math.round(x / worldWidth) * worldWidth : x;
  const found = new Map<FeatureLike, Coordinate[]>();
  const reach = (REACH + probe.tolerance) * probe.scale;

  for (const at of new Set([home, home - worldWidth, home + worldWidth])) {
    for (const feature of carrier.featuresIn([at - reach, y - reach, at + reach, y + reach])) {
      found.set(feature, [...(found.get(feature) ?? []), [at, y]]);
    }
  }
  for (const feature of probe.painted) if (!found.has(feature)) found.set(feature, []);
  return found;
}

/** The features that a look draws at a point, topmost first. */
export function hitTest(carrier: Carrier, look: Look, probe: Probe): DrawnFeature[] {
  const hits: { feature: FeatureLike; ids: string[]; level: number; rank: number }[] = [];

  for (const [feature, points] of candidates(carrier, probe)) {
    const hit = { feature, ids: new Array<string>(), level: -1, rank: MISS };
    let geometry: Geometry | undefined;

    for (const coat of look.coats(probe.factsOf(feature), probe.resolution)) {
      if (!probe.isTarget(coat.id)) continue;

      let rank = coat.isSymbol && probe.painted.has(feature) ? ON_MARK : MISS;
      for (const style of coat.isSymbol ? [] : coat.styles) {
        const own = style.getGeometry();
        geometry ??= carrier.geometryOf(feature);
        const drawn = typeof own === 'object' && own && 'getClosestPoint' in own ? own : geometry;
        for (const point of points) rank = Math.min(rank, rankOf(drawn, style, point, probe));
      }
      if (rank === MISS) continue;

      if (coat.id !== undefined) hit.ids.push(coat.id);

      // An area goes by its fill, or the outline of a neighbour would beat the one under the pointer.
      if (hit.rank === MISS || rank >= ON_AREA) [hit.level, hit.rank] = [coat.level, rank];
    }
    if (hit.rank < MISS) hits.unshift(hit);
  }

  // Neighbouring tiles each have a piece of a feature that crosses their border.
  const seen = new Set<string>();
  const isFirst = ({ feature }: { feature: FeatureLike }): boolean => {
    const { id, sourceLayer } = probe.factsOf(feature);
    const key = `${sourceLayer}\n${id}`;
    return id === undefined || (!seen.has(key) && Boolean(seen.add(key)));
  };

  const isBeside = (hit: { rank: number }): number => Number(hit.rank === NEAR_AREA);
  return hits
    .sort((a, b) => isBeside(a) - isBeside(b) || b.level - a.level || a.rank - b.rank)
    .filter(isFirst)
    .map(({ feature, ids }) => ({
      ...carrier.toGeoJSON(feature),
      ...(ids.length > 0 && { styleLayers: ids }),
    }));
}
