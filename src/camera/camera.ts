import { checkNumber, GeoError, quote } from '../base/error.js';
import { copyData } from '../base/plain-data.js';
import { boxWidth, type Box } from '../geo/box.js';
import { checkPosition, type Position } from '../geo/position.js';
import { groundDistance } from '../geo/sphere.js';
import { outlineOf, type Shape } from './fit-subject.js';
import {
  checkPixel,
  checkScreenRect,
  inset,
  samplesOf,
  viewAround,
  viewWithCenterAt,
  type Padding,
} from './framing.js';
import { MAX_ZOOM, middleOfBox, nearestIn, type CameraLimits } from './limits.js';
import type { Motion, MoveOptions } from './motion.js';
import { readView, writeView } from './saved-view.js';
import { boxUnder } from './screen-boxes.js';
import type { Pixel, ScreenRect, Size, View, ViewTransform } from './view.js';

/** Street level: where a fit stops if it has a single point to show. */
const POINT_ZOOM = 16;

/** A CSS pixel is 1/96 of an inch. */
const METRES_IN_A_PIXEL = 0.0254 / 96;

export interface MoveToOptions extends MoveOptions {
  /** The pixel at which to show `center`. The default is the middle of the map, within its padding. */
  at?: Pixel;
}

export interface FitOptions extends MoveOptions {
  padding?: Padding;
  minZoom?: number;
  maxZoom?: number;
  /** The part of the screen to fit into. The default is all that the camera's own padding leaves. */
  within?: ScreenRect;
  /** The default is the map's bearing. */
  bearing?: number;
  /** For a `Path`: the stretch to fit, in metres from its start. */
  from?: number;
  to?: number;
}

/** What the camera needs from its map. */
export interface CameraHost {
  boundsOf(element: HTMLElement): Promise<Box | null>;
  /** Settles when a viewport that can tilt has started, if one is on its way. */
  whenTiltable(): Promise<unknown> | undefined;
  limitsChanged(): void;
  /** Makes a jump that says nothing of where to look, and so need not end the map's `fit`. */
  turn(jump: () => Promise<boolean>): Promise<boolean>;
}

/** What a map looks at. Every plugin has the same camera, whichever engine draws the map. */
export class Camera {
  readonly #motion: Motion;
  readonly #host: CameraHost;
  readonly #transformOf = (view?: View): ViewTransform => this.#motion.viewport.lens(view);

  /** @internal */
  constructor(motion: Motion, host: CameraHost) {
    this.#motion = motion;
    this.#host = host;
  }

  getView(): View {
    const view = this.#motion.viewport.getView();
    return { ...view, center: [...view.center] };
  }

