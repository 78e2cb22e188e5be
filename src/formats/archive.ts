// Zipped and gzipped files. They are inflated in small steps, and what comes out is counted, since
// the sizes that an archive declares can lie.
import { Gunzip, Unzip, UnzipInflate, unzipSync } from 'fflate';
import { GeoError } from '../base/error.js';
import type { Work } from '../base/slices.js';
import { joined } from './bytes.js';
import { decode, tidy } from './decode.js';
import type { ReadJob } from './job.js';
import { checkSize } from './limits.js';
import type { ReadFormat } from './types.js';

/** Compressed bytes for each step. Deflate can make a thousand times as many of them. */
const STEP = 2 ** 13;

/** A larger image is a photograph, not an icon. */
const LARGEST_ICON = 2 ** 20;

const IMAGE = /\.(png|jpe?g|gif|webp|bmp)$/;

type Sink = (chunk: Uint8Array) => void;

/** Gives a sink for each file's chunks, and stops the whole at the limit. */
function counter(job: ReadJob): (chunks: Uint8Array[]) => Sink {
  let total = 0;
  return (chunks) => (chunk) => {
    total += chunk.length;
    checkSize(total, `${job.options.name || 'The file'}, unzipped,`);
    chunks.push(chunk);
  };
}

function unpacking<Result>(job: ReadJob, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    if (error instanceof GeoError) throw error;
    return job.fail('invalid-archive', 'The archive is damaged or cut off. Export it again.');
  }
}

function* feed(bytes: Uint8Array, stream: Gunzip | Unzip, job: ReadJob): Work {
  for (let start = 0; start < bytes.length; start += STEP) {
    unpacking(job, () =>
      stream.push(bytes.subarray(start, start + STEP), start + STEP >= bytes.length),
    );
    yield job.progress(start, bytes.length);
  }
}

export async function gunzip(bytes: Uint8Array, job: ReadJob): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  await job.run(feed(bytes, new Gunzip(counter(job)(chunks)), job));
  return joined(chunks);
}

/** A path as a key: in lower case, unescaped, and with forward slashes. */
function keyOf(path: string, from = ''): string {
  const base = `zip:/${from}`;
  const text = path.replaceAll('\\', '/');
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url?.protocol === 'zip:' ? url.pathname.slice(1).toLowerCase() : '';
}

/** The KML files and icons of an archive, by key. */
async function unzip(bytes: Uint8Array, job: ReadJob): Promise<Map<string, Uint8Array[]>> {
  const sizes = new Map<string, number>();
  unpacking(job, () =>
    unzipSync(bytes, { filter: ({ name, originalSize }) => !sizes.set(keyOf(name), originalSize) }),
  );

  const isWanted = ([key, size]: [string, number]): boolean =>
    !key.startsWith('__macosx/') &&
    (key.endsWith('.kml') || (IMAGE.test(key) && size <= LARGEST_ICON));
  const wanted = [...sizes].filter(isWanted);
  checkSize(
    wanted.reduce((sum, [, size]) => sum + size, 0),
    `${job.options.name || 'The file'}, unzipped,`,
  );

  if (!wanted.some(([key]) => key.endsWith('.kml'))) {
    const has = (pattern: RegExp): boolean => [...sizes.keys()].some((key) => pattern.test(key));
    if (has(/^(xl\/|content\.xml)/))
      job.fail('unknown-format', 'It is a spreadsheet workbook. Save the sheet as CSV.');
    if (has(/\.shp$/))
      job.fail('unknown-format', 'It is a zipped shapefile. Export it as GeoJSON.');
    job.fail(
      'unknown-format',
      'It is a zip archive with no KML file in it. Unzip it, and use the file inside.',
    );
  }

  const files = new Map(wanted.map(([key]): [string, Uint8Array[]] => [key, []]));
  const sinkFor = counter(job);
  const stream = new Unzip((file) => {
    const chunks = files.get(keyOf(file.name));
    if (!chunks) return;

    const sink = sinkFor(chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      sink(chunk);
    };
    file.start();
  });
  stream.register(UnzipInflate);
  await job.run(feed(bytes, stream, job));
  return files;
}

function toDataUrl(key: string, bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return `data:image/${IMAGE.exec(key)?.[1].replace('jpg', 'jpeg')};base64,${btoa(binary)}`;
}

/** The main KML file of an archive, and those that it links to. Icons become `data:` addresses. */
export async function readKmz(bytes: Uint8Array, job: ReadJob): Promise<ReadFormat> {
  const [files, { readKml }] = await Promise.all([unzip(bytes, job), import('./xml/kml.js')]);
  const documents = [...files.keys()].filter((key) => key.endsWith('.kml'));
  const main =
    documents.find((key) => key === 'doc.kml') ??
    documents.find((key) => !key.includes('/')) ??
    documents[0];
  const icons = new Map<string, string>();

  // A set's iterator also visits what is added on the way, and each file once.
  const queue = new Set([main]);
  for (const from of queue) {
    const text = tidy(await decode(joined(files.get(from) ?? []), job));
    await readKml(text, job, {
      icon(href) {
        const key = keyOf(href, from);
        const chunks = IMAGE.test(key) ? files.get(key) : undefined;
        if (chunks && !icons.has(key)) icons.set(key, toDataUrl(key, joined(chunks)));
        return icons.get(key);
      },
      follow: (href) =>
        documents.includes(keyOf(href, from)) && Boolean(queue.add(keyOf(href, from))),
    });
  }
  return 'kmz';
}
