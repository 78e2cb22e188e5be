import type { Extent } from 'ol/extent.js';
import type { Work } from '../../base/slices.js';
import type { FeatureTable } from '../../data/feature-table.js';
import { boxWidth } from '../../geo/box.js';
import { measureInDegrees, measureOnPlane } from '../../geo/geometry-bounds.js';
import { MERCATOR_WIDTH } from '../../geo/mercator.js';
import type { PlaneBox, Shapes } from '../shapes/tile-drawing.js';
import type { Surface } from '../shapes/tracer.js';
import type { ProjectedTable } from './projected-table.js';
import { MERCATOR } from './projection.js';

/** A projected table, in the units of a frame's matrix. For Web Mercator those are the unit square. */
export class TableShapes implements Shapes {
  readonly table: FeatureTable;
  readonly #projected: ProjectedTable;

  constructor(projected: ProjectedTable) {
    this.table = projected.table;
    this.#projected = projected;
  }

  surface(): Surface {
    const { copy, projection } = this.#projected;
    if (copy) return { geometries: copy, units: 'plane' };
    return {
      geometries: this.table.geometries,
      units: projection === MERCATOR ? 'mercator' : 'degrees',
    };
  }

  prepare(indexed: boolean): Work {
    return this.#projected.prepare(indexed);
  }

  isAllIn(box: PlaneBox): boolean {
    const bounds = !this.#projected.copy && this.table.rows.knownBounds;
    if (!bounds) return false;

    const [west, south, east, north] = this.#projected.toDegrees(this.#toExtent(box));
    const start = bounds[0] + 360 * Math.ceil((west - bounds[0]) / 360);
    return (
      south <= bounds[1] &&
      north >= bounds[3] &&
      (east - west >= 360 || start + boxWidth(bounds) <= east)
    );
  }

  isNoneIn(box: PlaneBox): boolean {
    const bounds = !this.#projected.copy && this.table.rows.knownBounds;
    if (!bounds) return bounds === null;

    const [west, south, east, north] = this.#projected.toDegrees(this.#toExtent(box));
    const end = bounds[0] + boxWidth(bounds);
    return (
      south > bounds[3] ||
      north < bounds[1] ||
      bounds[0] + 360 * Math.ceil((west - end) / 360) > east
    );
  }

  visit(box: PlaneBox, visitor: (slot: number) => void): void {
    this.#projected.visit(this.#toExtent(box), visitor);
  }

  reachInto(slots: Iterable<number>, box: PlaneBox): boolean {
    const { copy } = this.#projected;
    const [left, low, right, high] = copy ? box : this.#projected.toDegrees(this.#toExtent(box));
    const own = new Float64Array(4);

    for (const slot of slots) {
      const isPlaced = copy
        ? measureOnPlane(copy, slot, own)
        : measureInDegrees(this.table.geometries, slot, own);
      const shift = copy ? 0 : 360 * Math.ceil((left - own[2]) / 360);
      if (
        isPlaced &&
        own[1] <= high &&
        own[3] >= low &&
        own[0] + shift <= right &&
        own[2] + shift >= left
      )
        return true;
    }
    return false;
  }

  #toExtent([minU, minV, maxU, maxV]: PlaneBox): Extent {
    if (this.#projected.projection !== MERCATOR) return [minU, minV, maxU, maxV];
    return [minU - 0.5, 0.5 - maxV, maxU - 0.5, 0.5 - minV].map((share) => share * MERCATOR_WIDTH);
  }
}
