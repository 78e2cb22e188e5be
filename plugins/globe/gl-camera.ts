import type { Map as GlMap, PaddingOptions } from 'maplibre-gl';
import { MERCATOR_LATITUDE, wrapLongitude } from '../../src/geo/index.js';
import type { Insets, Pixel, Position, Size, View, ViewTransform } from '../../src/index.js';
import { globeTransform, type Setup } from './globe-transform.js';

/** What a camera configuration makes of a zoom. */
export type Rule = (zoom: number) => { pitch?: number; displacement: number };

/** MapLibre's camera in the map's terms, where the zoom is one more. */
export class GlCamera {
  size: Size = [600, 400];
  padding: Insets = [0, 0, 0, 0];
  isFlat = false;
  /** How often the map has set a view. */
  jumps = 0;
  rule: Rule = () => ({ displacement: 0 });

  readonly #gl: GlMap;
  /** The last view, and the engine's state for it. A view that was set reads back exactly. */
  #known: { view: View; state: number[]; transform?: ViewTransform } | undefined;

  constructor(gl: GlMap) {
    this.#gl = gl;
  }

  getView(): View {
    const state = this.#state();
    if (!this.#known || state.some((value, i) => value !== this.#known?.state[i])) {
      const [longitude, latitude, zoom, bearing, pitch, roll] = state;
      const view = {
        center: [wrapLongitude(longitude), latitude],
        zoom: zoom + 1,
        bearing: (bearing + 360) % 360,
        pitch,
        roll,
      };
      this.#known = { view, state };
    }
    return this.#known.view;
  }

  setView(given: View): void {
    const view = this.#reachable(given);
    const { center, zoom, bearing, pitch, roll } = view;
    this.#gl.jumpTo({
      center: [center[0], center[1]],
      zoom: zoom - 1,
      bearing,
      pitch,
      roll,
      padding: this.#paddingAt(zoom),
    });
    this.jumps++;

    // The engine lifts a camera that is in the terrain.
    const state = this.#state();
    const isLifted = this.#gl.getTerrain() && Math.abs(state[4] - pitch) > 1e-6;
    this.#known = isLifted ? undefined : { view, state };
  }

  /** MapLibre cannot change its padding in the middle of a gesture, so a displacement catches up after it. */
  settle(): void {
    const [now, wanted] = [this.#gl.getPadding(), this.#paddingAt(this.getView().zoom)];
    if (now.top !== wanted.top || now.bottom !== wanted.bottom)
      this.#gl.easeTo({ padding: wanted, duration: 200 });
  }

  /** To be called when the ground may have changed under an unchanged view. */
  forgetLens(): void {
    if (this.#known) this.#known.transform = undefined;
  }

  lens(other?: View): ViewTransform {
    if (other) {
      const view = this.#reachable(other);
      const ground = this.#gl.getTerrain()
        ? { center: this.groundAt(view.center), at: this.groundAt }
        : undefined;
      return globeTransform(view, this.#setup(this.#paddingAt(view.zoom), ground));
    }

    const view = this.getView();
    const under = (pixel: Pixel): Position => this.#gl.unproject(pixel).wrap().toArray();
    const ground = this.#gl.getTerrain()
      ? { center: this.#gl.getCenterElevation(), at: this.groundAt, under }
      : undefined;
    const transform =
      this.#known?.transform ?? globeTransform(view, this.#setup(this.#gl.getPadding(), ground));
    if (this.#known) this.#known.transform = transform;
    return transform;
  }

  /** Metres above the sea, as the terrain is drawn. */
  readonly groundAt = ([longitude, latitude]: Position): number =>
    this.#gl.queryTerrainElevation([
      longitude,
      Math.max(-MERCATOR_LATITUDE, Math.min(MERCATOR_LATITUDE, latitude)),
    ]) ?? 0;

  #setup(
    { top = 0, right = 0, bottom = 0, left = 0 }: PaddingOptions,
    ground: Setup['ground'],
  ): Setup {
    const { size, isFlat } = this;
    return {
      size,
      isFlat,
      ground,
      focus: [(size[0] + left - right) / 2, (size[1] + top - bottom) / 2],
    };
  }

  #reachable({ center, zoom, bearing, pitch, roll = 0 }: View): View {
    const latitude = Math.max(-MERCATOR_LATITUDE, Math.min(MERCATOR_LATITUDE, center[1]));
    return {
      center: [center[0], latitude],
      zoom,
      bearing,
      pitch: this.rule(zoom).pitch ?? pitch,
      roll,
    };
  }

  #paddingAt(zoom: number): PaddingOptions {
    const [top, right, bottom, left] = this.padding;
    const shift = 2 * this.rule(zoom).displacement * (this.size[1] - top - bottom);
    return { top: top + Math.max(0, shift), right, bottom: bottom + Math.max(0, -shift), left };
  }

  #state(): number[] {
    const gl = this.#gl;
    const { lng, lat } = gl.getCenter();
    const { top = 0, bottom = 0 } = gl.getPadding();
    return [lng, lat, gl.getZoom(), gl.getBearing(), gl.getPitch(), gl.getRoll(), top, bottom];
  }
}
