import type { Frame, ScreenRect } from '../../../src/index.js';
import { shortCount, tierOf } from '../model/cluster-style.js';
import { HUB, type Display } from './display.js';
import { Labels } from './labels.js';
import { ShapePainter } from './shape-painter.js';
import type { SpriteBatch } from './sprite-batch.js';
import type { Sprite } from './sprites.js';

/** As the highlight of a layer. */
const SELECTED = '#f59e0b';

/** Labels keep off this many icons. Among more there would be no room for any. */
const MOST_AVOIDED = 500;

/** From this many markers on, it pays to write their pixels directly. */
const BATCH_FROM = 2000;

/** Paints a display: shapes at the bottom, then markers, clusters, the fan and labels. */
export class Painter {
  readonly #display: Display;
  readonly #batch: SpriteBatch;

  constructor(display: Display, batch: SpriteBatch) {
    this.#display = display;
    this.#batch = batch;
  }

  paint(canvas: CanvasRenderingContext2D, frame: Frame, isDark: boolean): void {
    const { styles, images, clusterStyle } = this.#display.sources;
    const { bubbles, slots } = this.#display.scene;
    const rings = clusterStyle.clusterIcons ? undefined : styles.rings;
    const ratio = frame.pixelRatio;

    const shapes = new ShapePainter(canvas, images, frame.size);
    for (const outline of this.#display.outlines) {
      if (outline.type !== 'point') shapes.paint(outline, styles.styleOf(outline.slot));
    }

    this.#paintSelection(canvas);

    onDevicePixels(canvas, () => {
      for (const { type, slot, box } of this.#display.outlines) {
        if (type === 'point') stamp(canvas, styles.spriteOf(slot), box[0] * ratio, box[1] * ratio);
      }
      this.#stampMarkers(canvas, ratio, 0, this.#display.fanStart);
      for (const { group, x, y } of rings ? [] : bubbles) {
        stamp(canvas, styles.bubbleOf(clusterStyle, group.count), x * ratio, y * ratio);
      }
    });

    for (const { group, pixel, box } of rings ? this.#display.bubbleItems() : []) {
      if (group) rings?.paint(canvas, group, ...pixel, (box[2] - box[0]) / 2, isDark);
    }

    const labels = new Labels(canvas, frame.size, isDark);
    this.#labelClusters(labels, rings && (isDark ? '#f3f5f8' : '#1f2937'));
    this.#paintLegs(canvas, isDark);
    onDevicePixels(canvas, () =>
      this.#stampMarkers(canvas, ratio, this.#display.fanStart, slots.length),
    );
    this.#labelMarkers(labels);
  }

  #stampMarkers(canvas: CanvasRenderingContext2D, ratio: number, start: number, end: number): void {
    const { slots, xs, ys } = this.#display.scene;
    const { styles, elements } = this.#display.sources;

    let batch = end - start >= BATCH_FROM ? this.#batch : undefined;
    batch?.begin(canvas.canvas);

