// What a drawing must satisfy, with a reason for people when it does not.
import type { Feature, MultiPolygon, Polygon as PolygonGeometry, Position } from 'geojson';
import { unwrapLine, wrapLongitude, type Polygon } from '../../../src/geo/index.js';
import { copyData } from '../../../src/index.js';
import { isSamePlace, partsOf } from './lines.js';
import { measure, polygonOf } from './measure.js';

/** Returns the reason to refuse a feature, or `false` to refuse it without one. */
export type DrawRule = (feature: Feature) => string | boolean | null | undefined | void;

export interface Rules {
  allowCrossing?: boolean;
  maxFeatures?: number;
  minArea?: number;
  maxArea?: number;
  within?: PolygonGeometry | MultiPolygon;
  validate?: DrawRule;
}

/** Puts texts and amounts into the visitor's language and units. */
export interface Wording {
  say(english: string, values?: Record<string, string | number>): string;
  length(metres: number): string;
  area(squareMetres: number): string;
}

export function countProblem(count: number, rules: Rules, { say }: Wording): string | undefined {
  const most = rules.maxFeatures ?? Infinity;
  if (count <= most) return undefined;
  return most === 1
    ? say('Only one shape is allowed.')
    : say('At most {count} shapes are allowed.', { count: most });
}

/** A hole must fit in any case: only an outline can be allowed to cross itself. */
function crossingProblem({ geometry }: Feature, mayCross = false): string | undefined {
  for (const rings of partsOf(geometry).polygons) {
    if (polygonOf(rings)) continue;
    if (polygonOf([rings[0]])) return 'A hole must lie inside the outline, and cross no edge.';
    if (!mayCross) return 'The outline must enclose an area, and must not cross itself.';
  }
  return undefined;
}

function isCollapsed({ geometry }: Feature): boolean {
  return partsOf(geometry).lines.some((line) => line.every((at) => isSamePlace(at, line[0])));
}

/** Why a feature breaks the rules, if it does. `before` is the feature that it is an edit of. */
export function featureProblem(
  feature: Feature,
  rules: Rules,
  wording: Wording,
  before?: Feature,
): string | undefined {
  const { say } = wording;
  const { minArea = 0, maxArea = Infinity, within, validate } = rules;
  const limitsArea = minArea > 0 || maxArea < Infinity;

  // A polygon that came in crossing itself could otherwise be repaired in one step or not at all.
  const crossing = crossingProblem(feature, rules.allowCrossing && !limitsArea);
  if (crossing && !(before && crossingProblem(before))) return say(crossing);
  if (isCollapsed(feature)) return say('A line needs two different points.');

  const area = limitsArea ? measure(feature).area : undefined;
  if (area !== undefined && area < minArea) {
    return say('The area must be at least {area}.', { area: wording.area(minArea) });
  }
  if (area !== undefined && area > maxArea) {
    return say('The area must be at most {area}.', { area: wording.area(maxArea) });
  }
  if (within && !isWithin(feature, within)) return say('Stay inside the marked boundary.');

  const verdict = validate?.(copyData(feature));
  if (verdict === false) return say('This shape is not allowed.');
  return typeof verdict === 'string' && verdict ? verdict : undefined;
}

/** The shares of the way along an edge at which it meets a ring. */
function meetings(from: Position, [dx, dy]: Position, ring: Position[]): number[] {
  const shares: number[] = [];

  for (let i = 1; i < ring.length; i++) {
    const [ex, ey] = [ring[i][0] - ring[i - 1][0], ring[i][1] - ring[i - 1][1]];
    const middles = ring[i - 1][0] + ex / 2 - (from[0] + dx / 2);
    const x = wrapLongitude(middles) - ex / 2 + dx / 2;
    const y = ring[i - 1][1] - from[1];
    const cross = dx * ey - dy * ex;
    const [share, other] = [(x * ey - y * ex) / cross, (x * dy - y * dx) / cross];
    if (share > 0 && share < 1 && other >= 0 && other <= 1) shares.push(share);
  }
  return shares;
}

function isWithin({ geometry }: Feature, boundary: PolygonGeometry | MultiPolygon): boolean {
  const outer = partsOf(boundary).polygons;
  const areas = outer.map(polygonOf).filter((area): area is Polygon => area !== null);
  const borders = outer.flat().map(unwrapLine);
  const holds = (position: Position): boolean => areas.some((area) => area.contains(position));

  // Both ends of an edge can be inside while it cuts across a bay, so each piece is looked at.
  const holdsEdge = (from: Position, to: Position): boolean => {
    const step = [to[0] - from[0], to[1] - from[1]];
    const cuts = borders.flatMap((ring) => meetings(from, step, ring)).sort((a, b) => a - b);
    return [...cuts, 1].every((end, i) => {
      const share = ((cuts[i - 1] ?? 0) + end) / 2;
      return holds([from[0] + step[0] * share, from[1] + step[1] * share]);
    });
  };
  const holdsLine = (line: Position[]): boolean =>
    unwrapLine(line).every((at, i, all) => holds(at) && (i === 0 || holdsEdge(all[i - 1], at)));
  const coversHole = (rings: Position[][]): boolean =>
    outer.some(([, ...holes]) =>
      holes.some((hole) => hole.every((at) => polygonOf(rings)?.contains(at))),
    );

  const { points, lines, polygons } = partsOf(geometry);
  return (
    points.every(holds) &&
    lines.every(holdsLine) &&
    polygons.every((rings) => holdsLine(rings[0]) && !coversHole(rings))
  );
}
