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
  controlButton,
  GeoError,
  GeoPlugin,
  html,
  render,
  setting,
  settings,
  translate,
  type Corner,
  type Handle,
  type MoveOptions,
  type PluginContext,
  type Position,
  type View,
} from '../../src/index.js';
import { toConfigurations, type CameraConfiguration } from './configuration.js';
import { configurationNamed, Configurator } from './configurator.js';
import { contextLost } from './context-lost.js';
import type { GlobeLook, GlobeViewport } from './globe-viewport.js';
import type { Buildings } from './native-layers.js';
import { moveToPose, poseOf } from './pose-move.js';
import { Spin, SPIN, SPIN_UP_TO_ZOOM } from './spin.js';

interface Shown {
  viewport: GlobeViewport;
  handle: Handle;
  configurator: Configurator;
}

/**
 * Makes its map a globe that can tilt. It loads MapLibre, and the map's other children work as before.
 *
 * @tag geo-globe
 * @attr {boolean} flat - A tilted plane at every zoom.
 * @attr {string} terrain - Raster elevation tiles: an address with `{z}`, `{x}` and `{y}`, or that of TileJSON or PMTiles. The default is a style's own.
 * @attr {'auto'|'terrarium'|'mapbox'} terrain-encoding - How their colours hold metres. `auto` goes by the address.
 * @attr {number} terrain-max-zoom - The highest level that those tiles have. The default is 15.
 * @attr {number} exaggeration - A factor on the terrain's height.
 * @attr {number} spin - Turns the globe by this many degrees a second, until the user moves it. With no value it is 3.
 * @attr {'default'|'hidden'|'flat'|'3d'} buildings - How a basemap's buildings, and all extrusions, show. It wins over the map's.
 * @attr {boolean} no-button - Leaves out the 2D/3D button.
 * @attr {'top-left'|'top-right'|'bottom-left'|'bottom-right'} position - The corner of that button.
 * @attr {string} configurations - JSON: camera configurations by name.
 * @attr {string} configuration - The name of the one to use.
 * @fires geo-globe - The map turned 3D or 2D: `{active}`.
 * @fires geo-error - With the code `no-webgl`, `no-engine` or `webgl-lost`. The map is then flat.
 */
export class GeoGlobe extends GeoPlugin {
  static override providesViewport = true;

