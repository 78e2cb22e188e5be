import type { Feature } from 'geojson';
import type { Frame, ScreenRect, StoredFeature } from '../../../src/index.js';
import type { FeatureIndex } from '../model/feature-index.js';
import { paintFeature } from './brush.js';
import { candidates } from './picking.js';
import type { FeatureLook, Styles } from './styles.js';
import { trace } from './trace.js';

/** With more changed features than this, one repaint of everything is quicker than a patch for each. */
const MOST_PATCHES = 24;

/** With more features in view than this, a moving map slides the picture instead of repainting it. */
const MOST_REPAINTED = 1000;

/** Milliseconds. A map that is held still for this long fills the edges that sliding left empty. */
const REST = 250;

const grown = ([left, top, right, bottom]: ScreenRect, by: number): ScreenRect => [
  left - by,
  top - by,
  right + by,
  bottom + by,
];

/**
 * A picture of the features at rest. While the view stays, it is only patched where one of them
 * comes or goes, so a frame of an edit costs the same however many there are.
 */
export class Backdrop {
  readonly #picture = document.createElement('canvas');
  readonly #index: FeatureIndex;
  readonly #styles: Styles;
  readonly #redraw: () => void;
  /** The transform that the picture is of. A transform is replaced whenever the view or the size changes. */
  #project: Frame['project'] | undefined;
  /** The picture's Mercator matrix, if it may slide. */
  #mercator: DOMMatrix | undefined;
  #stale: Feature[] = [];
  /** The features that the picture leaves out, by id as text. */
  #lifted = new Map<string, StoredFeature>();
  #hovered: StoredFeature | undefined;
  #restTimer = 0;

  constructor(index: FeatureIndex, styles: Styles, redraw: () => void) {
    this.#redraw = redraw;
    this.#index = index;
    this.#styles = styles;
  }

