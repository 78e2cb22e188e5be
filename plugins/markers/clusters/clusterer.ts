import type { Position } from '../../../src/geo/index.js';
import type { ViewTransform } from '../../../src/index.js';
import { planeOf, type ClusterPlane } from './cluster-plane.js';
import { positionAt, wrap } from './grid.js';
import type { MarkerIndex } from './marker-index.js';
import { holds, merge, padded, type Merged, type Patch, type PlacedCell } from './merge.js';
import type { Cell } from './point-tree.js';

/** One marker or more that are drawn as one, at one whole zoom. */
export interface Group {
  /** Names the zoom and the seed's cell, so the group can be found again from any view. */
  readonly id: string;
  readonly zoom: number;
  readonly center: Position;
  readonly count: number;
  readonly cells: Cell[];
  /** The marker of a group of one, and otherwise -1. */
  readonly slot: number;
}

/** The groups whose seeds lie in a patch. */
interface Layout {
  key: string;
  version: number;
  period: number;
  patch: Patch;
  groups: Group[];
}

/** Street level. Markers that are still together here count as being on the same spot. */
export const DEEPEST_ZOOM = 20;

/** Pixels around the view that are clustered ahead, once the view has begun to pan. */
const AHEAD = 256;

export function wholeZoom(zoom: number): number {
  return Math.max(0, Math.floor(zoom + 1e-6));
}

function covers({ patch, period }: Layout, wanted: Patch): boolean {
  const isAllRound = period > 0 && 2 * patch.halfWidth >= period;
  return (
    Math.abs(wanted.y - patch.y) + wanted.halfHeight <= patch.halfHeight &&
    (isAllRound || Math.abs(wrap(wanted.x - patch.x, period)) + wanted.halfWidth <= patch.halfWidth)
  );
}

/** Clusters an index on demand, for just the part of the world and the zoom that is asked about. */
export class Clusterer {
  /** Pixels within which markers merge. */
  radius = 60;
  /** Pixels that centres keep between them, if the radius allows. */
  gap = 50;

  readonly #index: MarkerIndex;
  #inView: Layout | undefined;
  #elsewhere: Layout | undefined;

  constructor(index: MarkerIndex) {
    this.#index = index;
  }

  /** Every group within `margin` pixels of the view, and some more. */
  inView(transform: ViewTransform, margin: number): Group[] {
    const plane = planeOf(transform, wholeZoom(transform.view.zoom));
    const wanted = padded(plane.view, margin + this.radius);
    const last = this.#inView;
    const isCurrent = last !== undefined && this.#isCurrent(last, plane);
    if (isCurrent && covers(last, wanted)) return last.groups;

    this.#inView = this.#layOut(plane, isCurrent ? padded(wanted, AHEAD) : wanted);
    return this.#inView.groups;
  }

  /** The group of a point marker, in view or not. There is none where the transform has no pixel. */
  groupOf(
    slot: number,
    transform: ViewTransform,
    zoom = wholeZoom(transform.view.zoom),
  ): Group | undefined {
    const { points } = this.#index;
    if (!points.has(slot)) return undefined;

    const [x, y] = [points.xs[slot], points.ys[slot]];
    const isHome = ({ left, top, size }: Cell): boolean =>
      x >= left && x < left + size && y >= top && y < top + size;
    return this.#around(planeOf(transform, zoom), x, y).find(({ cells }) => cells.some(isHome));
  }

  byId(id: unknown, transform: ViewTransform): Group | undefined {
    const match = /^cluster-(1?\d|2[0-4])-(\d{1,10})-(\d{1,10})$/.exec(String(id));
    if (!match) return undefined;

    const [zoom, x, y] = match.slice(1).map(Number);
    return this.#around(planeOf(transform, zoom), x, y).find((group) => group.id === id);
  }

