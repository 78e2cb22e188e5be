// The position, the time and the thumbnail in a JPEG file's EXIF block.
import type { Position } from 'geojson';
import { damaged } from '../damage.js';

export interface Exif {
  position?: Position;
  /** ISO text. It has an offset only if the camera wrote one. */
  time?: string;
  /** Degrees clockwise from north. */
  direction?: number;
  camera?: string;
  description?: string;
  thumbnail?: Uint8Array;
}

type Directory = Map<number, string | number[]>;

const [APP1, START_OF_SCAN, END_OF_IMAGE] = [0xe1, 0xda, 0xd9];

const MAIN = { description: 0x10e, make: 0x10f, model: 0x110, details: 0x8769, gps: 0x8825 };
const DETAILS = { taken: 0x9003, offset: 0x9011 };
const THUMBNAIL = { start: 0x201, length: 0x202 };
const GPS = { north: 1, latitude: 2, east: 3, longitude: 4, below: 5, altitude: 6, direction: 17 };

const ASCII = 2;

/** A position has three numbers, and we read no longer list. */
const MOST_NUMBERS = 3;

const decoder = new TextDecoder();

/** The EXIF block, if there is one. It also makes sure that the picture has its end. */
function blockOf(bytes: Uint8Array): Uint8Array | undefined {
  let block: Uint8Array | undefined;
  let at = 2;

  while (bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN && bytes[at + 1] !== END_OF_IMAGE) {
    const end = bytes[at + 1] === 0xff ? at + 1 : at + 2 + 256 * bytes[at + 2] + bytes[at + 3];
    if (bytes[at + 1] === APP1 && decoder.decode(bytes.subarray(at + 4, at + 8)) === 'Exif')
      block ??= bytes.subarray(at + 10, end);
    at = end;
  }

  // Phones append videos and notes, so the end of the picture need not be that of the file.
  for (let mark = bytes.length - 2; mark >= at; mark--)
    if (bytes[mark] === 0xff && bytes[mark + 1] === END_OF_IMAGE) return block;
  return damaged('it is cut off');
}

/** The entries of a TIFF directory, and the offset of the next one. */
function directoryAt(block: Uint8Array, start: number | undefined): [Directory, number?] {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  const isLittle = block[0] === 0x49;
  const entries: Directory = new Map();
  if (!start || start + 2 > block.length) return [entries];

  const word = (at: number): number => view.getUint32(at, isLittle);
  const signed = (at: number): number => view.getInt32(at, isLittle);
  const types: Record<number, [size: number, read: (at: number) => number] | undefined> = {
    1: [1, (at) => block[at]],
    2: [1, (at) => block[at]],
    3: [2, (at) => view.getUint16(at, isLittle)],
    4: [4, word],
    5: [8, (at) => word(at) && word(at) / word(at + 4)],
    10: [8, (at) => signed(at) && signed(at) / signed(at + 4)],
    13: [4, word],
  };

  const end = start + 2 + 12 * view.getUint16(start, isLittle);
  for (let at = start + 2; at < end; at += 12) {
    const [tag, type, count] = [
      view.getUint16(at, isLittle),
      view.getUint16(at + 2, isLittle),
      word(at + 4),
    ];
    const [size = 0, read] = types[type] ?? [];
    const from = size * count > 4 ? word(at + 8) : at + 8;
    if (!read || from + size * count > block.length) continue;

    const length = Math.min(count, MOST_NUMBERS);
    if (type !== ASCII)
      entries.set(
        tag,
        Array.from({ length }, (_, i) => read(from + i * size)),
      );
    else
      entries.set(
        tag,
        decoder
          .decode(block.subarray(from, from + Math.min(count, 2000)))
          .split('\0')[0]
          .trim(),
      );
  }
  return [entries, end + 4 <= block.length ? word(end) : undefined];
}

function numberOf(directory: Directory, tag: number): number | undefined {
  const [value] = directory.get(tag) ?? [];
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

function textOf(directory: Directory, tag: number): string | undefined {
  const value = directory.get(tag);
  return typeof value === 'string' && value ? value : undefined;
}

function positionOf(gps: Directory): Position | undefined {
  const degrees = (tag: number, sideTag: number, negative: string): number => {
    const parts = gps.get(tag);
    if (!Array.isArray(parts)) return NaN;
    const size = parts.reduce((sum, part, i) => sum + Math.abs(part) / 60 ** i, 0);
    return textOf(gps, sideTag)?.[0].toUpperCase() === negative || parts[0] < 0 ? -size : size;
  };
  const position = [degrees(GPS.longitude, GPS.east, 'W'), degrees(GPS.latitude, GPS.north, 'S')];

  // A camera with no fix writes zeros.
  if (!position.every(Number.isFinite) || !position.some(Boolean)) return undefined;
  const altitude = numberOf(gps, GPS.altitude);
  return altitude ? [...position, numberOf(gps, GPS.below) === 1 ? -altitude : altitude] : position;
}

/** It throws a `RangeError` if the file is not whole. */
export function readExif(bytes: Uint8Array): Exif {
  const block = blockOf(bytes);
  if (!block) return {};

  const first = new DataView(block.buffer, block.byteOffset, block.length).getUint32(
    4,
    block[0] === 0x49,
  );
  const [main, next] = directoryAt(block, first);
  const [[gps], [details], [small]] = [
    numberOf(main, MAIN.gps),
    numberOf(main, MAIN.details),
    next,
  ].map((start) => directoryAt(block, start));

  const taken = /^([12]\d{3}):(\d\d):(\d\d) (\d\d:\d\d:\d\d)/.exec(
    textOf(details, DETAILS.taken) ?? '',
  );
  const offset = /^[+-]\d\d:\d\d$/.exec(textOf(details, DETAILS.offset) ?? '')?.[0] ?? '';
  const [make = '', model = ''] = [MAIN.make, MAIN.model].map((tag) => textOf(main, tag));
  const [start, length] = [THUMBNAIL.start, THUMBNAIL.length].map((tag) => numberOf(small, tag));

  return {
    position: positionOf(gps),
    time: taken ? `${taken[1]}-${taken[2]}-${taken[3]}T${taken[4]}${offset}` : undefined,
    direction: numberOf(gps, GPS.direction),
    camera:
      (model.toLowerCase().includes(make.split(' ')[0].toLowerCase())
        ? model
        : `${make} ${model}`
      ).trim() || undefined,
    description: textOf(main, MAIN.description),
    thumbnail: start && length ? block.subarray(start, start + length) : undefined,
  };
}
