import { NEVER } from 'rxjs';
import type { LayerImage, LayerImages } from '../../src/index.js';
import type { Access } from './access.js';
import { readJson } from './documents.js';

type SpriteIndex = Record<
  string,
  { x: number; y: number; width: number; height: number; pixelRatio?: number; sdf?: boolean }
>;

/** The alpha at the edge of a shape in a signed distance field. */
const EDGE = 191;

function cut(sheet: CanvasImageSource, entry: SpriteIndex[string]): LayerImage {
  const { x, y, width, height, pixelRatio = 1, sdf } = entry;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  context?.drawImage(sheet, -x, -y);

  if (!context || !sdf) return { canvas, pixelRatio };

  // A white shape takes any `icon-color`.
  const [distances, image] = [0, 1].map(() => context.getImageData(0, 0, width, height));
  for (let i = 0; i < image.data.length; i += 4) {
    image.data.set([255, 255, 255, 128 + (image.data[i + 3] - EDGE) * 8], i);
  }
  context.putImageData(image, 0, 0);
  return { canvas, pixelRatio, distances };
}

async function loadSheet(
  access: Access,
  base: string,
  suffix: string,
): Promise<[SpriteIndex, CanvasImageSource | null]> {
  const [json, png] = ['json', 'png'].map((type) => base.replace(/(?=\?)|$/, `${suffix}.${type}`));
  const loaded = await Promise.all([
    readJson<SpriteIndex>(access, json).then(([index]) => index),
    access.context.loadImage(png, access.options(png, 'image')),
  ]).catch((error) => {
    // A sheet that exists is a part of the style, even if it has not arrived this time.
    if (!suffix && error.code !== 'not-found')
      access.resources.set(json, 'style').set(png, 'image');
    throw error;
  });
  access.resources.set(png, 'image');
  return loaded;
}

/** The images in a style's sprite sheets. Without a sheet the map still shows, and the fault is told. */
export async function loadSprites(
  access: Access,
  sheets: { id: string; url: string }[],
): Promise<LayerImages> {
  const makers = new Map<string, () => LayerImage>();
  const made = new Map<string, LayerImage | undefined>();

  const loads = sheets.map(async ({ id, url }) => {
    const single = (): ReturnType<typeof loadSheet> => loadSheet(access, url, '');
    const [index, sheet] = await (devicePixelRatio > 1
      ? loadSheet(access, url, '@2x').catch(single)
      : single());
    for (const [name, entry] of Object.entries(index)) {
      if (!sheet || !(entry?.width > 0 && entry.height > 0)) continue;
      makers.set(id === 'default' ? name : `${id}:${name}`, () => cut(sheet, entry));
    }
  });
  await Promise.all(loads).catch((error) => access.context.report(error, 'style'));

  return {
    changes: NEVER,
    get(name) {
      if (!made.has(name)) made.set(name, makers.get(name)?.());
      return made.get(name);
    },
  };
}
