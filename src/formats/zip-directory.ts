// The list of files at the end of a zip archive. It needs no library, so `detect` can use it.

export interface ZipEntry {
  /** The path, with forward slashes. */
  name: string;
  /** 0 is stored, and 8 is deflated. */
  method: number;
  isEncrypted: boolean;
  crc: number;
  packedSize: number;
  /** Unpacked, as the archive declares it. */
  size: number;
  /** Of the entry's own header. */
  offset: number;
}

const [END, END_64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];

/** Stands for a number that is in the entry's Zip64 field. */
const OVERFLOW = 0xffffffff;

/** More files than this are a backup, not a map. */
const MOST_ENTRIES = 2 ** 16;

/** Folders, and what macOS adds beside each file. */
const NO_FILE = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/i;

const directories = new WeakMap<Uint8Array, ZipEntry[] | undefined>();

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

function readDirectory(bytes: Uint8Array): ZipEntry[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => word(at) + word(at + 4) * 2 ** 32;

  // A comment of up to 64 KB may follow the closing record.
  let end = bytes.length - 22;
  while (word(end) !== END) if (--end < bytes.length - 22 - 2 ** 16) return undefined;

  const end64 = end >= 20 && word(end - 20) === END_64_LOCATOR ? long(end - 12) : undefined;
  const count = end64 === undefined ? short(end + 10) : long(end64 + 32);
  let at = end64 === undefined ? word(end + 16) : long(end64 + 48);
  if (count > MOST_ENTRIES) return undefined;

  const decoder = new TextDecoder();
  const entries: ZipEntry[] = [];
  for (let i = 0; i < count; i++) {
    if (word(at) !== ENTRY) return undefined;

    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let wide = extras;
    while (wide + 4 <= extrasEnd && short(wide) !== 1) wide += 4 + short(wide + 2);
    wide -= 4;
    const [size, packedSize, offset] = [24, 20, 42].map((field) =>
      word(at + field) === OVERFLOW ? long((wide += 8)) : word(at + field),
    );

    // A name that is not UTF-8 is read byte by byte, which at least keeps different names apart.
    const raw = bytes.subarray(at + 46, extras);
    const text = decoder.decode(raw);
    const name = (text.includes('\ufffd') ? String.fromCharCode(...raw) : text).replace(/\\/g, '/');

    const [method, crc, isEncrypted] = [short(at + 10), word(at + 16), (short(at + 8) & 1) === 1];
    if (!NO_FILE.test(name))
      entries.push({ name, method, isEncrypted, crc, packedSize, size, offset });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

/** The files of an archive, or `undefined` for one that is damaged or is no zip. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] | undefined {
  if (!isZip(bytes)) return undefined;

  if (!directories.has(bytes)) {
    try {
      directories.set(bytes, readDirectory(bytes));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      directories.set(bytes, undefined);
    }
  }
  return directories.get(bytes);
}

/** The paths of the files in an archive. There are none for anything but a sound zip. */
export function zipNames(bytes: Uint8Array): string[] {
  return zipEntries(bytes)?.map(({ name }) => name) ?? [];
}
