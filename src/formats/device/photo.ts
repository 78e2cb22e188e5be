// A JPEG photo as a point, with a small copy of the picture for its popup.
import { refusingDamage } from '../damage.js';
import { toDataUrl } from '../data-url.js';
import { toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { readExif } from './exif.js';

/** Pixels on the longer side: a popup's width on a dense screen. */
const SIZE = 640;

/** A file up to this many bytes is kept as it is. */
const SMALL = 2 ** 17;

/** Where pictures cannot be scaled, a larger file than this gives its thumbnail. */
const LARGE = 2 ** 21;

/** The picture upright and scaled down, where the platform can draw. */
async function scaled(bytes: Uint8Array): Promise<Uint8Array | undefined> {
  try {
    const image = await createImageBitmap(new Blob([bytes.slice()]));
    const scale = Math.min(1, SIZE / Math.max(image.width, image.height));
    const [width, height] = [image.width, image.height].map((side) => Math.ceil(side * scale));
    const small = await createImageBitmap(image, {
      resizeWidth: width,
      resizeHeight: height,
      resizeQuality: 'medium',
    });
    image.close();

    const canvas = new OffscreenCanvas(width, height);
    canvas.getContext('2d')?.drawImage(small, 0, 0, width, height);
    small.close();
    const blob = await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.8 });
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    return undefined;
  }
}

async function pictureOf(bytes: Uint8Array, thumbnail?: Uint8Array): Promise<string | undefined> {
  const fallback = bytes.length <= LARGE ? bytes : thumbnail;
  const picture = bytes.length <= SMALL ? bytes : ((await scaled(bytes)) ?? fallback);
  return picture && toDataUrl('image/jpeg', picture);
}

export async function readPhoto(bytes: Uint8Array, job: ReadJob): Promise<string> {
  await refusingDamage('The photo', job, async () => {
    const { position, thumbnail, ...facts } = readExif(bytes);
    if (!position) {
      const cause =
        'The photo has no position. Use the original: sharing a photo often removes it.';
      return job.fail('no-coordinates', cause);
    }

    const name = /[^/\\]+\.jpe?g$/i.exec(job.options.name ?? '')?.[0];
    const known = Object.entries({ name, photo: await pictureOf(bytes, thumbnail), ...facts });
    const properties = Object.fromEntries(known.filter(([, value]) => value !== undefined));
    job.add(
      toFeature({ type: 'Point', coordinates: position }, properties),
      () => undefined,
      'The photo',
    );
  });
  return 'jpeg';
}
