import { runAtOnce, type ColorScale, type FeatureTable } from '../../../src/index.js';
import type { Group } from '../clusters/clusterer.js';
import type { MarkerIndex } from '../clusters/marker-index.js';

/** The share of a bubble's radius that its ring takes. */
const THICKNESS = 0.3;

/** Paints a cluster as a ring of its members' colours. */
export class ClusterRings {
  readonly #index: MarkerIndex;
  readonly #scale: ColorScale;
  /** The members in each class. A group is another object after any change. */
  readonly #counts = new WeakMap<Group, Uint32Array>();

  constructor(index: MarkerIndex, scale: ColorScale) {
    this.#index = index;
    this.#scale = scale;
  }

  paint(
    canvas: CanvasRenderingContext2D,
    group: Group,
    x: number,
    y: number,
    radius: number,
    isDark: boolean,
  ): void {
    const disc = (size: number, color: string): void => {
      canvas.beginPath();
      canvas.arc(x, y, size, 0, 2 * Math.PI);
      canvas.fillStyle = color;
      canvas.fill();
    };
    disc(radius + 0.75, '#0003');
    disc(radius, isDark ? '#2a323e' : '#fff');

    let angle = -Math.PI / 2;
    canvas.lineWidth = THICKNESS * radius;
    this.#countsOf(group).forEach((count, index) => {
      if (count === 0) return;

      canvas.beginPath();
      canvas.arc(
        x,
        y,
        radius * (1 - THICKNESS / 2) - 1,
        angle,
        (angle += (2 * Math.PI * count) / group.count),
      );
      canvas.strokeStyle = this.#scale.classes[index].color;
      canvas.stroke();
    });
  }

  #countsOf(group: Group): Uint32Array {
    const known = this.#counts.get(group);
    if (known) return known;

    const { column, classOf, classes } = this.#scale;
    const table: FeatureTable = this.#index.store;
    const classAt = runAtOnce(table.keysOf(column, classOf));
    const counts = new Uint32Array(classes.length);
    const count = (slot: number): void => void counts[classAt[slot]]++;
    for (const cell of group.cells) this.#index.points.eachIn(cell, count);

    this.#counts.set(group, counts);
    return counts;
  }
}
