import type { Position } from '../../../src/geo/index.js';
import type { Pixel, ViewTransform } from '../../../src/index.js';
import { keyOf, mercatorBox, planeOf } from './cluster-plane.js';
import { Clusterer, DEEPEST_ZOOM, wholeZoom, type Group } from './clusterer.js';
import { clampY, gridBoxOf, gridX, TOP, unitsPerPixel, WORLD, type GridBox } from './grid.js';
import type { MarkerIndex } from './marker-index.js';
import { padded } from './merge.js';
import { fanOffsets, Spiderfier } from './spiderfier.js';

/** A cluster, at one of the places on screen where it shows. */
export interface Bubble {
  group: Group;
  x: number;
  y: number;
}

/** Where the point markers and clusters of one view go. Each copy of the world has its entries. */
export interface Scene {
  readonly transform: ViewTransform;
  readonly bubbles: Bubble[];
  /** Single markers, bottom first, as columns: there may be very many. */
  readonly slots: number[];
  readonly xs: number[];
  readonly ys: number[];
  /** The open fan. Its markers are the last of `slots`. */
  fan?: { hub: Pixel; legs: Map<number, Pixel>; count: number };
}

/** Pixels beyond the screen from which an icon or a label may still reach into it. */
const MARGIN = 96;

/** Calls back with each copy of a pixel that is on the screen or near it. */
export function eachCopy(
  { size, worldStep }: ViewTransform,
  x: number,
  y: number,
  visit: (x: number, y: number) => void,
): void {
  const stepX = worldStep ? worldStep[0] : 0;
  const stepY = worldStep ? worldStep[1] : 0;
  const reach = (size[0] + size[1]) / 2 + 2 * MARGIN;
  const copies = worldStep ? Math.round(reach / Math.sqrt(stepX * stepX + stepY * stepY)) : 0;

  for (let copy = -copies; copy <= copies; copy++) {
    const left = x + copy * stepX;
    const top = y + copy * stepY;
    const isNear =
      left > -MARGIN && left < size[0] + MARGIN && top > -MARGIN && top < size[1] + MARGIN;
    if (isNear) visit(left, top);
  }
}

/** Decides what a view shows of an index: clusters, single markers and a fan. */
export class Stage {
  readonly index: MarkerIndex;
  readonly clusterer: Clusterer;
  /** The highest whole zoom with clusters, or -1 for none. */
  maxZoom = Infinity;

  #sizeOf: ((slot: number) => number) | undefined;
  #fan: Spiderfier | undefined;
  #last: { key: string; scene: Scene } | undefined;
  #loose: { version: number; box: GridBox; slots: number[] } | undefined;

  constructor(index: MarkerIndex) {
    this.index = index;
    this.clusterer = new Clusterer(index);
  }

  /** Where markers have sizes, small ones lie on large ones. */
  set sizeOf(sizeOf: ((slot: number) => number) | undefined) {
    this.#sizeOf = sizeOf;
    this.#last = undefined;
  }

  isClustered(transform: ViewTransform): boolean {
    return wholeZoom(transform.view.zoom) <= this.maxZoom;
  }

