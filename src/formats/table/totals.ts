import { POINT, type GeometryColumn } from '../../geo/geometry-column.js';

const LABEL =
  /^(grand total|totals?|sum|average|mean|summe|gesamt\w*|ergebnis|mittelwert|somme|moyenne|totale|somma|media|suma|promedio|totaal|som|gemiddelde?|razem|summa|i alt|yhteensä) ?:?$/i;

/**
 * Whether the last of so many points sums up the others. A label among its cells proves nothing:
 * Total is also a petrol station.
 */
export function isTotal(cells: string[], geometries: GeometryColumn, size: number): boolean {
  const count = size - 1;
  if (count < 2 || !cells.some((cell) => LABEL.test(cell))) return false;

  const { kinds, starts, coordinates } = geometries;
  const at = (row: number, axis: number): number =>
    kinds[row] === POINT ? coordinates[2 * starts[row] + axis] : NaN;
  const sums = [0, 1].map((axis) => {
    let sum = 0;
    for (let row = 0; row < count; row++) sum += at(row, axis);
    return sum;
  });

  // A total may show fewer decimals than its rows. A mean lies among them, so it must match closely.
  const isNear = (divisor: number, tolerance: number): boolean =>
    sums.every((sum, axis) => Math.abs(sum / divisor - at(count, axis)) <= tolerance);
  return isNear(1, 0.01) || isNear(count, 1e-4);
}
