// The library trusts the counts in a page, and a wrong one would keep it busy for a minute or fill all memory.
import type { ColumnMetaData, Compressors, SchemaElement } from 'hyparquet';
import {
  getMaxDefinitionLevel,
  getMaxRepetitionLevel,
  getSchemaPath,
} from 'hyparquet/src/schema.js';
import { deserializeTCompactProtocol, readVarInt } from 'hyparquet/src/thrift.js';
import type { Work } from '../../base/slices.js';
import { damaged } from '../damage.js';

/** The encodings whose values are runs: the two of dictionaries, and that of booleans. */
const [PLAIN_DICTIONARY, RLE, RLE_DICTIONARY] = [2, 3, 8];

/** Writers fill up the last run to a whole block. */
const PADDING = 2 ** 12;

const readerOf = (bytes: Uint8Array): { view: DataView; offset: number } => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

/** No run of values of `width` bits may be longer than the page's `count`. */
function checkRuns(bytes: Uint8Array, width: number, count: number): void {
  const reader = readerOf(bytes);
  let seen = 0;

  while (seen < count && reader.offset < bytes.length) {
    const header = readVarInt(reader);
    const length = (header >>> 1) * (header & 1 ? 8 : 1);
    if ((seen += length) > count + PADDING) damaged('a page is broken');
    reader.offset += header & 1 ? (length * width) / 8 : Math.ceil(width / 8);
  }
}

/** The runs that follow their own length. Gives what comes after them. */
function checkSized(bytes: Uint8Array, width: number, count: number): Uint8Array {
  const end = 4 + readerOf(bytes).view.getUint32(0, true);
  if (end > bytes.length) damaged('a page is broken');

  // The library reads on past a length that is too short, so this must too.
  checkRuns(bytes.subarray(4), width, count);
  return bytes.subarray(end);
}

/** Throws a `RangeError` unless the pages of a column chunk hold what the footer says. */
export function* checkPages(
  bytes: Uint8Array,
  chunk: ColumnMetaData,
  schema: SchemaElement[],
  compressors: Compressors,
): Work {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const own = bytes.subarray(start, start + Number(chunk.total_compressed_size));
  const path = getSchemaPath(schema, chunk.path_in_schema);
  const widths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map(
    (most) => 32 - Math.clz32(most),
  );
  const unpack = (packed: Uint8Array, size: number): Uint8Array =>
    compressors[chunk.codec]?.(packed, size) ?? packed;

  const reader = readerOf(own);
  let left = Number(chunk.num_values);

  while (left > 0) {
    // The fields go by their numbers in Parquet's schema. A page of values is of the first or second version.
    const header = deserializeTCompactProtocol(reader);
    const {
      field_2: size,
      field_3: packedSize,
      field_5: first,
      field_7: dictionary,
      field_8: second,
    } = header;
    const [count, nulls] = [(first ?? second)?.field_1 ?? 0, second?.field_2 ?? 0];
    const fits =
      packedSize >= 0 && reader.offset + packedSize <= own.length && (left -= count) >= 0;
    if (!fits || nulls < 0 || nulls > count || dictionary?.field_1 > 8 * size)
      damaged('a page is broken');

    let page = own.subarray(reader.offset, (reader.offset += packedSize));
    const encoding = first?.field_2 ?? second?.field_4;
    const hasRuns = [PLAIN_DICTIONARY, RLE, RLE_DICTIONARY].includes(encoding);

    if (first) {
      page = unpack(page, size);
      for (const width of widths) if (width > 0) page = checkSized(page, width, count);
    } else if (second) {
      const lengths = [second.field_6, second.field_5];
      widths.forEach((width, i) => {
        if (width > 0) checkRuns(page, width, count);
        page = page.subarray(lengths[i]);
      });
      if (hasRuns && second.field_7 !== false) page = unpack(page, size - lengths[0] - lengths[1]);
    }

    if (hasRuns && chunk.type === 'BOOLEAN') checkSized(page, 1, count);
    else if (hasRuns) checkRuns(page.subarray(1), page[0], count);
    yield;
  }
}