  /** In no particular order. */
  membersOf({ cells }: Pick<Group, 'cells'>): number[] {
    const slots: number[] = [];
    for (const { left, top, size } of cells) {
      this.#index.points.slotsIn([left, top, left + size, top + size], slots);
    }
    return slots;
  }

  /** The first whole zoom at which a group's members part, or `undefined` if they are on one spot. */
  splitZoom(group: Group, transform: ViewTransform): number | undefined {
    const members = this.membersOf(group);
    const isMember = new Set(members.length <= 1000 ? members : []);

    for (let zoom = group.zoom + 1; zoom <= DEEPEST_ZOOM; zoom++) {
      const closer = this.groupOf(members[0], transform, zoom);
      if (!closer || closer.count < group.count) return zoom;

      // A small group can lose a member and gain a neighbour in the same step.
      const kept = isMember.size && this.membersOf(closer).filter((slot) => isMember.has(slot));
      if (kept && kept.length < group.count) return zoom;
    }
    return undefined;
  }

  /** The first whole zoom from `from` at which a marker is alone, or only with those on its spot. */
  clearZoom(slot: number, transform: ViewTransform, from: number): number {
    const countAt = (zoom: number): number => this.groupOf(slot, transform, zoom)?.count ?? 1;
    const fewest = countAt(Math.max(from, DEEPEST_ZOOM));

    let zoom = from;
    while (zoom < DEEPEST_ZOOM && countAt(zoom) > fewest) zoom++;
    return zoom;
  }

  #around(plane: ClusterPlane, x: number, y: number): Group[] {
    const pixel = plane.place(x, y);
    if (!pixel) return [];

    // A seed is within a radius of its cells' centroids, and a cell is smaller than a radius.
    const reach = 2 * this.radius;
    const wanted = { x: pixel[0], y: pixel[1], halfWidth: reach, halfHeight: reach };
    const known = [this.#inView, this.#elsewhere].find(
      (layout) => layout && this.#isCurrent(layout, plane) && covers(layout, wanted),
    );
    return (known ?? (this.#elsewhere = this.#layOut(plane, wanted))).groups;
  }

  #keyOf(plane: ClusterPlane): string {
    return `${plane.key} ${this.radius} ${this.gap}`;
  }

  #isCurrent({ key, version }: Layout, plane: ClusterPlane): boolean {
    return version === this.#index.version && key === this.#keyOf(plane);
  }

  #layOut(plane: ClusterPlane, wanted: Patch): Layout {
    const { radius } = this;
    const { period } = plane;
    const spacing = { radius, period, gap: Math.min(radius, this.gap) };

    let merged: Merged[] | undefined;
    for (let margin = 7 * radius; !merged; margin *= 2) {
      const known = padded(wanted, margin);
      merged = merge(this.#cellsIn(plane, known), { wanted, known }, spacing);
    }

    const groups = merged.map((cluster) => this.#toGroup(cluster, plane));
    return { key: this.#keyOf(plane), version: this.#index.version, period, patch: wanted, groups };
  }

  #cellsIn(plane: ClusterPlane, patch: Patch): PlacedCell[] {
    const placed: PlacedCell[] = [];

    // Cells much smaller than the radius keep their square outline from showing.
    for (const cell of this.#index.points.cells(plane.survey(patch, this.radius / 2.5))) {
      const pixel = plane.place(cell.x, cell.y);
      if (pixel && holds(patch, pixel[0], pixel[1], plane.period)) {
        placed.push({ cell, x: pixel[0], y: pixel[1] });
      }
    }
    return placed;
  }

  #toGroup({ cells, count, x, y }: Merged, plane: ClusterPlane): Group {
    const [seed] = cells;
    const slot = count === 1 ? this.membersOf({ cells })[0] : -1;
    const center =
      this.#index.store.pointAt(slot) ?? plane.positionOf([x, y]) ?? positionAt(seed.x, seed.y);

    const { zoom } = plane;
    return { id: `cluster-${zoom}-${seed.left}-${seed.top}`, zoom, center, count, cells, slot };
  }
}
