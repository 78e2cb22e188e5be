import type { Geometry } from 'geojson';
import type { Extent } from 'ol/extent.js';
import { inSteps, runAtOnce, type Work } from '../../base/slices.js';
import type { FeatureTable, TableChange } from '../../data/feature-table.js';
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

  /** Does ahead what the next search would do in one go. */
  *prepare(): Work {
    for (let work; (work = this.#projecting); yield) {
      if (work.next().done && work === this.#projecting) this.#projecting = undefined;
    }
    yield* (this.#index ?? this.table.rows.spatialIndex).prepare();
  }

  /** A slot's geometry on the plane. */
  geometryAt(slot: number): Geometry | null {
    if (this.#projecting) runAtOnce(this.prepare());
    return this.copy
      ? this.copy.get(slot)
      : projectGeometry(this.projection, this.table.geometryAt(slot));
  }

  /** The slots that may reach into an extent, in any copy of the world, bottom first. */
  search([minX, minY, maxX, maxY]: Extent): Uint32Array {
    const { table, projection } = this;

    if (this.#index) {
      const found: number[] = [];
      if (this.#projecting) runAtOnce(this.prepare());
      this.#index.search(minX, minY, maxX, maxY, (slot) => found.push(slot));
      return table.inOrder(found);
    }

    // The polar caps are drawn on the edges of the map.
    const [, south, , north] = projection.domain;
    const latitudeAt = (y: number): number =>
      projection.inverse([0, y])?.[1] ?? (y < 0 ? south : north);
    const [low, high] = [latitudeAt(minY), latitudeAt(maxY)];
    const degrees = 360 / projection.worldWidth;
    return table.search([
      minX * degrees,
      low <= south + 1e-9 ? -90 : low,
      maxX * degrees,
      high >= north - 1e-9 ? 90 : high,
    ]);
  }

  #project(slot: number): void {
    this.copy?.set(slot, projectGeometry(this.projection, this.table.geometryAt(slot)));
    this.#index?.update(slot);
  }
}
