import type { Pixel, ScreenRect } from '../../../src/index.js';
import type { Group } from '../clusters/clusterer.js';
import type { MarkerIndex } from '../clusters/marker-index.js';
import type { Scene } from '../clusters/stage.js';
import type { ClusterStyle } from '../model/cluster-style.js';
import type { Images } from './images.js';
import { isOnScreen, middleOf, outlinesIn, touches, type Outline } from './outlines.js';
import type { StyleCache } from './style-cache.js';

/** Something that is drawn: a cluster, or else the marker in `slot`. */
export interface Item {
  group?: Group;
  slot: number;
  /** Where it stands, and the room that it takes. */
  pixel: Pixel;
  box: ScreenRect;
}

/** What a display draws from. */
export interface DisplaySources {
  readonly index: MarkerIndex;
  readonly styles: StyleCache;
  readonly images: Images;
  readonly clusterStyle: ClusterStyle;
  /** The markers that are elements, and draw themselves. */
  readonly elements: ReadonlyMap<number, unknown>;
}

/** The room of a marker whose icon has not arrived, or that has none. */
const SPOT: ScreenRect = [-8, -8, 8, 8];

/** The radius of the hub of a fan, in pixels. */
export const HUB = 7;

function itemAt(slot: number, x: number, y: number, box = SPOT, group?: Group): Item {
  return { group, slot, pixel: [x, y], box: [x + box[0], y + box[1], x + box[2], y + box[3]] };
}

function isWithin(box: ScreenRect, x: number, y: number, reach: number): boolean {
  return x >= box[0] - reach && x <= box[2] + reach && y >= box[1] - reach && y <= box[3] + reach;
}

/** A scene with its styles: it knows what is where on the screen. */
export class Display {
  readonly scene: Scene;
  readonly sources: DisplaySources;
  readonly outlines: Outline[];

  constructor(scene: Scene, sources: DisplaySources) {
    this.scene = scene;
    this.sources = sources;
    this.outlines = sources.index.isRebuilding ? [] : outlinesIn(sources.index, scene.transform);
  }

  /** Each cluster and marker that shows on the screen, once. */
  items(): Item[] {
    const { transform, slots } = this.scene;
    const [middleX, middleY] = transform.size.map((side) => side / 2);
    const distanceOf = ({ pixel }: Item): number =>
      Math.hypot(pixel[0] - middleX, pixel[1] - middleY);
    const items = new Map<Group | number, Item>();

    const offer = (item: Item): void => {
      const other = items.get(item.group ?? item.slot);
      const isBetter = !other || distanceOf(item) < distanceOf(other);
      if (isBetter && isOnScreen(item.box, transform)) items.set(item.group ?? item.slot, item);
    };
    this.bubbleItems().forEach(offer);
    for (let i = 0; i < slots.length; i++) offer(this.markerItem(i));
    for (const outline of this.outlines) offer(this.outlineItem(outline));
    return [...items.values()];
  }

  /** What the canvas shows at a pixel, topmost first. */
  itemsAt(pixel: Pixel, tolerance: number): Item[] {
    const { slots, xs, ys } = this.scene;
    const { styles, elements } = this.sources;
    const [x, y] = pixel;
    const found: Item[] = [];

    for (const outline of this.outlines) {
      const { strokeWidth, outlineWidth } = styles.styleOf(outline.slot);
      const reach = tolerance + strokeWidth / 2 + outlineWidth;
      const item = this.outlineItem(outline);
      if (outline.type === 'point') {
        if (isWithin(item.box, x, y, tolerance)) found.push(item);
      } else if (isWithin(outline.box, x, y, reach) && touches(outline, pixel, reach)) {
        found.push(itemAt(outline.slot, x, y, [0, 0, 0, 0]));
      }
    }

    const near: Item[] = [];
    const under: Item[] = [];
    const sort = (item: Item): void => {
      if (isWithin(item.box, x, y, tolerance))
        (isWithin(item.box, x, y, 0) ? under : near).push(item);
    };
    const fanned: Item[] = [];
    for (let i = 0; i < slots.length; i++) {
      const box = styles.spriteOf(slots[i])?.box ?? SPOT;
      if (!isWithin(box, x - xs[i], y - ys[i], tolerance) || elements.has(slots[i])) continue;
      if (i >= this.fanStart) fanned.push(this.markerItem(i));
      else sort(this.markerItem(i));
    }
    [...this.bubbleItems(), ...fanned].forEach(sort);

    // An icon under the pointer comes before one that is only within the tolerance.
    const hits = [...found, ...near, ...under].reverse();
    const seen = new Set<Group | number>();
    return hits.filter(({ group, slot }) => !seen.has(group ?? slot) && seen.add(group ?? slot));
  }

  isOnHub([x, y]: Pixel, tolerance: number): boolean {
    const hub = this.scene.fan?.hub;
    return hub !== undefined && Math.hypot(x - hub[0], y - hub[1]) <= HUB + tolerance;
  }

  /** Where the markers of the fan begin in the scene's columns. */
  get fanStart(): number {
    return this.scene.slots.length - (this.scene.fan?.legs.size ?? 0);
  }

  bubbleItems(): Item[] {
    const { styles, clusterStyle } = this.sources;
    return this.scene.bubbles.map(({ group, x, y }) =>
      itemAt(-1, x, y, styles.bubbleOf(clusterStyle, group.count)?.box, group),
    );
  }

  markerItem(i: number): Item {
    const { slots, xs, ys } = this.scene;
    return itemAt(slots[i], xs[i], ys[i], this.sources.styles.spriteOf(slots[i])?.box);
  }

  outlineItem(outline: Outline): Item {
    const { slot, type, box } = outline;
    if (type !== 'point') return { slot, pixel: middleOf(outline), box };
    return itemAt(slot, box[0], box[1], this.sources.styles.spriteOf(slot)?.box);
  }
}
