import {
  poseAround,
  poseAt,
  poseLookingAt,
  type Attitude,
  type Orbit,
  type Placement,
  type Pose,
} from '../../src/geo/index.js';
import {
  GeoError,
  GeoPlugin,
  html,
  quote,
  render,
  setting,
  settings,
  translate,
  type Handle,
  type MoveOptions,
  type PluginContext,
  type Position,
  type View,
} from '../../src/index.js';
import { toConfigurations, valueAt, type CameraConfiguration } from './configuration.js';
import type { GlobeLook, GlobeViewport } from './globe-viewport.js';
import type { Buildings } from './native-layers.js';
import { poseOfView, viewOfPose } from './pose-view.js';

/** Degrees a second, for `spin` with no value. */
const SLOW_SPIN = 3;

/** Closer than this, a spin would be a rush across the ground. */
const SPIN_UP_TO_ZOOM = 6;

/**
 * Makes its map a globe that can tilt. It loads MapLibre, and the map's other children work as before.
 *
 * @tag geo-globe
 * @attr {boolean} flat - A tilted plane at every zoom.
 * @attr {string} terrain - Raster elevation tiles: an address with `{z}`, `{x}` and `{y}`, or that of TileJSON.
 * @attr {'auto'|'terrarium'|'mapbox'} terrain-encoding - How their colours hold metres. `auto` goes by the address.
 * @attr {number} terrain-max-zoom - The highest level that those tiles have. The default is 15.
 * @attr {number} exaggeration - A factor on the terrain's height.
 * @attr {number} spin - Turns the globe by this many degrees a second, until the user moves it. With no value it is 3.
 * @attr {'default'|'hidden'|'flat'|'3d'} buildings - How a basemap's buildings, and all extrusions, show.
 * @attr {boolean} no-button - Leaves out the 2D/3D button.
 * @attr {string} configurations - JSON: camera configurations by name.
 * @attr {string} configuration - The name of the one to use.
 * @fires geo-globe - The map turned 3D or 2D: `{active}`.
 * @fires geo-error - With the code `no-webgl`, `no-engine` or `webgl-lost`. The map is then flat.
 */
export class GeoGlobe extends GeoPlugin {
  static override properties = settings({
    flat: setting.flag(),
    terrain: setting.text(),
    terrainEncoding: setting.choice('auto', 'terrarium', 'mapbox'),
    terrainMaxZoom: setting.number(0, 24, 15),
    exaggeration: setting.number(0, 100, 1),
    spin: {
      initial: 0,
      parse: (value) =>
        typeof value === 'boolean'
          ? Number(value) * SLOW_SPIN
          : (setting.number().parse(value) ?? SLOW_SPIN),
    },
    buildings: setting.choice('default', 'hidden', 'flat', '3d'),
    noButton: setting.flag(),
    configurations: setting.json(toConfigurations),
    configuration: setting.text(),
  });

  declare flat: boolean;
  declare terrain: string | undefined;
  declare terrainEncoding: 'auto' | 'terrarium' | 'mapbox';
  declare terrainMaxZoom: number;
  declare exaggeration: number;
  declare spin: number;
  declare buildings: Buildings;
  declare noButton: boolean;
  declare configurations: Record<string, CameraConfiguration> | undefined;
  declare configuration: string | undefined;

  readonly #box = document.createElement('div');
  #shown: { viewport: GlobeViewport; handle: Handle } | undefined;
  #switching: Promise<unknown> = Promise.resolve();
  #spinning: Handle | undefined;
  /** A spin counts as a move, which would end the map's `fit` before its data has come. */
  #isAwaitingFit = false;
  #configured: CameraConfiguration | undefined;

  /** Whether the map is in 3D now. */
  get active(): boolean {
    return this.#shown !== undefined;
  }

  /** The MapLibre map while it is `active`, as an escape hatch. */
  get maplibre(): unknown {
    return this.#shown?.viewport.gl;
  }