  scene(transform: ViewTransform): Scene {
    const { index, clusterer } = this;
    index.setZoom(transform.view.zoom);

    const key = [
      keyOf(transform),
      index.version,
      clusterer.radius,
      clusterer.gap,
      this.maxZoom,
    ].join();
    if (this.#last?.key !== key) this.#last = { key, scene: this.#compose(transform) };
    return this.#last.scene;
  }

  /** The markers that a marker is drawn with or hidden among, itself included. */
  pileOf(slot: number, transform: ViewTransform): number[] {
    const { points } = this.index;
    if (!points.has(slot)) return [];

    if (this.isClustered(transform)) {
      const group = this.clusterer.groupOf(slot, transform);
      return group ? this.clusterer.membersOf(group) : [];
    }
    const [x, y] = [points.xs[slot], points.ys[slot]];
    const reach = 4 * unitsPerPixel(Math.max(DEEPEST_ZOOM, transform.view.zoom));
    return points.slotsIn([x - reach, y - reach, x + reach, y + reach]);
  }

  /** Spreads out a marker's pile. Returns `false` if it is alone. */
  openFan(slot: number, transform: ViewTransform): boolean {
    const pile = this.pileOf(slot, transform);
    if (pile.length < 2) return false;

    this.#fan = new Spiderfier(this.index, pile, { slot, zoom: wholeZoom(transform.view.zoom) });
    this.#last = undefined;
    return true;
  }

  /** Shows the next markers of a large fan, or closes it after the last. */
  turnFan(): void {
    if (!this.#fan?.turnPage()) this.#fan = undefined;
    this.#last = undefined;
  }

  /** Returns whether one was open. */
  closeFan(): boolean {
    if (!this.#fan) return false;

    this.#fan = this.#last = undefined;
    return true;
  }

  /** Where a point marker is drawn if it is not in a cluster: in the fan, or at its position. */
  anchorOf(slot: number, transform: ViewTransform): Position | undefined {
    const leg = this.scene(transform).fan?.legs.get(slot);
    return (leg && transform.unproject(leg)) ?? this.index.store.pointAt(slot);
  }

  #compose(transform: ViewTransform): Scene {
    const scene: Scene = { transform, bubbles: [], slots: [], xs: [], ys: [] };
    if (this.index.isRebuilding) return scene;

    const isStillOpen =
      this.#fan?.zoom === wholeZoom(transform.view.zoom) &&
      this.#fan.regroup((slot) => this.pileOf(slot, transform));
    if (!isStillOpen) this.#fan = undefined;

    if (this.isClustered(transform)) this.#addGroups(scene);
    else this.#addLoose(scene);
    if (this.#sizeOf) sortBySize(scene, this.#sizeOf);
    if (this.#fan) this.#addFan(scene, this.#fan);
    return scene;
  }

  #addGroups(scene: Scene): void {
    const { transform } = scene;
    const groups = this.clusterer.inView(transform, MARGIN);
    const fanned = this.#fan && this.clusterer.groupOf(this.#fan.members[0], transform)?.id;

    for (const group of groups) {
      const pixel = group.id === fanned ? null : transform.project(group.center);
      if (!pixel) continue;

      eachCopy(transform, pixel[0], pixel[1], (x, y) => {
        if (group.count > 1) scene.bubbles.push({ group, x, y });
        else addMarker(scene, group.slot, x, y);
      });
    }
  }

  #addLoose(scene: Scene): void {
    const { transform } = scene;
    const { points, store } = this.index;
    const fanned = this.#fan && new Set(this.#fan.members);

    // Beyond street level the grid is too coarse to draw from.
    const matrix = transform.view.zoom <= DEEPEST_ZOOM ? transform.mercator : null;
    const [a, b, c, d, e, f] = matrix ?? [];
    const middle = gridX(transform.view.center[0]) / WORLD;
    const home = matrix ? homeCopy(transform, matrix, middle) : 0;

    let slot = 0;
    const add = (x: number, y: number): void => addMarker(scene, slot, x, y);
    for (slot of this.#looseSlots(transform)) {
      if (fanned?.has(slot)) continue;

      if (matrix) {
        const east = points.xs[slot] / WORLD;
        const x = east - Math.round(east - middle) + home;
        const y = (clampY(points.ys[slot]) - TOP) / WORLD;
        eachCopy(transform, a * x + c * y + e, b * x + d * y + f, add);
      } else {
        const position = store.pointAt(slot);
        const pixel = position && transform.project(position);
        if (pixel) eachCopy(transform, pixel[0], pixel[1], add);
      }
    }
  }

  /** The markers in and around the view, in order. The list serves until the view leaves its box. */
  #looseSlots(transform: ViewTransform): number[] {
    const boxWithin = (margin: number): GridBox => {
      const { zoom } = transform.view;
      if (transform.mercator)
        return mercatorBox(padded(planeOf(transform, zoom).view, margin), zoom);

      const [left, top, right, bottom] = gridBoxOf(transform.bounds);
      const pad = (Math.max(right - left, bottom - top) * margin) / Math.min(...transform.size);
      return [left - pad, top - pad, right + pad, bottom + pad];
    };

    const { version, points } = this.index;
    const [left, top, right, bottom] = boxWithin(MARGIN);
    const last = this.#loose?.version === version ? this.#loose : undefined;
    if (last) {
      const { box } = last;
      const isInside = left >= box[0] && top >= box[1] && right <= box[2] && bottom <= box[3];
      if (isInside && box[2] - box[0] < 3 * (right - left)) return last.slots;
    }

    const box = boxWithin(last ? 3 * MARGIN : MARGIN);
    this.#loose = { version, box, slots: this.index.inOrder(points.slotsIn(box)) };
    return this.#loose.slots;
  }

  #addFan(scene: Scene, { members, shown }: Spiderfier): void {
    const { transform } = scene;
    const center = this.isClustered(transform)
      ? this.clusterer.groupOf(members[0], transform)?.center
      : this.index.store.pointAt(members[0]);
    const hub = center && transform.project(center);
    if (!hub) return;

    scene.fan = { hub, legs: new Map(), count: members.length };
    for (const [i, [right, down]] of fanOffsets(shown.length).entries()) {
      scene.fan.legs.set(shown[i], [hub[0] + right, hub[1] + down]);
      addMarker(scene, shown[i], hub[0] + right, hub[1] + down);
    }
  }
}

function sortBySize({ slots, xs, ys }: Scene, sizeOf: (slot: number) => number): void {
  const sizes = slots.map(sizeOf);
  const order = slots.map((_, i) => i).sort((a, b) => sizes[b] - sizes[a]);

  for (const column of [slots, xs, ys]) {
    const before = column.slice();
    order.forEach((from, to) => (column[to] = before[from]));
  }
}

function addMarker(scene: Scene, slot: number, x: number, y: number): void {
  scene.slots.push(slot);
  scene.xs.push(x);
  scene.ys.push(y);
}

/** The copy of the world, as the matrix counts them, in which `middle` is in mid-screen. */
function homeCopy(
  { size }: ViewTransform,
  [a, b, , , e, f]: readonly number[],
  middle: number,
): number {
  return Math.round(((size[0] / 2 - e) * a + (size[1] / 2 - f) * b) / (a * a + b * b) - middle);
}
