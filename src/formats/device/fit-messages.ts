// The messages of a FIT file. Each is laid out by an earlier definition in the same file.
import { damaged } from '../damage.js';

export interface FitMessage {
  /** Its number in the FIT profile. */
  kind: number;
  /** By field number, without those that are marked as invalid. */
  fields: Map<number, number | string>;
}

interface Definition {
  kind: number;
  isLittle: boolean;
  fields: [number: number, size: number, type: number][];
  /** With the fields of developers, which are passed over. */
  size: number;
}

export const TIMESTAMP = 253;

/** The bits of the byte before a message. */
const [IS_COMPRESSED, IS_DEFINITION, HAS_DEVELOPER_FIELDS] = [0x80, 0x40, 0x20];

const STRING = 7;

/** The whole-number base types: bytes, whether there is a sign, and the value that means none. */
const INTEGERS: Record<number, [size: number, isSigned: boolean, invalid: number] | undefined> = {
  0: [1, false, 0xff],
  1: [1, true, 0x7f],
  2: [1, false, 0xff],
  3: [2, true, 0x7fff],
  4: [2, false, 0xffff],
  5: [4, true, 0x7fffffff],
  6: [4, false, 0xffffffff],
};

/** For CRC-16/ARC. */
const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = (value >> 1) ^ (value & 1 ? 0xa001 : 0);
  return value;
});

const decoder = new TextDecoder();

function valueOf(
  bytes: Uint8Array,
  at: number,
  size: number,
  type: number,
  isLittle: boolean,
): number | string | undefined {
  if (type === STRING)
    return decoder.decode(bytes.subarray(at, at + size)).split('\0')[0] || undefined;

  const [width, isSigned, invalid] = INTEGERS[type] ?? [];
  if (width !== size) return undefined;

  let value = 0;
  for (let i = 0; i < size; i++) value = 256 * value + bytes[isLittle ? at + size - 1 - i : at + i];
  if (value === invalid) return undefined;
  return isSigned && value >= 256 ** size / 2 ? value - 256 ** size : value;
}

/** A definition, and the offset after it. */
function definitionAt(
  view: DataView,
  start: number,
  hasDeveloperFields: boolean,
): [Definition, number] {
  const isLittle = view.getUint8(start + 1) === 0;
  let at = start + 4;
  const readFields = (): Definition['fields'] =>
    Array.from({ length: view.getUint8(at++) }, () => [
      view.getUint8(at++),
      view.getUint8(at++),
      view.getUint8(at++) & 31,
    ]);

  const fields = readFields();
  const all = hasDeveloperFields ? [...fields, ...readFields()] : fields;
  const size = all.reduce((sum, field) => sum + field[1], 0);
  return [{ kind: view.getUint16(start + 2, isLittle), isLittle, fields, size }, at];
}

/** The messages of one file, whose last two bytes are its checksum. */
function* messagesIn(bytes: Uint8Array): Generator<FitMessage, void, undefined> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length - 2);
  const definitions: (Definition | undefined)[] = [];
  let [time, crc, summed] = [0, 0, 0];
  const sumUpTo = (end: number): void => {
    for (; summed < end; summed++) crc = CRC_TABLE[(crc ^ bytes[summed]) & 255] ^ (crc >> 8);
  };

  for (let at = bytes[0]; at < view.byteLength; sumUpTo(at)) {
    const header = bytes[at++];
    const isCompressed = (header & IS_COMPRESSED) !== 0;
    if (!isCompressed && header & IS_DEFINITION) {
      [definitions[header & 15], at] = definitionAt(
        view,
        at,
        (header & HAS_DEVELOPER_FIELDS) !== 0,
      );
      continue;
    }

    const definition = definitions[isCompressed ? (header >> 5) & 3 : header & 15];
    if (!definition || at + definition.size > view.byteLength)
      return damaged('a message is broken');

    // A compressed header has the last five bits of the time.
    const fields: FitMessage['fields'] = new Map();
    if (isCompressed) fields.set(TIMESTAMP, time + ((header - time) & 31));

    let from = at;
    for (const [number, size, type] of definition.fields) {
      const value = valueOf(bytes, from, size, type, definition.isLittle);
      if (value !== undefined) fields.set(number, value);
      from += size;
    }
    time = Number(fields.get(TIMESTAMP) ?? time);
    at += definition.size;
    yield { kind: definition.kind, fields };
  }

  sumUpTo(bytes.length);
  if (crc !== 0) damaged('its checksum is wrong');
}

/** The messages of a file, or of several in a row. It throws a `RangeError` where one is not whole. */
export function* fitMessages(bytes: Uint8Array): Generator<FitMessage, void, undefined> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

  for (let at = 0, end; decoder.decode(bytes.subarray(at + 8, at + 12)) === '.FIT'; at = end) {
    const size = view.getUint32(at + 4, true);
    end = at + bytes[at] + size + 2;

    // A device writes the size last, so one that lost power leaves none.
    if (end > bytes.length || size === 0) damaged('it is cut off');
    yield* messagesIn(bytes.subarray(at, end));
  }
}
