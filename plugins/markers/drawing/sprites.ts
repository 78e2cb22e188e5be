import type { ScreenRect } from '../../../src/index.js';
import { PIN } from '../../marker/index.js';
import type { MarkerStyle } from '../model/style.js';
import type { Images, Picture } from './images.js';

/** An icon that is ready to be copied to the canvas as it is. */
export interface Sprite {
  image: ImageBitmap;
  /** Device pixels from the position to the image's top left. */
  left: number;
  top: number;
  /** The icon without its shadow, in CSS pixels from the position. */
  box: ScreenRect;
}

type Pen = OffscreenCanvasRenderingContext2D;

/** A drawing in a box of its own units. */
interface Artwork {
  width: number;
  height: number;
  anchor: number[];
  /** Its longer side in pixels, unless the style gives one. */
  size: number;
  paint(pen: Pen, color: string): void;
}

/** CSS pixels around an icon, for its shadow. */
const BLEED = 2;

/** Degrees. Turned icons are kept in steps, since copying is far quicker than turning. */
const TURN = 3;

const MOST_SPRITES = 4000;

/** An image with no size of its own, or a huge one, is shown this large. */
const LARGEST_IMAGE = 64;

function disc(x: number, y: number, radius: number): Path2D {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** A white rim and a soft shadow keep a shape clear on any basemap, light or dark. */
function emboss(pen: Pen, path: Path2D, color: string): void {
  const { a, b } = pen.getTransform();
  const unit = Math.min(1.5, Math.hypot(a, b));

  pen.save();
  Object.assign(pen, { shadowColor: '#0006', shadowBlur: 2 * unit, shadowOffsetY: unit / 2 });
  Object.assign(pen, { strokeStyle: '#fff', lineWidth: 1.5, lineJoin: 'round', fillStyle: color });
  pen.stroke(path);
  pen.shadowColor = 'transparent';
  pen.fill(path);
  pen.stroke(path);
  pen.restore();
}

function badge(size: number, paint: Artwork['paint']): Artwork {
  return { width: size, height: size, size, anchor: [0.5, 0.5], paint };
}

const PIN_ARTWORK: Artwork = {
  width: PIN.width,
  height: PIN.height,
  size: PIN.height,
  anchor: [0.5, 1],
  paint(pen, color) {
    emboss(pen, new Path2D(PIN.path), color);
    pen.fillStyle = '#fff';
    pen.fill(disc(PIN.eye.x, PIN.eye.y, PIN.eye.radius));
  },
};

const BUILT_IN = new Map<string, Artwork>([
  ['', PIN_ARTWORK],
  ['pin', PIN_ARTWORK],
  ['dot', badge(14, (pen, color) => emboss(pen, disc(7, 7, 6), color))],
  ['arrow', badge(22, (pen, color) => emboss(pen, new Path2D('M11 2l7 17-7-3.5L4 19Z'), color))],
]);

const BUBBLE = badge(40, (pen, color) => {
  Object.assign(pen, { fillStyle: color, globalAlpha: 0.25 });
  pen.fill(disc(20, 20, 20));
  pen.globalAlpha = 1;
  emboss(pen, disc(20, 20, 16), color);
});

/** The icon of `size-by`. It is no address, since it has a space. */
export const CIRCLE = 'sized circle';

/** Its rim is as thin at every size, and what lies under it shows through a little. */
function circleArtwork(size: number): Artwork {
  return badge(size, (pen, color) => {
    const path = disc(size / 2, size / 2, size / 2);
    Object.assign(pen, { fillStyle: color, strokeStyle: '#fff', globalAlpha: 0.9 });
    pen.fill(path);
    pen.stroke(path);
  });
}

function pictureArtwork(picture: Picture): Artwork {
  const width = picture.width || LARGEST_IMAGE;
  const height = picture.height || LARGEST_IMAGE;
  return {
    width,
    height,
    size: Math.min(LARGEST_IMAGE, Math.max(width, height)),
    anchor: [0.5, 0.5],
    paint: (pen) => pen.drawImage(picture, 0, 0, width, height),
  };
}

/** Draws each different icon once, at the screen's resolution. */
export class Sprites {
  pixelRatio = 1;

  readonly #images: Images;
  readonly #cache = new Map<string, Sprite>();

  constructor(images: Images) {
    this.#images = images;
  }

  /** `undefined` while its image is on its way. One whose image failed is a pin. */
  marker(style: MarkerStyle, bearing: number): Sprite | undefined {
    const { icon, color, iconRotation, iconAnchor, iconSize, iconScale } = style;
    const artwork =
      icon === CIRCLE
        ? circleArtwork(iconSize ?? 0)
        : (BUILT_IN.get(icon) ?? this.#pictured(icon, PIN_ARTWORK));
    if (!artwork) return undefined;

    const turn = iconRotation === undefined ? 0 : (((iconRotation - bearing) % 360) + 360) % 360;
    return this.#sprite(icon, artwork, {
      color,
      size: (iconSize ?? artwork.size) * iconScale,
      anchor: iconAnchor ?? artwork.anchor,
      degrees: Math.round(turn / TURN) * TURN,
    });
  }

  bubble(icon: string | undefined, color: string, size: number): Sprite | undefined {
    const artwork = icon ? this.#pictured(icon, BUBBLE) : BUBBLE;
    const pose = { color, size, anchor: BUBBLE.anchor, degrees: 0 };
    return artwork && this.#sprite(`bubble ${icon}`, artwork, pose);
  }

  #pictured(url: string, fallback: Artwork): Artwork | undefined {
    const picture = this.#images.get(url);
    return picture === null ? fallback : picture && pictureArtwork(picture);
  }

  #sprite(name: string, artwork: Artwork, pose: Pose): Sprite {
    const key = `${pose.color} ${pose.size} ${pose.anchor} ${pose.degrees} ${this.pixelRatio} ${name}`;
    let sprite = this.#cache.get(key);
    if (sprite) return sprite;

    if (this.#cache.size >= MOST_SPRITES) this.#cache.clear();
    sprite = render(artwork, pose, this.pixelRatio);
    this.#cache.set(key, sprite);
    return sprite;
  }
}

interface Pose {
  color: string;
  size: number;
  anchor: number[];
  degrees: number;
}

function render(artwork: Artwork, { color, size, anchor, degrees }: Pose, ratio: number): Sprite {
  const { width, height } = artwork;
  const toPosition = new DOMMatrix()
    .rotate(degrees)
    .scale(Math.min(size, 512) / Math.max(width, height))
    .translate(-anchor[0] * width, -anchor[1] * height);

  const corners = [0, width].flatMap((x) =>
    [0, height].map((y) => toPosition.transformPoint({ x, y })),
  );
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const box: ScreenRect = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];

  const [left, top] = [box[0], box[1]].map((side) => Math.floor((side - BLEED) * ratio));
  const [right, bottom] = [box[2], box[3]].map((side) => Math.ceil((side + BLEED) * ratio));
  const canvas = new OffscreenCanvas(right - left, bottom - top);

  // The cast holds because a new canvas always has a 2D context.
  const pen = canvas.getContext('2d') as Pen;
  pen.imageSmoothingQuality = 'high';
  pen.setTransform(new DOMMatrix([ratio, 0, 0, ratio, -left, -top]).multiply(toPosition));
  artwork.paint(pen, color);
  return { image: canvas.transferToImageBitmap(), left, top, box };
}
