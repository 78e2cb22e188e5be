// The files of a zip archive. They are inflated in small steps, and what comes out is counted, since
// the sizes that an archive declares can lie.
import { Inflate } from 'fflate';
import { quote } from '../base/error.js';
import type { Work } from '../base/slices.js';
import { crc32 } from './crc32.js';
import type { ReadJob } from './job.js';
import { checkSize } from './limits.js';
import { zipEntries, type ZipEntry } from './zip-directory.js';

/** Compressed bytes for each step. Deflate can make a thousand times as many of them. */
const [SMALLEST_STEP, LARGEST_STEP] = [2 ** 11, 2 ** 15];

/** The unpacked bytes that a step aims at. */
const CHUNK = 2 ** 18;

const [STORED, DEFLATED] = [0, 8];

export function refuseDamaged(job: ReadJob): never {
  return job.fail('invalid-archive', 'The archive is damaged or cut off. Export it again.');
}

function stepOf({ packedSize, size }: ZipEntry): number {
  const even = Math.round((CHUNK * packedSize) / (size + 1));
  return Math.min(LARGEST_STEP, Math.max(SMALLEST_STEP, even));
}

/** Deflated bytes as the pieces of a gzip file, whose end has the checksum and the size. */
function* asGzip(packed: Uint8Array, entry: ZipEntry): Generator<Uint8Array<ArrayBuffer>, void> {
  const step = stepOf(entry);
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  for (let start = 0; start < packed.length; start += step)
    yield new Uint8Array(packed.subarray(start, start + step));

  const end = new DataView(new ArrayBuffer(8));
  end.setUint32(0, entry.crc, true);
  end.setUint32(4, entry.size, true);
  yield new Uint8Array(end.buffer);
}

export class Zip {
  /** In the archive's order, without folders and without what macOS adds. */
  readonly entries: readonly ZipEntry[];

  readonly #bytes: Uint8Array;
  readonly #job: ReadJob;
  readonly #byName: Map<string, ZipEntry>;
  readonly #counted = new Set<ZipEntry>();
  #unpacked = 0;

  /** Refuses an archive that is cut off. */
  constructor(bytes: Uint8Array, job: ReadJob) {
    this.entries = zipEntries(bytes) ?? refuseDamaged(job);
    this.#bytes = bytes;
    this.#job = job;
    this.#byName = new Map(this.entries.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  /** The file at a path, in any letter case. */
  find(name: string): ZipEntry | undefined {
    return this.#byName.get(name.toLowerCase());
  }

  /** Counts files against the limit on all that is unpacked. Reading one does so too. */
  reserve(entries: readonly ZipEntry[]): void {
    for (const entry of entries) {
      if (!this.#counted.has(entry)) this.#unpacked += entry.size;
      this.#counted.add(entry);
    }
    checkSize(this.#unpacked, `${this.#job.options.name || 'The file'}, unzipped,`);
  }

  /** A whole file. */
  read(entry: ZipEntry): Promise<Uint8Array> {
    const isLarge = entry.method === DEFLATED && entry.size > CHUNK;
    return isLarge ? this.#inflateNatively(entry) : this.#job.run(this.#collect(entry));
  }

  /**
   * A file in pieces of about 256 KB, each inflated when it is asked for. The checksum is tested
   * after the last. In a `Work`: `for (const chunk of zip.chunks(entry)) yield take(chunk);`.
   */
  *chunks(entry: ZipEntry): Generator<Uint8Array, void, undefined> {
    const packed = this.#packed(entry);
    const ready: Uint8Array[] = [];
    const inflate = entry.method === DEFLATED && new Inflate((chunk) => void ready.push(chunk));
    const step = inflate ? stepOf(entry) : CHUNK;
    let [size, crc] = [0, 0];

    for (let start = 0; start < packed.length; start += step) {
      const piece = packed.subarray(start, start + step);
      try {
        if (inflate) inflate.push(piece, start + step >= packed.length);
        else ready.push(piece);
      } catch {
        refuseDamaged(this.#job);
      }

      for (const chunk of ready.splice(0)) {
        if ((size += chunk.length) > entry.size) refuseDamaged(this.#job);
        crc = crc32(chunk, crc);
        yield chunk;
      }
    }
    if (size !== entry.size || crc !== entry.crc) refuseDamaged(this.#job);
  }

  /** The platform's own inflater is several times as fast, once a file repays setting it up. */
  async #inflateNatively(entry: ZipEntry): Promise<Uint8Array> {
    const job = this.#job;
    const pieces = asGzip(this.#packed(entry), entry);
    const source = new ReadableStream<BufferSource>({
      pull(controller) {
        const { done, value } = pieces.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    });
    const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
    const bytes = new Uint8Array(entry.size);

    try {
      for (let offset = 0; ; await job.pause()) {
        const { done, value } = await reader.read().catch(() => refuseDamaged(job));
        if (done) return offset === entry.size ? bytes : refuseDamaged(job);
        if (offset + value.length > entry.size) refuseDamaged(job);

        bytes.set(value, offset);
        job.progress((offset += value.length), entry.size);
      }
    } finally {
      // A stream that failed has nothing left to stop, and rejects with its fault again.
      reader.cancel().catch(() => undefined);
    }
  }

  *#collect(entry: ZipEntry): Work<Uint8Array> {
    this.reserve([entry]);
    const bytes = new Uint8Array(entry.size);
    let offset = 0;

    for (const chunk of this.chunks(entry)) {
      bytes.set(chunk, offset);
      offset += chunk.length;
      yield this.#job.progress(offset, entry.size);
    }
    return bytes;
  }

  #packed(entry: ZipEntry): Uint8Array {
    const { name, method, offset, packedSize } = entry;
    const [bytes, job] = [this.#bytes, this.#job];
    this.reserve([entry]);

    if (entry.isEncrypted)
      job.fail('invalid-archive', 'The archive has a password. Zip it again without one.');
    if (method !== STORED && method !== DEFLATED) {
      const cause = `${quote(name)} is packed with method ${method}. Zip it again with Deflate.`;
      job.fail('invalid-archive', cause);
    }

    const short = (at: number): number => bytes[offset + at] + 256 * bytes[offset + at + 1];
    const start = offset + 30 + short(26) + short(28);
    if (short(0) !== 0x4b50 || !(start + packedSize <= bytes.length)) refuseDamaged(job);
    return bytes.subarray(start, start + packedSize);
  }
}
