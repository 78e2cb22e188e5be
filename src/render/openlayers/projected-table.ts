import type { Geometry } from 'geojson';
import type { Extent } from 'ol/extent.js';
import { inSteps, runAtOnce, type Work } from '../../base/slices.js';
import type { FeatureTable, TableChange } from '../../data/feature-table.js';
import type { Box } from '../../geo/box.js';
import { measureOnPlane } from '../../geo/geometry-bounds.js';
import { GeometryColumn } from '../../geo/geometry-column.js';
import { SpatialIndex } from '../../geo/spatial-index.js';
import { projectGeometry } from './project-geometry.js';
import type { Projection } from './projection.js';

/**
 * A table as it lies on a projection's plane. Where meridians and parallels are straight, that is the
 * table itself. Any other projection is slow and cuts shapes, so its geometry is worked out once.
 */
export class ProjectedTable {
  readonly table: FeatureTable;
  readonly projection: Projection;
  /** In the projection's units, unless the table's own geometry serves. */
  copy: GeometryColumn | undefined;

  #index: SpatialIndex | undefined;
  #projecting: Work | undefined;

  constructor(table: FeatureTable, projection: Projection) {
    this.table = table;
    this.projection = projection;
    this.follow({ reset: true });
  }

  follow(change: TableChange): void {
    if (this.projection.worldWidth) return;

    if (change.reset) {
      const copy = (this.copy = new GeometryColumn());
      this.#index = new SpatialIndex(
        (slot, box) => measureOnPlane(copy, slot, box),
        () => this.table.slotCount,
      );
      this.#projecting = inSteps(this.table.slotCount, (slot) => this.#project(slot), 128);
    } else {
      for (const slot of change.slots) this.#project(slot);
    }
  }

  /** Does ahead what the next use would do in one go: the projecting, and the indexing for a search. */
  *prepare(indexed = true): Work {
    for (let work; (work = this.#projecting); yield) {
      if (work.next().done && work === this.#projecting) this.#projecting = undefined;
    }
    if (indexed) yield* (this.#index ?? this.table.rows.spatialIndex).prepare();
  }

  /** A slot's geometry on the plane. */
  geometryAt(slot: number): Geometry | null {
    if (this.#projecting) runAtOnce(this.prepare(false));
    return this.copy
      ? this.copy.get(slot)
      : projectGeometry(this.projection, this.table.geometryAt(slot));
  }

  /** The slots that may reach into an extent, in any copy of the world, bottom first. */
  search(extent: Extent): Uint32Array {
    const found: number[] = [];
    this.visit(extent, (slot) => found.push(slot));
    return this.table.inOrder(found);
  }

  /** The same in no order. A slot may come more than once. */
  visit(extent: Extent, visitor: (slot: number) => void): void {
    if (this.#projecting) runAtOnce(this.prepare(false));
    if (this.#index) this.#index.search(extent[0], extent[1], extent[2], extent[3], visitor);
    else this.table.rows.search(this.toDegrees(extent), visitor);
  }

  /** An extent of a projection whose world repeats. The polar caps are drawn on its edges. */
  toDegrees([minX, minY, maxX, maxY]: Extent): Box {
    const { projection } = this;
    const [, south, , north] = projection.domain;
    const latitudeAt = (y: number): number =>
      projection.inverse([0, y])?.[1] ?? (y < 0 ? south : north);
    const [low, high] = [latitudeAt(minY), latitudeAt(maxY)];
    const degrees = 360 / projection.worldWidth;
    return [
      minX * degrees,
      low <= south + 1e-9 ? -90 : low,
      maxX * degrees,
      high >= north - 1e-9 ? 90 : high,
    ];
  }

  #project(slot: number): void {
    this.copy?.set(slot, projectGeometry(this.projection, this.table.geometryAt(slot)));
    this.#index?.update(slot);
  }
}