    for (let i = start; i < end; i++) {
      const sprite = styles.spriteOf(slots[i]);
      if (!sprite || (elements.size > 0 && elements.has(slots[i]))) continue;
      if (batch?.add(sprite, xs[i] * ratio, ys[i] * ratio)) continue;

      // To keep the order, all that follows a sprite which the crowd cannot take is drawn singly.
      batch?.finish(canvas);
      batch = undefined;
      stamp(canvas, sprite, xs[i] * ratio, ys[i] * ratio);
    }
    batch?.finish(canvas);
  }

  /** A selected or hovered marker stands on a halo, and a selected line or area has one along its outline. */
  #paintSelection(canvas: CanvasRenderingContext2D): void {
    const { store } = this.#display.sources.index;
    const { marksHover } = store.selection;
    const marked = store.states
      .all()
      .filter(({ state }) => state.selected || (marksHover && state.hover));
    const selected = new Set(marked.map(({ id }) => store.slotOf(id)));
    if (selected.size === 0) return;

    const halo = ([left, top, right, bottom]: ScreenRect): void => {
      canvas.beginPath();
      canvas.arc(
        (left + right) / 2,
        (top + bottom) / 2,
        Math.max(right - left, bottom - top) / 2 + 4,
        0,
        2 * Math.PI,
      );
      canvas.fill();
      canvas.stroke();
    };

    canvas.save();
    Object.assign(canvas, {
      strokeStyle: SELECTED,
      fillStyle: `${SELECTED}66`,
      lineWidth: 3,
      lineJoin: 'round',
    });
    this.#display.scene.slots.forEach(
      (slot, i) => selected.has(slot) && halo(this.#display.markerItem(i).box),
    );

    // A few are also looked for in the clusters.
    const { xs, ys } = this.#display.sources.index.points;
    const hidden =
      selected.size > 20
        ? []
        : [...selected].filter((slot) => this.#display.sources.index.points.has(slot));
    for (const { group, box } of hidden.length > 0 ? this.#display.bubbleItems() : []) {
      const holds = (slot: number): boolean =>
        group?.cells.some(
          ({ left, top, size }) =>
            xs[slot] >= left && xs[slot] < left + size && ys[slot] >= top && ys[slot] < top + size,
        ) ?? false;
      if (hidden.some(holds)) halo(box);
    }

    for (const outline of this.#display.outlines.filter(({ slot }) => selected.has(slot))) {
      if (outline.type === 'point') {
        halo(this.#display.outlineItem(outline).box);
        continue;
      }
      canvas.beginPath();
      for (const line of outline.lines)
        line.forEach(([x, y], i) => (i ? canvas.lineTo(x, y) : canvas.moveTo(x, y)));
      if (outline.type === 'polygon') canvas.fill('evenodd');
      canvas.stroke();
    }
    canvas.restore();
  }

  #paintLegs(canvas: CanvasRenderingContext2D, isDark: boolean): void {
    const { fan } = this.#display.scene;
    if (!fan) return;

    canvas.beginPath();
    for (const leg of fan.legs.values()) {
      canvas.moveTo(...fan.hub);
      canvas.lineTo(...leg);
    }
    Object.assign(canvas, { strokeStyle: isDark ? '#e8ecf199' : '#1f293780', lineWidth: 1.25 });
    canvas.stroke();

    const { clusterStyle } = this.#display.sources;
    canvas.beginPath();
    canvas.arc(...fan.hub, HUB - 1, 0, 2 * Math.PI);
    canvas.fillStyle = clusterStyle.clusterColors[tierOf(clusterStyle, fan.count)];
    Object.assign(canvas, { strokeStyle: '#fff', lineWidth: 1.5 });
    canvas.fill();
    canvas.stroke();
  }

  #labelClusters(labels: Labels, color: string | undefined): void {
    const style = this.#display.sources.clusterStyle;
    const items = this.#display.bubbleItems();

    for (const { group, box } of style.noClusterLabels ? [] : items) {
      const count = group?.count ?? 0;
      labels.write({
        text: shortCount(count),
        box,
        position: style.clusterLabelPosition,
        size: style.clusterLabelSize,
        color:
          style.clusterLabelColor ?? (style.clusterLabelPosition === 'center' ? color : undefined),
        badge: style.clusterColors[tierOf(style, count)],
      });
    }
    labels.avoid(() => items.map(({ box }) => box));
  }

  /** Markers that are higher in the pile get their label first. */
  #labelMarkers(labels: Labels): void {
    const { slots } = this.#display.scene;
    const { styles } = this.#display.sources;
    if (!styles.hasLabels) return;

    const write = (slot: number, box: ScreenRect, isIcon: boolean): void => {
      const { labelPosition, labelSize: size, labelColor: color } = styles.styleOf(slot);
      const text = styles.labelOf(slot);
      if (isIcon || labelPosition === 'above' || labelPosition === 'below') {
        labels.write({ text, box, position: labelPosition, size, color });
      } else {
        // A line or an area has no icon to write on, so its label keeps its halo.
        const y = box[1] - size / 2;
        labels.write({ text, box: [box[0], y, box[0], y], position: 'below', size, color });
      }
    };

    if (slots.length <= MOST_AVOIDED)
      labels.avoid(() => slots.map((_, i) => this.#display.markerItem(i).box));
    for (let i = slots.length - 1; i >= 0; i--) {
      if (styles.styleOf(slots[i]).labels) write(slots[i], this.#display.markerItem(i).box, true);
    }
    for (const outline of this.#display.outlines.toReversed()) {
      if (!styles.styleOf(outline.slot).labels) continue;

      const { slot, pixel, box } = this.#display.outlineItem(outline);
      const isIcon = outline.type === 'point';
      write(slot, isIcon ? box : [...pixel, ...pixel], isIcon);
    }
  }
}

/** Sprites are copied to whole device pixels, which is sharp and needs no resampling. */
function onDevicePixels(canvas: CanvasRenderingContext2D, paint: () => void): void {
  canvas.save();
  canvas.resetTransform();
  paint();
  canvas.restore();
}

function stamp(
  canvas: CanvasRenderingContext2D,
  sprite: Sprite | undefined,
  x: number,
  y: number,
): void {
  if (sprite)
    canvas.drawImage(sprite.image, Math.round(x) + sprite.left, Math.round(y) + sprite.top);
}