  /** Marks the place of a feature as out of date, or with no feature, everything. */
  invalidate(feature?: Feature): void {
    if (feature && this.#stale.length < MOST_PATCHES) this.#stale.push(feature);
    else this.#project = this.#mercator = undefined;
  }

  /** Whether the picture is still right for the view that it was last painted for. */
  get isUnchanged(): boolean {
    return this.#project !== undefined && this.#stale.length === 0;
  }

  /** Leaves these features out, and takes the others back in. */
  lift(lifted: Map<string, StoredFeature>): void {
    for (const [key, feature] of lifted) if (!this.#lifted.has(key)) this.invalidate(feature);
    for (const [key, feature] of this.#lifted) if (!lifted.has(key)) this.invalidate(feature);
    this.#lifted = lifted;
  }

  /** A hovered feature keeps its place in the pile, so that it hides nothing that the user aims at. */
  hover(feature: StoredFeature | undefined): void {
    if (feature === this.#hovered) return;
    for (const one of [this.#hovered, feature]) {
      if (one && !this.#lifted.has(String(one.id))) this.invalidate(one);
    }
    this.#hovered = feature;
  }

  paint(canvas: CanvasRenderingContext2D, frame: Frame): void {
    const picture = this.#picture;
    const { width, height } = canvas.canvas;
    if (picture.width !== width || picture.height !== height) {
      Object.assign(picture, { width, height });
      this.invalidate();
    }

    const slide = this.#slideTo(frame);
    clearTimeout(this.#restTimer);
    if (slide) this.#restTimer = window.setTimeout(() => this.#rest(), REST);
    else this.#catchUp(frame);
    if (width === 0 || height === 0) return;

    canvas.save();
    if (slide) canvas.transform(slide.a, slide.b, slide.c, slide.d, slide.e, slide.f);
    canvas.drawImage(picture, 0, 0, width / frame.pixelRatio, height / frame.pixelRatio);
    canvas.restore();
  }

  #rest(): void {
    this.invalidate();
    this.#redraw();
  }

  #lookOf(feature: Feature): FeatureLook {
    const isHovered =
      this.#hovered !== undefined && String(feature.id) === String(this.#hovered.id);
    return this.#styles.ofFeature(feature, isHovered ? 'hovered' : 'inactive');
  }

  /** The transform that fits the picture to a moving view, while it still covers most of it. */
  #slideTo({ moving, mercator, size: [width, height] }: Frame): DOMMatrix | undefined {
    if (!moving || !mercator || !this.#mercator || this.#stale.length > 0) return undefined;

    const slide = new DOMMatrix([...mercator]).multiply(this.#mercator.inverse());
    const { x, y } = slide.transformPoint({ x: width / 2, y: height / 2 });
    const isNear = Math.abs(x / width - 0.5) < 0.2 && Math.abs(y / height - 0.5) < 0.2;
    return isNear && Math.abs(Math.log2(Math.hypot(slide.a, slide.b))) < 1 ? slide : undefined;
  }

  #catchUp(frame: Frame): void {
    if (frame.project === this.#project) {
      for (const feature of this.#stale) this.#patch(frame, feature);
    } else {
      const features = this.#index.search(this.#inView(frame));
      const maySlide = frame.mercator && features.length > MOST_REPAINTED;
      this.#repaint(frame, [0, 0, ...frame.size], features);
      this.#mercator = maySlide ? new DOMMatrix([...frame.mercator]) : undefined;
    }
    this.#project = frame.project;
    this.#stale = [];
  }

  /** The view's box with a margin, for the points that only reach into it. */
  #inView({ bounds: [west, south, east, north] }: Frame): Frame['bounds'] {
    const width = east < west ? east - west + 360 : east - west;
    const margin = Math.max(width, north - south) / 10;
    return [west - margin, south - margin, west + width + margin, north + margin];
  }

  #patch(frame: Frame, feature: Feature): void {
    const { points, strokes } = trace(frame, feature.geometry);
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of [points, ...strokes].flat()) {
      [left, top] = [Math.min(left, x), Math.min(top, y)];
      [right, bottom] = [Math.max(right, x), Math.max(bottom, y)];
    }

    // Asking for the look brings the reach up to date.
    this.#lookOf(feature);
    const { reach } = this.#styles;
    const rect: ScreenRect = [
      Math.max(0, left - reach),
      Math.max(0, top - reach),
      Math.min(frame.size[0], right + reach),
      Math.min(frame.size[1], bottom + reach),
    ];
    if (rect[0] >= rect[2] || rect[1] >= rect[3]) return;

    // Samples of the screen miss the rim of a world that ends in the patch.
    const wide = grown(rect, reach);
    const isOnWorld = [0, 2].every((x) => [1, 3].every((y) => frame.unproject([wide[x], wide[y]])));
    const near = isOnWorld
      ? candidates(this.#index, frame, wide)
      : this.#index.search(this.#inView(frame));
    this.#repaint(frame, rect, near);
  }

  #repaint(frame: Frame, rect: ScreenRect, features: StoredFeature[]): void {
    const canvas = this.#picture.getContext('2d');
    if (!canvas) return;

    // On whole device pixels, so that a patch leaves no seam.
    const [left, top, right, bottom] = rect.map((side) => Math.round(side * frame.pixelRatio));
    canvas.save();
    canvas.beginPath();
    canvas.rect(left, top, right - left, bottom - top);
    canvas.clip();
    canvas.clearRect(left, top, right - left, bottom - top);
    canvas.scale(frame.pixelRatio, frame.pixelRatio);
    canvas.lineJoin = canvas.lineCap = 'round';

    try {
      for (const feature of features) {
        if (this.#lifted.has(String(feature.id))) continue;
        const look = this.#lookOf(feature);
        paintFeature(canvas, trace(frame, feature.geometry), look, this.#styles);
      }
    } finally {
      canvas.restore();
    }
  }
}