  /** Changes any part of the view. Resolves `true` on arrival, and `false` if interrupted or frozen. */
  async moveTo(view: Partial<View>, options: MoveToOptions = {}): Promise<boolean> {
    const tilting = this.#whenTiltable(view);
    if (tilting) await tilting;

    const target = copyData(this.#complete(view));
    const { at, duration, user } = options;
    if (at === undefined) {
      const move = (): Promise<boolean> => this.#motion.go(() => target, options);
      const isTurn = !view.center && view.zoom === undefined && !duration && !user;
      return isTurn ? this.#host.turn(move) : move();
    }

    // The zoom is limited first, since the shift to `at` depends on it.
    checkPixel('at', at);
    const allowed = { ...this.#motion.limits.constrain(target), center: target.center };
    return this.#motion.go(() => viewWithCenterAt(this.#transformOf, allowed, at), options);
  }

  /** Moves the view right and down by pixels. Resolves like `moveTo`. */
  async scrollBy(offset: Pixel, options: MoveOptions = {}): Promise<boolean> {
    checkPixel('The offset', offset);
    const { view, focus } = this.#transformOf();
    const pixel: Pixel = [focus[0] - offset[0], focus[1] - offset[1]];
    return this.#motion.go(() => viewWithCenterAt(this.#transformOf, view, pixel), options);
  }

  /** Turns the map north up. Resolves like `moveTo`. */
  alignNorth(options?: MoveOptions): Promise<boolean> {
    return this.moveTo({ bearing: 0 }, options);
  }

  /** Shows all of a box, GeoJSON, an area, a path or an element's data. Resolves like `moveTo`. */
  async fit(subject: Shape | HTMLElement, options: FitOptions = {}): Promise<boolean> {
    const shape = subject instanceof HTMLElement ? await this.#host.boundsOf(subject) : subject;
    const { box, positions } = outlineOf(shape, options);
    const isPoint = boxWidth(box) === 0 && box[1] === box[3];
    const { padding = 0, minZoom = 0, within, bearing } = options;
    const { maxZoom = Math.max(minZoom, isPoint ? POINT_ZOOM : MAX_ZOOM) } = options;
    checkNumber('minZoom', minZoom, 0, MAX_ZOOM);
    checkNumber('maxZoom', maxZoom, minZoom);
    if (within !== undefined) checkScreenRect('within', within);

    const { limits } = this.#motion;
    return this.#motion.go(() => {
      const start = { ...limits.constrain(this.#complete({ bearing })), center: middleOfBox(box) };
      const zoomAt = (zoom: number): number => limits.constrain({ ...start, zoom }).zoom;
      const own = start.bearing % 90 !== 0 && this.#transformOf().worldStep ? positions() : [];
      const target = inset(within ?? limits.area, padding);
      return viewAround(this.#transformOf, start, own.length > 0 ? own : samplesOf(box), target, [
        zoomAt(minZoom),
        zoomAt(maxZoom),
      ]);
    }, options);
  }

  /** Skips to the end of an animation. */
  finish(): void {
    this.#motion.finish();
  }

  /** Stops an animation where it is. */
  stop(): void {
    this.#motion.interrupt();
  }

  isAnimating(): boolean {
    return this.#motion.isAnimating;
  }

  /** Whether an animation, a gesture or its inertia is under way. */
  isMoving(): boolean {
    return this.#motion.isMoving;
  }

  getLimits(): CameraLimits {
    return copyData(this.#motion.limits.values);
  }

  /** Changes the limits that are named; `undefined` lifts one. The view moves inside them at once. */
  setLimits(changes: CameraLimits): void {
    if (!this.#motion.limits.change(changes)) return;
    this.#motion.refit();
    this.#host.limitsChanged();
  }

  /** Whether a position is within the `bounds` limit. With none, every position is. */
  isWithinBounds(position: Position): boolean {
    checkPosition(position);
    const { bounds } = this.#motion.limits.values;
    return !bounds || nearestIn(bounds, position) === position;
  }

  /** The pixel of a position, or `null` where it has none. `view` asks about a view that is not shown. */
  project(position: Position, view?: Partial<View>): Pixel | null {
    checkPosition(position);
    return this.#transformOf(view && this.#complete(view)).project(position);
  }

  /** The position under a pixel, or `null` off the world. `view` is as for `project`. */
  unproject(pixel: Pixel, view?: Partial<View>): Position | null {
    checkPixel('The pixel', pixel);
    return this.#transformOf(view && this.#complete(view)).unproject(pixel);
  }

  /** The current view's link between positions and pixels, as a canvas layer gets it in its frame. */
  getLens(): ViewTransform {
    return this.#transformOf();
  }

  /** The metres on the ground that so many pixels cover, at the centre. */
  pixelsToMetres(pixels = 1): number {
    checkNumber('The pixels', pixels);
    const { view, focus, unproject } = this.#transformOf();
    const beside = unproject([focus[0] + 0.5, focus[1]]) ?? unproject([focus[0] - 0.5, focus[1]]);
    return 2 * pixels * groundDistance(unproject(focus) ?? view.center, beside ?? view.center);
  }

  /** The N of the scale 1 : N at the centre, on a screen of 96 pixels to the inch. */
  getScale(): number {
    return this.pixelsToMetres() / METRES_IN_A_PIXEL;
  }

  getSize(): Size {
    this.#motion.measure();
    return [...this.#transformOf().size];
  }

  /** The box around all that is in view, or with `padded` around what the padding leaves. */
  getBounds({ padded = false } = {}): Box {
    const transform = this.#transformOf();
    const { area, values } = this.#motion.limits;
    return (padded && values.padding ? boxUnder(transform, area) : null) ?? [...transform.bounds];
  }

  /** The boxes under a screen rectangle: two if it spans the date line, and none off the world. */
  boxesAt(rect: ScreenRect): Box[] {
    checkScreenRect('The rectangle', rect);
    const box = boxUnder(this.#transformOf(), rect);
    if (!box || box[0] <= box[2]) return box ? [box] : [];
    return [
      [box[0], box[1], 180, box[3]],
      [-180, box[1], box[2], box[3]],
    ];
  }

  /** Whether a position is on the screen, at least `margin` pixels from its edge. It may be negative. */
  isVisible(position: Position, { margin = 0 } = {}): boolean {
    checkNumber('margin', margin);
    const { size } = this.#transformOf();
    return (
      this.project(position)?.every(
        (value, axis) => value >= margin && value <= size[axis] - margin,
      ) ?? false
    );
  }

  /**
   * The view-projection matrix: 16 numbers in column order, to WebGL's clip space. It starts from
   * the Mercator unit square, from the units of another projection, or from the unit sphere of a globe.
   */
  getMatrix(): number[] {
    return this.#transformOf().matrix();
  }

  getInverseMatrix(): number[] {
    return [...new DOMMatrix(this.getMatrix()).inverse().toFloat64Array()];
  }

  /** The view as a short text that is safe in a URL. */
  save(): string {
    return writeView(this.getView());
  }

  /** Returns to a view from `save()`, without its tilt on a flat map. A damaged text throws. */
  restore(text: string, options?: MoveOptions): Promise<boolean> {
    const view = readView(text);
    const move = (): Promise<boolean> =>
      this.moveTo(
        this.#motion.viewport.maxPitch > 0 ? view : { ...view, pitch: 0, roll: 0 },
        options,
      );
    return this.#whenTiltable(view)?.then(move) ?? move();
  }

  #whenTiltable(view: Partial<View>): Promise<unknown> | undefined {
    const isTilted = Boolean(view?.pitch || view?.roll);
    return isTilted && this.#motion.viewport.maxPitch === 0 ? this.#host.whenTiltable() : undefined;
  }

  #complete(given: Partial<View>): View {
    if (typeof given !== 'object' || given === null || Array.isArray(given)) {
      throw new GeoError(
        'invalid-argument',
        `A view is {center, zoom, bearing, pitch}, not ${quote(given)}.`,
      );
    }

    const changes = Object.entries(given).filter(([, value]) => value !== undefined);
    const view: View = { ...this.getView(), ...Object.fromEntries(changes) };
    const { center, zoom, bearing, pitch, roll = 0 } = view;
    checkPosition(center);
    checkNumber('zoom', zoom);
    checkNumber('bearing', bearing);
    checkNumber('pitch', pitch, 0, 180);
    checkNumber('roll', roll);
    if ((pitch || roll) && this.#motion.viewport.maxPitch === 0) {
      const tilt = pitch ? `pitch of ${pitch}` : `roll of ${roll}`;
      throw new GeoError(
        'needs-globe',
        `A flat map cannot show a ${tilt}. Add <geo-globe> to the map.`,
      );
    }
    return view;
  }
}
