import type { GeoJSON } from 'geojson';
import { boundsOf, boxWidth, checkBox, type Box } from '../geo/box.js';
import { checkNumber, GeoError, quote } from '../geo/error.js';
import { checkedFeatures } from '../geo/geojson.js';
import { checkPosition, wrapLongitude, type Position } from '../geo/position.js';
import {
  checkPixel,
  checkScreenRect,
  inset,
  samplesOf,
  viewAround,
  viewWithCenterAt,
  wholeScreen,
  type Padding,
} from './framing.js';
import type { Motion, MoveOptions } from './motion.js';
import { readView, writeView } from './saved-view.js';
import type { Lens, Pixel, ScreenRect, View } from './viewport.js';

export const MAX_ZOOM = 24;

/** Street level: where a fit stops if it has a single point to show. */
const POINT_ZOOM = 16;

export interface MoveToOptions extends MoveOptions {
  /** The pixel at which to show `center`. The default is the middle of the map. */
  at?: Pixel;
}

export interface FitOptions extends MoveOptions {
  padding?: Padding;
  minZoom?: number;
  maxZoom?: number;
  /** The part of the screen to fit into. The default is all of it. */
  within?: ScreenRect;
}

/** What a map looks at. Every plugin has the same camera, whichever engine draws the map. */
export class Camera {
  readonly #motion: Motion;
  readonly #lensOf = (view?: View): Lens => this.#motion.viewport.lens(view);

  /** @internal */
  constructor(motion: Motion) {
    this.#motion = motion;
  }

  getView(): View {
    const view = this.#motion.viewport.getView();
    return { ...view, center: [...view.center] };
  }

  /** The box around all that is in view. */
  getBounds(): Box {
    return [...this.#lensOf().bounds];
  }

  /** The pixel of a position, or `null` where it has none. */
  project(position: Position): Pixel | null {
    checkPosition(position);
    return this.#lensOf().project(position);
  }

  /** The position under a pixel, or `null` off the world. */
  unproject(pixel: Pixel): Position | null {
    checkPixel('The pixel', pixel);
    return this.#lensOf().unproject(pixel);
  }

  /** Changes any part of the view. Resolves `true` on arrival, and `false` if it was interrupted. */
  async moveTo(view: Partial<View>, options: MoveToOptions = {}): Promise<boolean> {
    const target = this.#complete(view);
    const { at } = options;
    if (at !== undefined) checkPixel('at', at);

    return this.#motion.go(
      () => (at ? viewWithCenterAt(this.#lensOf, target, at) : target),
      options,
    );
  }

  /** Shows all of a box or of any GeoJSON, as closely as it can. Resolves like `moveTo`. */
  async fit(subject: Box | GeoJSON, options: FitOptions = {}): Promise<boolean> {
    const box = boxOf(subject);
    const isPoint = boxWidth(box) === 0 && box[1] === box[3];
    const { padding = 0, minZoom = 0, within } = options;
    const { maxZoom = Math.max(minZoom, isPoint ? POINT_ZOOM : MAX_ZOOM) } = options;
    checkNumber('minZoom', minZoom, 0, MAX_ZOOM);
    checkNumber('maxZoom', maxZoom, minZoom);
    if (within !== undefined) checkScreenRect('within', within);

    const center = [wrapLongitude(box[0] + boxWidth(box) / 2), (box[1] + box[3]) / 2];
    return this.#motion.go(() => {
      const target = inset(within ?? wholeScreen(this.#lensOf().size), padding);
      const start = { ...this.getView(), center };
      const zooms: [number, number] = [minZoom, Math.min(maxZoom, MAX_ZOOM)];
      return viewAround(this.#lensOf, start, samplesOf(box), target, zooms);
    }, options);
  }

  /** The view as a short text that is safe in a URL. */
  save(): string {
    return writeView(this.getView());
  }

  /** Returns to a view from `save()`. A damaged text throws, and nothing moves. */
  restore(text: string, options?: MoveOptions): Promise<boolean> {
    const view = readView(text);
    return this.moveTo(
      { ...view, pitch: Math.min(view.pitch, this.#motion.viewport.maxPitch) },
      options,
    );
  }

  #complete(given: Partial<View>): View {
    if (typeof given !== 'object' || given === null || Array.isArray(given)) {
      const message = `A view is {center, zoom, bearing, pitch}, not ${quote(given)}.`;
      throw new GeoError('invalid-argument', message);
    }

    const now = this.getView();
    const {
      center = now.center,
      zoom = now.zoom,
      bearing = now.bearing,
      pitch = now.pitch,
    } = given;
    checkPosition(center);
    checkNumber('zoom', zoom);
    checkNumber('bearing', bearing);
    checkNumber('pitch', pitch, 0, 180);
    if (pitch > 0 && this.#motion.viewport.maxPitch === 0) {
      const message = `A flat map cannot show a pitch of ${pitch}. Add <geo-globe> to the map.`;
      throw new GeoError('needs-globe', message);
    }
    return { center, zoom: Math.min(MAX_ZOOM, Math.max(0, zoom)), bearing, pitch };
  }
}

function boxOf(subject: Box | GeoJSON): Box {
  if (Array.isArray(subject)) {
    checkBox(subject);
    return subject;
  }

  const box = boundsOf({ type: 'FeatureCollection', features: checkedFeatures(subject) });
  if (!box) throw new GeoError('invalid-argument', 'There is nothing to fit: the data is empty.');
  return box;
}
