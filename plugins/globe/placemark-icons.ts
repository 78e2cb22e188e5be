// The icons that features name in their `icon` property, as KML placemarks do, for the simple look.
import type { FeatureTable, LayerImage, LayerStyle, StyleLayer } from '../../src/index.js';

/** An image's name is this, a tint, the colour of the dot that stands in for it, and its address. */
const MARK = 'geo:placemark';

/** Device pixels at a ratio of 2, which makes the 32 pixels of the flat map. */
const SIDE = 64;

export const isPlacemark = (name: string): boolean => name.startsWith(`${MARK}\n`);

export const addressOf = (name: string): string => name.split('\n')[3];

/** The layers of a simple look, with icons in place of the dots that have one. */
export function withPlacemarks(
  layers: StyleLayer[],
  style: LayerStyle,
  store: FeatureTable,
): StyleLayer[] {
  const { color, fill, colorBy, sizeBy } = style;
  if (style.layers || (color ?? fill ?? colorBy ?? sizeBy) || !store.column('icon')) return layers;

  const hasIcon = ['==', ['typeof', ['get', 'icon']], 'string'];
  const name = ['icon-color', 'marker-color', 'icon'].flatMap((key) => ['\n', ['get', key]]);
  const layout = {
    'icon-image': ['concat', MARK, ...name],
    'icon-size': ['min', 4, ['to-number', ['coalesce', ['get', 'icon-scale'], 1], 1]],
    'icon-allow-overlap': true,
    'icon-ignore-placement': true,
  };
  return layers.flatMap((layer): StyleLayer | StyleLayer[] =>
    layer.id === 'points'
      ? [
          { ...layer, filter: ['all', layer.filter, ['!', hasIcon]] },
          { id: 'icons', type: 'symbol', filter: ['all', layer.filter, hasIcon], layout },
        ]
      : layer,
  );
}

/** The picture for a name: the tinted image, or a dot while there is none. All have one size. */
export function placemarkPixels(
  name: string,
  image: LayerImage | undefined,
): ImageData | undefined {
  const [, tint, dot] = name.split('\n');
  const canvas = new OffscreenCanvas(SIDE, SIDE).getContext('2d');
  if (!canvas) return undefined;

  if (image) {
    const scale = SIDE / Math.max(image.canvas.width, image.canvas.height);
    const [width, height] = [image.canvas.width * scale, image.canvas.height * scale];
    const draw = (): void =>
      canvas.drawImage(image.canvas, (SIDE - width) / 2, (SIDE - height) / 2, width, height);
    draw();
    if (CSS.supports('color', tint)) {
      Object.assign(canvas, { globalCompositeOperation: 'multiply', fillStyle: tint });
      canvas.fillRect(0, 0, SIDE, SIDE);
      canvas.globalCompositeOperation = 'destination-in';
      draw();
    }
  } else {
    // A colour that is not valid leaves the one before it.
    for (const color of ['#2563eb', tint, dot]) canvas.fillStyle = color;
    Object.assign(canvas, { strokeStyle: '#fff', lineWidth: 3 });
    canvas.arc(SIDE / 2, SIDE / 2, 12, 0, 2 * Math.PI);
    canvas.fill();
    canvas.stroke();
  }
  return canvas.getImageData(0, 0, SIDE, SIDE);
}
