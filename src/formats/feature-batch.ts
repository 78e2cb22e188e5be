import type { Feature } from 'geojson';
import { Column } from '../base/column.js';
import { copyData, setOwn } from '../base/plain-data.js';
import { GeometryColumn } from '../geo/geometry-column.js';
import { positionOn } from '../geo/point-on.js';
import { IdColumn, type FeatureId } from './id-column.js';

/** A column of properties. */
export interface Field {
  readonly name: string;
  /** Its place among the fields. */
  readonly index: number;
  column: Column;
}

/** The column whose names or codes placed the rows, and what they stand for. */
export interface PlacedBy {
  column: string;
  kind: 'countries' | 'regions' | 'cities' | 'shapes';
}

/** With more fields than this, each row lists its own, so that reading it need not ask them all. */
const MOST_SCANNED = 64;

const isOwnMember = (key: string): boolean =>
  key === 'type' || key === 'id' || key === 'geometry' || key === 'properties';

/** Features as columns. A reader fills one, and a feature table takes it over as it is. */
export class FeatureBatch {
  size = 0;
  ids = new IdColumn();
  geometries = new GeometryColumn();
  /** In the order in which they were first met. */
  readonly fields: Field[] = [];

  /** For rows that were placed by name: how, the areas that have no row, and whose the places are. */
  placedBy: PlacedBy | undefined;
  blanks: FeatureBatch | undefined;
  credit: { text: string; href: string } | undefined;

  readonly #byName = new Map<string, Field>();
  /** For a row whose properties are not in the order of the fields: the indexes of its own. */
  #layouts = new Column();
  /** A row's other members, such as `bbox`. */
  #foreign = new Column();

  /** The field of this name, which is added if there is none. */
  field(name: string): Field {
    let field = this.#byName.get(name);
    if (!field) {
      field = { name, index: this.fields.length, column: new Column() };
      this.fields.push(field);
      this.#byName.set(name, field);
    }
    return field;
  }

  column(name: string): Column | undefined {
    return this.#byName.get(name)?.column;
  }

  /** Makes room for so many rows in one step. */
  reserve(rows: number): void {
    this.geometries.reachRow(rows - 1);
    this.geometries.reserveVertices(rows);
  }

  /** Appends a valid feature. */
  add(feature: Feature): void {
    this.#fill(this.size++, feature);
  }

  /** Replaces a row with a valid feature, or with nothing. */
  write(row: number, feature: Feature | undefined): void {
    const kept = feature?.properties;
    for (const { name, column } of this.#fieldsOf(row)) {
      if (!kept || !Object.hasOwn(kept, name)) column.set(row, undefined);
    }
    this.#layouts.set(row, undefined);
    this.#foreign.set(row, undefined);
    this.#fill(row, feature);

    const isArea = this.placedBy && feature?.geometry?.type.endsWith('Polygon');
    const anchor = isArea && positionOn(feature?.geometry ?? null);
    if (anchor) this.geometries.setAnchor(row, anchor);
  }

  /** For a reader: the row has the first `count` of these fields, in this order. */
  noteLayout(row: number, fields: readonly Field[], count: number): void {
    let isPlain = this.fields.length <= MOST_SCANNED || 4 * count >= this.fields.length;
    for (let i = 1; isPlain && i < count; i++) isPlain = fields[i].index > fields[i - 1].index;
    if (isPlain) return;

    const indexes = fields.slice(0, count).map(({ index }) => index);
    this.#layouts.set(row, indexes.join());
  }

  /** A new object. Lists and objects in it are the stored ones, unless it is `deep`. */
  propertiesAt(row: number, deep = false): Record<string, unknown> {
    const properties = {};
    const fields = this.#fieldsOf(row);

    for (let i = 0; i < fields.length; i++) {
      const value = fields[i].column.get(row);
      if (value !== undefined) setOwn(properties, fields[i].name, deep ? copyData(value) : value);
    }
    return properties;
  }

  /** A feature that shares nothing with the batch. */
  featureAt(row: number, id: FeatureId | undefined = this.ids.get(row)): Feature {
    const { geometries } = this;
    const properties = this.propertiesAt(row, true);
    const stored = geometries.get(row);
    // The cast holds for GeoJSON itself, where a feature may have no geometry.
    const geometry = (geometries.isShared(row) ? copyData(stored) : stored) as Feature['geometry'];

    const feature: Feature =
      id === undefined
        ? { type: 'Feature', properties, geometry }
        : { type: 'Feature', id, properties, geometry };
    const foreign = this.#foreign.get(row);
    return foreign ? { ...feature, ...copyData(foreign) } : feature;
  }

  /** A batch of some of the rows, in the given order. This one must not be written to afterwards. */
  pick(rows: ArrayLike<number>): FeatureBatch {
    const batch = new FeatureBatch();
    batch.size = rows.length;
    batch.ids = this.ids.pick(rows);
    batch.geometries = this.geometries.pick(rows);
    batch.#layouts = this.#layouts.pick(rows);
    batch.#foreign = this.#foreign.pick(rows);
    for (const { name, column } of this.fields) batch.field(name).column = column.pick(rows);
    return batch;
  }

  #fieldsOf(row: number): readonly Field[] {
    const layout = this.#layouts.get(row);
    if (typeof layout !== 'string') return this.fields;
    return layout ? layout.split(',').map((index) => this.fields[Number(index)]) : [];
  }

  /** The fields of the last row that was written. The next row mostly has the same. */
  readonly #recent: Field[] = [];

  #fill(row: number, feature: Feature | undefined): void {
    this.ids.set(row, feature?.id);
    this.geometries.set(row, feature?.geometry);
    if (!feature) return;

    const { properties } = feature;
    const recent = this.#recent;
    let count = 0;
    for (const name in properties) {
      if (recent[count]?.name !== name) recent[count] = this.field(name);
      recent[count++].column.set(row, properties[name]);
    }
    this.noteLayout(row, recent, count);

    for (const key in feature) {
      if (isOwnMember(key)) continue;
      const foreign = Object.entries(feature).filter(([name]) => !isOwnMember(name));
      return this.#foreign.set(row, Object.fromEntries(foreign));
    }
  }
}
