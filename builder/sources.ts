// The ways in which data arrives: files, pasted text and an address.
import { zipSync } from 'fflate';
import { checkSize } from '../src/formats/limits.js';
import { serviceAt } from '../src/net/feature-services.js';
import { sharedFileAt } from '../src/net/share-links.js';
import { projectIn } from './page.js';
import { NO_SETTINGS, type Project, type Source } from './project.js';

const projectOf = (source: Source): Project => ({ source, settings: NO_SETTINGS });

/** Several files, such as the parts of a shapefile or some photos, are read as one archive. */
async function packed(files: File[]): Promise<Source> {
  const entries = files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]);
  const bytes = zipSync(Object.fromEntries(await Promise.all(entries)), { level: 0 });
  const name = files[0].name.replace(/(\.\w+)?$/, '.zip');
  return { name, blob: new Blob([new Uint8Array(bytes)]), address: name, isNew: true };
}

export async function fromFiles(files: File[]): Promise<Project> {
  const [file] = files;
  const { name } = file;
  checkSize(
    files.reduce((sum, { size }) => sum + size, 0),
    name,
  );
  if (files.length > 1) return projectOf(await packed(files));

  // A copy, since a browser cannot read a file again once it has changed on the disk.
  const blob = new Blob([await file.arrayBuffer()]);
  const address = name.replace(/[%#?]/g, encodeURIComponent);
  return (await projectIn(blob)) ?? projectOf({ name, blob, address, isNew: false });
}

/** A service answers in pages, which an element knows how to join. */
async function fromService(address: string, signal: AbortSignal): Promise<Project> {
  const map = Object.assign(document.createElement('geo-map'), {
    className: 'unseen',
    inert: true,
  });
  const holder = document.createElement('geo-source');
  map.setAttribute('basemap', 'none');
  holder.setAttribute('src', address);
  map.append(holder);
  document.body.append(map);

  try {
    const warnings = await new Promise<Source['warnings']>((resolve, reject) => {
      holder.addEventListener('geo-load', ({ detail }) => resolve(detail.warnings));
      map.addEventListener('geo-error', ({ detail }) => reject(new Error(detail.message)));
      signal.addEventListener('abort', () => reject(signal.reason));
    });
    const blob = new Blob([JSON.stringify(holder.getAll())]);
    return projectOf({ name: 'features.geojson', blob, address, isNew: false, warnings });
  } finally {
    map.remove();
  }
}

async function fromAddress(address: string, signal: AbortSignal): Promise<Project> {
  const url = new URL(address);
  const shared = sharedFileAt(url, false);
  if (!shared && serviceAt(url)) return fromService(address, signal);

  const response = await fetch(shared?.url ?? url, { signal }).catch(() => signal.throwIfAborted());
  if (!response?.ok) {
    const cause = response
      ? `answered ${response.status}`
      : 'cannot be reached, or does not let other sites read the file';
    const advice = shared?.advice ?? 'Check the address, or download the file and drop it here.';
    throw new Error(`${url.host} ${cause}. ${advice}`);
  }

  const last = url.pathname.split('/').findLast(Boolean) ?? '';
  const name = /\.\w+$/.test(last) ? last : 'places';
  checkSize(Number(response.headers.get('content-length')), name);
  const charset = /charset="?([\w-]+)/i.exec(response.headers.get('content-type') ?? '')?.[1];
  const blob = await response.blob();
  return (await projectIn(blob)) ?? projectOf({ name, blob, address, isNew: false, charset });
}

/** Cells from a spreadsheet, the text of a file, or an address. */
export async function fromText(text: string, signal: AbortSignal): Promise<Project> {
  if (/^https?:\/\/\S+$/i.test(text.trim())) return fromAddress(text.trim(), signal);

  const ending = /^\s*[{[]/.test(text) ? 'json' : /^\s*</.test(text) ? 'xml' : 'csv';
  const name = `places.${ending}`;
  return projectOf({ name, blob: new Blob([text]), address: '', isNew: true });
}