  /** Turns 3D on or off, as the button does. */
  async setActive(active: boolean): Promise<void> {
    const { context } = this;
    if (!context) throw new GeoError('no-map', '<geo-globe> must be in a map.');

    this.#switching = this.#switching
      .then(() => (active ? this.#enter(context) : this.#leave()))
      .catch((error) => context.report(error, 'globe'));
    context.waitFor(this.#switching);
    await this.#switching;
  }

  /** The camera's Earth-centred position and its orientation. */
  getPose(): Pose {
    const { camera } = this.#viewport();
    const view = camera.getView();
    return poseOfView(view, camera.size[1], camera.groundAt(view.center));
  }

  /** Gives the camera a pose. A part that is left out stays. Resolves like `camera.moveTo`. */
  async setPose(pose: Partial<Pose>, options?: MoveOptions): Promise<boolean> {
    if (!this.#shown) await this.#switching;
    const { camera } = this.#viewport();
    const view = viewOfPose({ ...this.getPose(), ...pose }, camera.size[1], camera.groundAt);
    return this.map?.camera.moveTo(view, options) ?? false;
  }

  /** Puts the camera at a position with an altitude. */
  async placeCamera(
    position: Position,
    attitude?: Attitude,
    options?: MoveOptions,
  ): Promise<boolean> {
    return this.setPose(poseAt(position, attitude), options);
  }

  /** Looks at a position from a compass heading, or at `{position, heading, pitch, roll}` relative to its own attitude. */
  async lookAt(
    target: Position | Placement,
    orbit: Orbit,
    options?: MoveOptions,
  ): Promise<boolean> {
    if (!this.#shown) await this.#switching;
    const { groundAt } = this.#viewport().camera;
    const placed = (position: Position): Position =>
      position?.length === 2 ? [...position, groundAt(position)] : position;

    const pose = Array.isArray(target)
      ? poseLookingAt(placed(target), orbit)
      : poseAround({ ...target, position: placed(target?.position) }, orbit);
    return this.setPose(pose, options);
  }

  /** Moves into one of `configurations`, or with `null` out of them. `target` is a view to arrive at. */
  async useConfiguration(
    name: string | null,
    { target, duration = 1000, ...options }: MoveOptions & { target?: Partial<View> } = {},
  ): Promise<boolean> {
    const all = this.configurations ?? {};
    if (name !== null && !Object.hasOwn(all, name)) {
      throw new GeoError(
        'invalid-argument',
        `There is no configuration ${quote(name)}. There are: ${Object.keys(all).join(', ') || 'none'}.`,
      );
    }
    if (!this.#shown) await this.#switching;

    const { camera: gl } = this.#viewport();
    const camera = this.map?.camera;
    const next = name === null ? {} : all[name];
    const { minZoom, maxZoom, pitch, displacement = 0 } = next;
    const zoom = Math.min(maxZoom ?? 24, Math.max(minZoom ?? 0, target?.zoom ?? gl.getView().zoom));

    // On the way, neither configuration's limits hold, and one displacement blends into the other.
    const [from, start] = [gl.rule(gl.getView().zoom).displacement, performance.now()];
    const share = (): number => Math.min(1, (performance.now() - start) / duration || 1);
    this.#configure(undefined);
    this.#configured = next;
    gl.rule = (at) => ({ displacement: from + (valueAt(displacement, at) - from) * share() });

    const view = { ...target, zoom, ...(pitch !== undefined && { pitch: valueAt(pitch, zoom) }) };
    const hasArrived = await camera?.moveTo(view, { ...options, duration });
    if (this.#configured === next) this.#configure(next);
    return hasArrived ?? false;
  }

  protected setup(context: PluginContext<this>): () => void {
    this.#box.style.borderRadius = 'inherit';
    context.addControl(this.#box, { position: 'top-left' });
    context.on('geo-scheme').subscribe(() => this.#shown?.viewport.setLook(this.#look()));
    context.on('geo-move').subscribe(({ user }) => user && this.#spinning?.remove());

    context.onChange((name) => {
      if (name === 'hidden') void this.setActive(!this.hidden);
      else if (name === 'spin') this.#startSpin();
      else if (name.startsWith('configuration')) this.#followAttribute(1000);
      else if (name in GeoGlobe.properties) this.#shown?.viewport.setLook(this.#look());
    });

    this.updated();
    if (!this.hidden) void this.setActive(true);

    this.#isAwaitingFit = context.map.fit;
    if (context.map.fit) void context.map.whenIdle().then(() => (this.#isAwaitingFit = false));
    return () => this.#leave();
  }

  protected override updated(): void {
    const label = translate(this, this.active ? 'Show in 2D' : 'Show in 3D');
    this.#box.hidden = this.noButton || Boolean(this.hidden);
    render(
      html`<button
        part="button"
        type="button"
        aria-label=${label}
        title=${label}
        .style=${'font-weight:600;font-size:13px'}
        @click=${() => this.#pressed()}
      >
        ${this.active ? '2D' : '3D'}
      </button>`,
      this.#box,
    );
  }

  #viewport(): GlobeViewport {
    if (!this.#shown)
      throw new GeoError(
        'needs-globe',
        '<geo-globe> is not active. Wait for map.whenIdle(), or call setActive(true).',
      );
    return this.#shown.viewport;
  }

  #look(): GlobeLook {
    const {
      flat: isFlat,
      buildings,
      terrain,
      exaggeration,
      terrainEncoding,
      terrainMaxZoom: maxzoom,
    } = this;
    const look = { isFlat, buildings, isDark: this.map?.dark ?? false };
    if (!terrain) return look;

    const url = new URL(terrain, document.baseURI).href.replace(/%7[BD]/g, decodeURIComponent);
    const encoding =
      terrainEncoding === 'auto'
        ? /terrarium/i.test(url)
          ? 'terrarium'
          : 'mapbox'
        : terrainEncoding;
    const address = url.includes('{z}') ? { tiles: [url], maxzoom, tileSize: 256 } : { url };
    return {
      ...look,
      terrain: { exaggeration, source: { type: 'raster-dem', encoding, ...address } },
    };
  }

  async #enter(context: PluginContext): Promise<void> {
    if (this.#shown) return;

    const viewport = await (await import('./globe-viewport.js')).GlobeViewport.create(context);
    if (context.signal.aborted) return viewport.dispose();

    let lastProblem = '';
    viewport.gl.on('error', ({ error }) => {
      if (error.message !== lastProblem && !context.signal.aborted) context.report(error, 'engine');
      lastProblem = error.message;
    });
    viewport.gl.on('webglcontextlost', () => {
      this.#leave();
      context.report(
        new GeoError(
          'webgl-lost',
          translate(this, 'The graphics card has stopped the 3D view, so the map is flat for now.'),
        ),
        'globe',
      );
    });

    context.withdraw('globe');
    viewport.setLook(this.#look());
    this.#shown = { viewport, handle: context.provideViewport(viewport) };
    this.#followAttribute(0);
    this.#startSpin();
    this.requestUpdate();
    context.emit('geo-globe', { active: true });
  }

  #leave(): void {
    const shown = this.#shown;
    if (!shown) return;

    this.#shown = undefined;
    shown.handle.remove();
    shown.viewport.dispose();
    this.#configure(undefined);
    this.requestUpdate();
    this.context?.emit('geo-globe', { active: false });
  }

  /** Close to the ground, 3D looks like 2D until it tilts. */
  async #pressed(): Promise<void> {
    const { context, active } = this;
    if (!context) return;

    const { camera } = context;
    const steer = { duration: 400, user: true };
    if (active && camera.getView().pitch > 0) await camera.moveTo({ pitch: 0, roll: 0 }, steer);
    await this.setActive(!active);
    if (this.active && (this.flat || camera.getView().zoom > SPIN_UP_TO_ZOOM))
      await camera.moveTo({ pitch: 55 }, steer);
  }

  #followAttribute(duration: number): void {
    if (!this.#shown || (!this.configuration && !this.#configured)) return;

    this.withdraw('configuration');
    this.waitFor(
      this.useConfiguration(this.configuration || null, { duration }).catch((error) =>
        this.report(error, 'configuration'),
      ),
    );
  }

  #configure(next: CameraConfiguration | undefined): void {
    const { minZoom, maxZoom, interactive = true, pitch, displacement = 0 } = next ?? {};
    if (next ?? this.#configured)
      this.map?.camera.setLimits({ minZoom, maxZoom, locked: !interactive });
    this.#configured = next;
    this.#startSpin();

    const gl = this.#shown?.viewport.camera;
    if (!gl || !next) return;
    gl.rule = (zoom) => ({
      pitch: pitch === undefined ? undefined : valueAt(pitch, zoom),
      displacement: valueAt(displacement, zoom),
    });
    gl.setView(gl.getView());
  }

  #startSpin(): void {
    const { context } = this;
    const speed = this.#configured?.spin ?? this.spin;
    this.#spinning?.remove();
    if (
      !context ||
      !this.#shown ||
      speed === 0 ||
      matchMedia('(prefers-reduced-motion: reduce)').matches
    )
      return;

    this.#spinning = context.onFrame(({ delta }) => {
      if (this.#isAwaitingFit) return;

      const { center, zoom } = context.camera.getView();
      if (context.camera.isMoving() || zoom > SPIN_UP_TO_ZOOM || context.map.matches(':active'))
        return;
      void context.camera.moveTo({ center: [center[0] - (speed * delta) / 1000, center[1]] });
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-globe': GeoGlobe;
  }

  interface GeoEventMap {
    'geo-globe': { active: boolean };
  }
}
