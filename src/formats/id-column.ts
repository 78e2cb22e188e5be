import { Column } from '../base/column.js';

export type FeatureId = string | number;

/** The id of each row. Ids that count up from the first row, as they often do, take no room. */
export class IdColumn {
  /** The ids that are not counted. `null` takes a counted one away. */
  listed = new Column();
  /** The first so many rows have the id `first + row`. */
  counted = 0;
  first = 0;
  /** What a reader made to look for repeats, kept for the table. A change of an id drops it. */
  index: { find(id: FeatureId): number } | undefined;

  get(row: number): FeatureId | undefined {
    const id = this.listed.get(row);
    if (id === undefined) return row < this.counted ? this.first + row : undefined;
    return typeof id === 'string' || typeof id === 'number' ? id : undefined;
  }

  set(row: number, id: FeatureId | null | undefined): void {
    this.index = undefined;
    if (row === 0 && this.counted === 0 && Number.isSafeInteger(id)) this.first = Number(id);

    const isCounted =
      row <= this.counted && Object.is(id, this.first + row) && this.first < 2 ** 52;
    if (isCounted && row === this.counted) this.counted++;
    this.listed.set(row, isCounted ? undefined : (id ?? (row < this.counted ? null : undefined)));
  }

  pick(rows: ArrayLike<number>): IdColumn {
    const ids = new IdColumn();
    if (this.counted === 0) ids.listed = this.listed.pick(rows);
    else for (let i = 0; i < rows.length; i++) ids.set(i, this.get(rows[i]));
    return ids;
  }
}
