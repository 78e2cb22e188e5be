import { GeoError } from '../base/error.js';
import { directedText } from '../base/text.js';
import type { MapCore } from './map-core.js';

export interface PictureOptions {
  /** `image/png` (the default), `image/jpeg` or `image/webp`. */
  type?: string;
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number;
}

function paintCredit(
  canvas: CanvasRenderingContext2D,
  text: string,
  [width, height]: number[],
): void {
  canvas.font = '11px system-ui, sans-serif';
  const textWidth = Math.min(width - 12, canvas.measureText(text).width);

  canvas.fillStyle = 'rgb(255 255 255 / 0.8)';
  canvas.fillRect(width - textWidth - 12, height - 18, textWidth + 12, 18);
  canvas.fillStyle = '#333';
  canvas.textAlign = 'left';
  canvas.fillText(directedText(text), width - textWidth - 6, height - 5, textWidth);
}

/** The map as an image: its layers, its markers and its attribution, at the screen's density. */
export async function takePicture(core: MapCore, { type, quality }: PictureOptions): Promise<Blob> {
  const { size } = core.page;
  const element = document.createElement('canvas');
  [element.width, element.height] = size.map((side) => Math.round(side * devicePixelRatio));

  const canvas = element.getContext('2d');
  if (!canvas || !core.page.hasSize) {
    throw new GeoError('no-size', 'The map has no size, so it has no picture. Show it first.');
  }

  canvas.scale(devicePixelRatio, devicePixelRatio);
  canvas.fillStyle = getComputedStyle(core.chrome.surface).backgroundColor;
  canvas.fillRect(0, 0, size[0], size[1]);
  await core.viewport.paint(canvas);
  core.overlays.paint(canvas);
  core.pictures.next(canvas);

  const credit = core.credits.element.textContent;
  if (credit) paintCredit(canvas, credit, size);

  try {
    const blob = await new Promise<Blob | null>((resolve) =>
      element.toBlob(resolve, type, quality),
    );
    if (blob) return blob;
  } catch (cause) {
    const message =
      'The map shows images from a host that sends no CORS headers, so the browser will not export it.';
    throw new GeoError('tainted', message, { cause });
  }
  throw new GeoError('too-large', `The browser could not encode ${size.join(' × ')} pixels.`);
}
