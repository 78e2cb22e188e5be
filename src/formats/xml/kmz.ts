// The KML files of a zip archive, with their icons.
import { joined } from '../bytes.js';
import { toDataUrl } from '../data-url.js';
import { textOfFile } from '../decode.js';
import type { ReadJob } from '../job.js';
import type { ZipEntry } from '../zip-directory.js';
import type { Zip } from '../zip.js';
import { readKml } from './kml.js';

/** A larger image is a photograph, not an icon. */
const LARGEST_ICON = 2 ** 20;

const IMAGE = /\.(png|jpe?g|gif|webp|bmp)$/i;

/** A path as a key: in lower case, escaped alike, and with forward slashes. */
function keyOf(path: string, from = ''): string {
  const base = `zip:/${from}`;
  const text = path.replaceAll('\\', '/');
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url?.protocol === 'zip:' ? url.pathname.slice(1).toLowerCase() : '';
}

/** Reads the documents, linked or not, with `doc.kml` first. Icons become `data:` addresses. */
export async function addKmlFiles(zip: Zip, documents: ZipEntry[], job: ReadJob): Promise<void> {
  const byKey = new Map(zip.entries.map((entry) => [keyOf(entry.name), entry]));
  const icons = new Map<ZipEntry, string>();
  const main = documents.filter(({ name }) => name.toLowerCase() === 'doc.kml');

  // A set's iterator also visits what is added on the way, and each file once.
  const queue = new Set([...main, ...documents]);
  for (const document of queue) {
    const find = (href: string): ZipEntry | undefined =>
      byKey.get(keyOf(href, keyOf(document.name)));

    await readKml(await textOfFile(await zip.read(document), job), job, {
      icon(href) {
        const entry = find(href);
        const type = IMAGE.exec(entry?.name ?? '')?.[1]
          .toLowerCase()
          .replace('jpg', 'jpeg');
        if (!entry || !type || entry.size > LARGEST_ICON) return undefined;

        if (!icons.has(entry))
          icons.set(entry, toDataUrl(`image/${type}`, joined([...zip.chunks(entry)])));
        return icons.get(entry);
      },
      follow(href) {
        const entry = find(href);
        return entry !== undefined && /\.kml$/i.test(entry.name) && queue.add(entry).has(entry);
      },
    });
  }
}
