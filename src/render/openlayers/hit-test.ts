// What a described layer draws at a point. OpenLayers finds them by drawing every nearby feature and reading pixels back.
import type { Coordinate } from 'ol/coordinate.js';
import { buffer, containsCoordinate } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import type Style from 'ol/style/Style.js';
import { hitShape, type FlatShape } from '../../geo/hit-test.js';
import type { DrawnFeature } from '../../input/hit.js';
import type { EvaluationInput, SourceAdapter, StyleEvaluator } from './style-evaluator.js';

/** Pixels that a line or a dot is taken to reach from its geometry, at most. */
const REACH = 64;

/** Far out, a whole table can lie under the pointer. Only the topmost of its features are tested. */
const MOST_TESTED = 1000;

export interface Probe {
  /** On the adapter's projection. */
  point: Coordinate;
  /** The adapter's units per pixel. */
  scale: number;
  /** The map's resolution. */
  resolution: number;
  tolerance: number;
  /** Set for a large table: the pixels that its style really reaches. */
  reach?: number;
  /** The features that the engine has painted at the pixel. */
  painted: Set<FeatureLike>;
  inputOf(feature: FeatureLike): EvaluationInput;
  /** Whether a style layer can be hit. */
  isTarget(id: string | undefined): boolean;
}

/** Lines and dots are drawn over areas, and what is under the pointer beats what is beside it. */
const [ON_MARK, NEAR_MARK, ON_AREA, NEAR_AREA, MISS] = [0, 1, 2, 3, 4];

function shapeOf(geometry: Geometry): FlatShape {
  // The cast holds because a collection is taken apart first.
  const coordinates = (geometry as SimpleGeometry).getCoordinates() ?? [];
  const type = geometry.getType();
  const parts = type.startsWith('Multi') ? coordinates : [coordinates];

  if (type.endsWith('Point')) return { points: parts };
  return type.endsWith('Polygon') ? { areas: parts, strokes: parts.flat() } : { strokes: parts };
}

function rankOf(geometry: Geometry, style: Style, point: Coordinate, probe: Probe): number {
  if (geometry instanceof GeometryCollection) {
    const members = geometry.getGeometriesArray();
    return Math.min(...members.map((member) => rankOf(member, style, point, probe)));
  }

  const isArea = geometry.getType().endsWith('Polygon');

  const image = style.getImage();
  const width = geometry.getType().endsWith('Point')
    ? image && Math.max(...(image.getSize() ?? [0])) * image.getScaleArray()[0]
    : (style.getStroke()?.getWidth() ?? (isArea && style.getFill() ? 0 : null));
  if (width === null) return MISS;

  const reach = (width / 2 + probe.tolerance) * probe.scale;
  if (!containsCoordinate(buffer(geometry.getExtent(), reach), point)) return MISS;

  const { isInside, toStroke, toPoint } = hitShape(shapeOf(geometry), point);
  if (isInside && style.getFill()) return ON_AREA;

  const gap = Math.min(toStroke, toPoint) / probe.scale - width / 2;
  if (!(gap <= probe.tolerance)) return MISS;
  if (isArea && style.getFill()) return NEAR_AREA;
  return gap <= 0 ? ON_MARK : NEAR_MARK;
}

/** The features near a point, each with the point in the copy of the world that it lies in. */
function candidates(adapter: SourceAdapter, probe: Probe): Map<FeatureLike, Coordinate[]> {
  const { worldWidth } = adapter.projection;
  const [x, y] = probe.point;
  const home = worldWidth ? x - Math.round(x / worldWidth) * worldWidth : x;
  const found = new Map<FeatureLike, Coordinate[]>();
  const reach = ((probe.reach ?? REACH) + probe.tolerance) * probe.scale;

  for (const at of new Set([home, home - worldWidth, home + worldWidth])) {
    for (const feature of adapter.featuresIn(
      [at - reach, y - reach, at + reach, y + reach],
      probe.reach === undefined ? Infinity : MOST_TESTED,
    )) {
      found.set(feature, [...(found.get(feature) ?? []), [at, y]]);
    }
  }
  for (const feature of probe.painted) if (!found.has(feature)) found.set(feature, []);
  return found;
}

/** The features that a look draws at a point, topmost first. */
export function hitTest(
  adapter: SourceAdapter,
  evaluator: StyleEvaluator,
  probe: Probe,
): DrawnFeature[] {
  const hits: { feature: FeatureLike; ids: string[]; level: number; rank: number }[] = [];

  for (const [feature, points] of candidates(adapter, probe)) {
    const hit = { feature, ids: new Array<string>(), level: -1, rank: MISS };
    let geometry: Geometry | undefined;

    for (const resolved of evaluator.resolve(probe.inputOf(feature), probe.resolution)) {
      if (!probe.isTarget(resolved.id)) continue;

      let rank = resolved.isSymbol && probe.painted.has(feature) ? ON_MARK : MISS;
      for (const style of resolved.isSymbol ? [] : resolved.styles) {
        const own = style.getGeometry();
        geometry ??= adapter.geometryOf(feature);
        const drawn = typeof own === 'object' && own && 'getClosestPoint' in own ? own : geometry;
        for (const point of points) rank = Math.min(rank, rankOf(drawn, style, point, probe));
      }
      if (rank === MISS) continue;

      if (resolved.id !== undefined) hit.ids.push(resolved.id);

      // An area goes by its fill, or the outline of a neighbour would beat the one under the pointer.
      if (hit.rank === MISS || rank >= ON_AREA) [hit.level, hit.rank] = [resolved.level, rank];
    }
    if (hit.rank < MISS) hits.unshift(hit);
  }

  // Neighbouring tiles each have a piece of a feature that crosses their border.
  const seen = new Set<string>();
  const isFirst = ({ feature }: { feature: FeatureLike }): boolean => {
    const { id, sourceLayer } = probe.inputOf(feature);
    const key = `${sourceLayer}\n${id}`;
    return id === undefined || (!seen.has(key) && Boolean(seen.add(key)));
  };

  const isBeside = (hit: { rank: number }): number => Number(hit.rank === NEAR_AREA);
  return hits
    .sort((a, b) => isBeside(a) - isBeside(b) || b.level - a.level || a.rank - b.rank)
    .filter(isFirst)
    .map(({ feature, ids }) => ({
      ...adapter.toGeoJSON(feature),
      ...(ids.length > 0 && { styleLayers: ids }),
    }));
}
