// A table of FlatBuffers, in which every read is checked against the end of its buffer.
import { damaged } from '../damage.js';

const decoder = new TextDecoder();

/** Fields are asked for by their number in the schema. */
export class FlatTable {
  readonly #view: DataView;
  readonly #at: number;

  /** `link` is the offset of the number that points to the table. */
  constructor(view: DataView, link = 0) {
    this.#view = view;
    this.#at = link + view.getUint32(link, true);
  }

  byte(field: number): number {
    const at = this.#find(field);
    return at && this.#view.getUint8(at);
  }

  short(field: number, fallback: number): number {
    const at = this.#find(field);
    return at ? this.#view.getUint16(at, true) : fallback;
  }

  int(field: number): number {
    const at = this.#find(field);
    return at && this.#view.getInt32(at, true);
  }

  long(field: number): number {
    const at = this.#find(field);
    return at && Number(this.#view.getBigUint64(at, true));
  }

  /** The bytes of a list whose items have this size. A missing list is empty. */
  vector(field: number, itemSize: number): DataView {
    const { buffer, byteOffset } = this.#view;
    const [start, count] = this.#list(field, itemSize);
    return new DataView(buffer, byteOffset + start, count * itemSize);
  }

  text(field: number): string {
    return decoder.decode(this.vector(field, 1));
  }

  table(field: number): FlatTable | undefined {
    const at = this.#find(field);
    return at ? new FlatTable(this.#view, at) : undefined;
  }

  tables(field: number): FlatTable[] {
    const [start, length] = this.#list(field, 4);
    return Array.from({ length }, (_, i) => new FlatTable(this.#view, start + 4 * i));
  }

  /** The offset of a field's value, or 0 if the table leaves it out. */
  #find(field: number): number {
    const view = this.#view;
    const layout = this.#at - view.getInt32(this.#at, true);
    const slot = 4 + 2 * field;
    const offset = slot < view.getUint16(layout, true) ? view.getUint16(layout + slot, true) : 0;
    return offset && this.#at + offset;
  }

  #list(field: number, itemSize: number): [start: number, count: number] {
    const link = this.#find(field);
    if (!link) return [0, 0];

    const at = link + this.#view.getUint32(link, true);
    const count = this.#view.getUint32(at, true);
    if (at + 4 + count * itemSize > this.#view.byteLength) damaged('a list runs past its end');
    return [at + 4, count];
  }
}
