import { directedText, type ScreenRect, type Size } from '../../../src/index.js';
import type { ClusterStyle } from '../model/cluster-style.js';
import { CollisionIndex } from './collision-index.js';

export interface Label {
  text: string;
  /** The icon that it belongs to. */
  box: ScreenRect;
  position: ClusterStyle['clusterLabelPosition'];
  size: number;
  color: string | undefined;
  /** The colour of the badge that a label at the top right sits on. */
  badge?: string;
}

const LONGEST = 40;

/** Pixels between a label and its icon, and between two labels. */
const GAP = 2;

/** By size and text. Most labels are the same in the next frame. */
const widths = new Map<string, number>();
const MOST_WIDTHS = 5000;

/** Writes the labels of one frame. One that would touch an earlier label or a cluster is left out. */
export class Labels {
  readonly #canvas: CanvasRenderingContext2D;
  readonly #isDark: boolean;
  readonly #written: CollisionIndex;
  readonly #obstacles: CollisionIndex;
  /** Most frames have no label beside an icon, and never need these among the obstacles. */
  readonly #unlisted: (() => ScreenRect[])[] = [];
  #size = 0;

  constructor(canvas: CanvasRenderingContext2D, screen: Size, isDark: boolean) {
    this.#written = new CollisionIndex(screen);
    this.#obstacles = new CollisionIndex(screen);
    this.#canvas = canvas;
    this.#isDark = isDark;
    Object.assign(canvas, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  }

  /** Keeps the labels that stand beside their icons off these boxes. */
  avoid(boxes: () => ScreenRect[]): void {
    this.#unlisted.push(boxes);
  }

  write(label: Label): void {
    const { box, position } = label;
    const isBeside = position === 'above' || position === 'below';
    const x = position === 'top-right' ? box[2] - 4 : (box[0] + box[2]) / 2;
    const y = middleOf(label);

    // In a crowd most labels fail this test, which saves measuring them.
    if (!label.text || !this.#isFree([x, y, x, y], isBeside)) return;

    const text = label.text.length > LONGEST ? `${label.text.slice(0, LONGEST - 1)}…` : label.text;
    let { size } = label;
    let width = this.#measure(text, size);
    if (position === 'fit') {
      size = Math.min((size * 0.66 * (box[2] - box[0])) / width, 0.5 * (box[3] - box[1]));
      width = this.#measure(text, size);
    }

    const halfWidth = width / 2 + GAP;
    const room: ScreenRect = [x - halfWidth, y - size / 2 - 1, x + halfWidth, y + size / 2 + 1];
    if (!this.#isFree(room, isBeside)) return;
    this.#written.add(room);

    const canvas = this.#canvas;
    if (position === 'top-right') this.#paintBadge(room, label.badge);
    if (isBeside) {
      Object.assign(canvas, {
        lineWidth: 3,
        strokeStyle: this.#isDark ? '#14181fe6' : '#ffffffe6',
      });
      canvas.strokeText(directedText(text), x, y + 0.5);
    }
    const plain = !isBeside ? '#fff' : this.#isDark ? '#e8ecf1' : '#1f2937';
    canvas.fillStyle = label.color ?? plain;
    canvas.fillText(directedText(text), x, y + 0.5);
  }

  #isFree(room: ScreenRect, isBeside: boolean): boolean {
    if (this.#written.touches(room)) return false;
    if (!isBeside) return true;

    for (let boxes; (boxes = this.#unlisted.pop());) {
      for (const box of boxes()) this.#obstacles.add(box);
    }
    return !this.#obstacles.touches(room);
  }

  #measure(text: string, size: number): number {
    // Setting a font is slow, even to the one that is set.
    if (size !== this.#size) this.#canvas.font = `600 ${size}px system-ui, sans-serif`;
    this.#size = size;
    const key = `${size} ${text}`;
    if (widths.size > MOST_WIDTHS) widths.clear();
    let width = widths.get(key);
    if (width === undefined) widths.set(key, (width = this.#canvas.measureText(text).width));
    return width;
  }

  #paintBadge([minX, minY, maxX, maxY]: ScreenRect, color = '#1f2937'): void {
    const canvas = this.#canvas;
    const height = maxY - minY + 2;
    const width = Math.max(height, maxX - minX + 4);

    canvas.beginPath();
    canvas.roundRect((minX + maxX - width) / 2, minY - 1, width, height, height / 2);
    Object.assign(canvas, { fillStyle: color, strokeStyle: '#fff', lineWidth: 1.5 });
    canvas.fill();
    canvas.stroke();
  }
}

function middleOf({ box, position, size }: Label): number {
  const top = box[1];
  const bottom = box[3];
  if (position === 'above') return top - GAP - size / 2;
  if (position === 'below') return bottom + GAP + size / 2;
  return position === 'top-right' ? top + 4 : (top + bottom) / 2;
}