  static override properties = settings({
    flat: setting.flag(),
    terrain: setting.text(),
    terrainEncoding: setting.choice('auto', 'terrarium', 'mapbox'),
    terrainMaxZoom: setting.number(0, 24, 15),
    exaggeration: setting.number(0, 100, 1),
    spin: SPIN,
    buildings: setting.choice('default', 'hidden', 'flat', '3d'),
    noButton: setting.flag(),
    position: setting.choice('top-left', 'top-right', 'bottom-left', 'bottom-right'),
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
  declare position: Corner;
  declare configurations: Record<string, CameraConfiguration> | undefined;
  declare configuration: string | undefined;

  readonly #box = document.createElement('div');
  #shown: Shown | undefined;
  #switching: Promise<unknown> = Promise.resolve();
  #spin: Spin | undefined;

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
    return poseOf(this.#inThreeD().viewport);
  }

  /** Gives the camera a pose. A part that is left out stays. Resolves like `camera.moveTo`, once the terrain there has loaded. */
  async setPose(pose: Partial<Pose>, options?: MoveOptions): Promise<boolean> {
    if (this.#isBehind) await this.#caughtUp();
    const whole = { ...this.getPose(), ...pose };
    return this.#moveToPose(() => whole, options);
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
    if (this.#isBehind) await this.#caughtUp();
    const { groundAt } = this.#inThreeD().viewport.camera;
    const placed = (position: Position): Position =>
      position?.length === 2 ? [...position, groundAt(position)] : position;

    const pose = (): Pose =>
      Array.isArray(target)
        ? poseLookingAt(placed(target), orbit)
        : poseAround({ ...target, position: placed(target?.position) }, orbit);
    return this.#moveToPose(pose, options);
  }

  /** Moves into one of `configurations`, or with `null` out of them. `target` is a view to arrive at. */
  async useConfiguration(
    name: string | null,
    options: MoveOptions & { target?: Partial<View> } = {},
  ): Promise<boolean> {
    const next = configurationNamed(this.configurations, name);
    if (this.#isBehind) await this.#caughtUp();
    return this.#inThreeD().configurator.moveInto(next, options);
  }

  protected setup(context: PluginContext<this>): () => void {
    this.#box.style.borderRadius = 'inherit';
    context.addControl(this.#box, { position: () => this.position });
    context.on('geo-scheme').subscribe(() => this.#shown?.viewport.setLook(this.#look()));

    context.onChange((name) => {
      if (name === 'hidden') void this.setActive(!this.hidden);
      else if (name === 'spin') this.#startSpin();
      else if (name.startsWith('configuration')) this.#followAttribute(1000);
      else if (name in GeoGlobe.properties && name !== 'position')
        this.#shown?.viewport.setLook(this.#look());
    });

    this.updated();
    if (!this.hidden) void this.setActive(true);

    this.#spin = new Spin(context);
    return () => this.#leave();
  }

  protected override updated(): void {
    const label = translate(this, this.active ? 'Show in 2D' : 'Show in 3D');
    this.#box.hidden = this.noButton || Boolean(this.hidden);
    render(
      controlButton(
        label,
        html`<span .style=${'font-weight:600;font-size:13px'}>${this.active ? '2D' : '3D'}</span>`,
        () => this.#pressed(),
      ),
      this.#box,
    );
  }

  /** A setting that was assigned just before a call must take effect before it, and not undo it afterwards. */
  get #isBehind(): boolean {
    return !this.#shown || this.isUpdatePending;
  }

  async #caughtUp(): Promise<void> {
    if (this.isConnected) await this.updateComplete;
    await this.#switching;
  }

  async #moveToPose(pose: () => Pose, options?: MoveOptions): Promise<boolean> {
    const { viewport } = this.#inThreeD();
    return this.map ? moveToPose(this.map.camera, viewport, pose, options) : false;
  }

  #inThreeD(): Shown {
    if (!this.#shown)
      throw new GeoError(
        'needs-globe',
        '<geo-globe> is not active. Wait for map.whenIdle(), or call setActive(true).',
      );
    return this.#shown;
  }

  #look(): GlobeLook {
    const { flat: isFlat, terrain, exaggeration, terrainEncoding, terrainMaxZoom: maxzoom } = this;
    const isOwn = this.buildings !== 'default' || this.hasAttribute('buildings');
    const buildings = isOwn ? this.buildings : undefined;
    const look = { isFlat, buildings, exaggeration, isDark: this.map?.dark ?? false };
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
      terrain: { type: 'raster-dem', encoding, ...address },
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
      context.report(contextLost(this), 'globe');
    });

    context.withdraw('globe');
    viewport.setLook(this.#look());
    const configurator = new Configurator(context.camera, viewport.camera, () => this.#startSpin());
    this.#shown = { viewport, configurator, handle: context.provideViewport(viewport) };
    // What fits a flat map does not fit a globe.
    if (context.map.fit) context.boundsChanged();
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
    shown.configurator.release();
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
    const configurator = this.#shown?.configurator;
    if (!configurator || (!this.configuration && !configurator.current)) return;

    const follow = async (): Promise<boolean> =>
      configurator.moveInto(configurationNamed(this.configurations, this.configuration || null), {
        duration,
      });
    this.withdraw('configuration');
    this.waitFor(follow().catch((error) => this.report(error, 'configuration')));
  }

  #startSpin(): void {
    this.#spin?.setSpeed(this.#shown ? (this.#shown.configurator.current?.spin ?? this.spin) : 0);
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
