import type { Extent } from 'ol/extent.js';
import type { ProjectedTable } from './projected-table.js';

/** Cells along each side of an extent. A screen has room for fewer labels than that. */
const CELLS = 24;

/** Up to this many features in an extent are all offered a label. */
const MOST_OFFERED = 1000;

/** Of more than this, only so many are looked at. They are picked by slot, so a pan keeps the same ones. */
const MOST_LOOKED_AT = 30_000;

/** The features in an extent that are offered a label: all of a few, or else one in each cell of a grid. */
export function spreadOver(
  projected: ProjectedTable,
  extent: Extent,
  passes: (slot: number) => boolean,
): Uint32Array {
  const { table, copy } = projected;
  const geometries = copy ?? table.geometries;
  const found: number[] = [];
  projected.visit(extent, (slot) => table.isShown(slot) && passes(slot) && found.push(slot));
  if (found.length <= MOST_OFFERED) return table.inOrder(found);

  const [west, south, east, north] = copy ? extent : projected.toDegrees(extent);
  const [width, height] = [east - west, north - south].map(
    (side) => 2 ** Math.round(Math.log2(side / CELLS)),
  );
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(found.length / MOST_LOOKED_AT)));
  const cells = new Map<number, number>();

  for (const slot of found) {
    if ((Math.imul(slot, 0x9e3779b1) >>> 12) % stride !== 0) continue;

    const vertex = geometries.firstVertexOf(slot);
    const cell =
      Math.floor(geometries.coordinates[2 * vertex] / width) * 4099 +
      Math.floor(geometries.coordinates[2 * vertex + 1] / height);
    cells.set(cell, Math.min(slot, cells.get(cell) ?? slot));
  }
  return table.inOrder([...cells.values()]);
}
