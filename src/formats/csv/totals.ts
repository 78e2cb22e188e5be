import type { Feature, Geometry } from 'geojson';

const LABEL =
  /^(grand total|totals?|sum|average|mean|summe|gesamt\w*|ergebnis|mittelwert|somme|moyenne|totale|somma|media|suma|promedio|totaal|som|gemiddelde?|razem|summa|i alt|yhteensä) ?:?$/i;

/** Knows a row that sums up the others. A label alone proves nothing: Total is also a petrol station. */
export class Totals {
  readonly #sums = [0, 0];
  #count = 0;

  /** `before` must only grow from call to call. */
  isTotal(row: string[], place: Geometry | string, before: Feature[]): boolean {
    if (typeof place === 'string' || place.type !== 'Point' || before.length < 2) return false;
    if (!row.some((cell) => LABEL.test(cell.trim()))) return false;

    for (; this.#count < before.length; this.#count++) {
      const { geometry } = before[this.#count];
      for (const axis of [0, 1])
        this.#sums[axis] += geometry?.type === 'Point' ? geometry.coordinates[axis] : NaN;
    }

    // A total may show fewer decimals than its rows. A mean lies among them, so it must match closely.
    const isNear = (divisor: number, tolerance: number): boolean =>
      this.#sums.every(
        (sum, axis) => Math.abs(sum / divisor - place.coordinates[axis]) <= tolerance,
      );
    return isNear(1, 0.01) || isNear(this.#count, 1e-4);
  }
}
