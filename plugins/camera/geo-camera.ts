import type { PropertyValues } from 'lit';
import {
  GeoError,
  GeoPlugin,
  quote,
  setting,
  settings,
  type Box,
  type GeoMap,
  type Handle,
  type Padding,
  type PluginContext,
} from '../../src/index.js';
import { Follower } from './follower.js';
import type { GeoStop } from './geo-stop.js';
import { persistView } from './persistence.js';
import { syncWith } from './sync.js';
import { Tour } from './tour.js';
import {
  boundsSetting,
  paddingSetting,
  pixelOf,
  placeSetting,
  VIEW_SETTINGS,
  viewOf,
} from './view-settings.js';

const LIMITS = [
  'minZoom',
  'maxZoom',
  'bounds',
  'boundsMode',
  'padding',
  'noRotate',
  'snapNorth',
  'frozen',
] as const;

/** Degrees, for `snap-north` with no value. */
const SNAP = 7;

/**
 * The map's camera as a tag: a view, limits, following, remembering, and tours.
 *
 * @tag geo-camera
 * @attr {number} lat - The latitude of the centre.
 * @attr {number} lon - The longitude of the centre.
 * @attr {number} zoom - The zoom. It is also the zoom at which `follow` tracks. If neither the map nor the camera has a centre, it waits for the first position.
 * @attr {number} bearing - The compass direction that points up.
 * @attr {number} pitch - The tilt, with `<geo-globe>`.
 * @attr {number} roll - The turn about the line of sight, with `<geo-globe>`.
 * @attr {string} at - Where on the screen the centre, or what is followed, shows: x and y in pixels or per cent.
 * @attr {number} duration - Milliseconds that a change of these attributes takes. The default is 0.
 * @attr {'ease'|'linear'|'fly'} easing - How such a change moves.
 * @attr {number} min-zoom - The furthest that the map zooms out.
 * @attr {number} max-zoom - The furthest that the map zooms in.
 * @attr {string} bounds - The box to stay in: west, south, east and north.
 * @attr {'center'|'view'} bounds-mode - What must stay in `bounds`.
 * @attr {string} padding - Room for panels over the map: one to four lengths, as in CSS.
 * @attr {boolean} no-rotate - Keeps north up.
 * @attr {number} snap-north - A turn that ends within this many degrees of north goes back to it. With no value it is 7.
 * @attr {boolean} frozen - Ignores gestures and calls.
 * @attr {'none'|'hash'|'hash-replace'|'local'} persist - Remembers the view in the address, or in the browser. `hash-replace` adds nothing to the history.
 * @attr {string} sync - The id of a map to share its view with. Both start at that map's view, unless only this one has `fit`.
 * @attr {string} follow - Tracks `geo-position` or, given an id, that marker.
 * @attr {boolean} heading-up - Turns the direction of travel up while following.
 * @attr {'buttons'|'autoplay'|'scroll'|'manual'} tour - What drives its `<geo-stop>` children.
 * @attr {boolean} loop - Starts the tour again after its last stop.
 * @fires geo-follow - Following was suspended or resumed: `{following}`.
 * @fires geo-tour - The tour set off for a stop, started or paused: `{index, stop, playing}`.
 * @slot - `<geo-stop>` elements.
 */
export class GeoCamera extends GeoPlugin {
  static override properties = settings({
    ...VIEW_SETTINGS,
    at: placeSetting,
    duration: setting.number(0, Infinity, 0),
    easing: setting.choice('ease', 'linear', 'fly'),
    bounds: boundsSetting,
    boundsMode: setting.choice('center', 'view'),
    padding: paddingSetting,
    noRotate: setting.flag(),
    snapNorth: {
      parse: (value) =>
        value === true ? SNAP : value === false ? 0 : (setting.number(0, 180).parse(value) ?? SNAP),
    },
    frozen: setting.flag(),
    persist: setting.choice('none', 'hash', 'hash-replace', 'local'),
    sync: setting.text(),
    follow: {
      parse: (value) =>
        value === false || value === 'false' ? undefined : String(value).replace(/^(#|true$)/, ''),
    },
    headingUp: setting.flag(),
    tour: setting.choice('buttons', 'autoplay', 'scroll', 'manual'),
    loop: setting.flag(),
  });

  declare lat: number | undefined;
  declare lon: number | undefined;
  declare zoom: number | undefined;
  declare bearing: number | undefined;
  declare pitch: number | undefined;
  declare roll: number | undefined;
  declare at: (number | `${number}%`)[] | undefined;
  declare duration: number;
  declare easing: 'ease' | 'linear' | 'fly';
  declare bounds: Box | undefined;
  declare boundsMode: 'center' | 'view';
  declare padding: Padding | undefined;
  declare noRotate: boolean;
  declare snapNorth: number | undefined;
  declare frozen: boolean;
  declare persist: 'none' | 'hash' | 'hash-replace' | 'local';
  declare sync: string | undefined;
  declare follow: string | undefined;
  declare headingUp: boolean;
  declare tour: 'buttons' | 'autoplay' | 'scroll' | 'manual';
  declare loop: boolean;

  #tour: Tour | undefined;
  #follower: Follower | undefined;
  #persistence: Handle | undefined;
  #link: Handle | undefined;
  /** Set while it is out of the page with its map: what has changed since. */
  #away: { map: GeoMap; changed: Set<PropertyKey> } | undefined;
  /** The limits that this element has set, and lifts when it leaves. Others may belong to a script. */
  readonly #limited = new Set<(typeof LIMITS)[number]>();

  /** Whether it is tracking its target: `follow` is set, and the user has not panned away. */
  get following(): boolean {
    return this.#follower?.isSuspended === false;
  }

  /** Whether the tour is going on by itself. */
  get playing(): boolean {
    return this.#tour?.isPlaying ?? false;
  }

  /** The stop that the tour is at or on its way to, or -1 before it starts. */
  get stopIndex(): number {
    return this.#tour?.index ?? -1;
  }

  /** Plays the tour from its current stop. */
  play(): void {
    super.resume();
    this.#tour?.play();
  }

  /** Pauses the tour where it is, and suspends following. */
  override pause(): void {
    if (this.playing) this.map?.camera.stop();
    super.pause();
    this.#tour?.pause();
    this.#follower?.suspend();
  }

  /** Carries on with what `pause()` stopped, and follows again after a pan. */
  override resume(): void {
    super.resume();
    this.#follower?.resume();
  }

  /** Goes to the next stop. Resolves `false` if there is none, or if the move was interrupted. */
  async next(): Promise<boolean> {
    return this.#tour?.step(1) ?? false;
  }

  async previous(): Promise<boolean> {
    return this.#tour?.step(-1) ?? false;
  }

  /** Goes to a stop, given as its index or its element. */
  async goTo(stop: number | GeoStop): Promise<boolean> {
    const stops = [...this.querySelectorAll('geo-stop')];
    const index = typeof stop === 'number' ? stop : stops.indexOf(stop);
    if (!stops[index])
      throw new GeoError(
        'out-of-range',
        `There is no stop ${quote(stop)} among the ${stops.length} of this tour.`,
      );
    return this.#tour?.goTo(index) ?? false;
  }

  protected setup(context: PluginContext<this>): () => void {
    this.#tour = new Tour(context);
    this.requestUpdate();

    // A map that comes back keeps its view, except for the tilt, which went with the globe.
    const changed = this.#away?.map === context.map ? this.#away.changed : undefined;
    this.#away = undefined;

    // A frozen camera still gets its first view, and a tilted one has to wait for the globe.
    this.#limit(LIMITS.filter((name) => name !== 'frozen'));
    const arrival = this.#remember() ? undefined : this.#move(0, changed);
    this.#tie();
    this.#track();
    if (arrival && (this.pitch || this.roll))
      this.waitFor(arrival.then(() => this.#limit(['frozen'])));
    else this.#limit(['frozen']);

    return () => {
      context.camera.setLimits(
        Object.fromEntries([...this.#limited].map((name) => [name, undefined])),
      );
      this.#limited.clear();
      if (!context.map.isConnected)
        this.#away = { map: context.map, changed: new Set(['pitch', 'roll']) };
      this.#tour = this.#follower = this.#persistence = this.#link = undefined;
    };
  }

  protected override update(changed: PropertyValues): void {
    const isRunning = this.hasUpdated && this.context;
    const has = (...names: string[]): boolean => names.some((name) => changed.has(name));
    super.update(changed);
    for (const name of changed.keys()) this.#away?.changed.add(name);
    if (!isRunning) return;

    this.#limit(LIMITS.filter((name) => has(name)));
    if (has(...Object.keys(VIEW_SETTINGS), 'at')) void this.#move(this.duration, changed);
    if (has('persist')) this.#remember();
    if (has('sync')) this.#tie();
    if (has('follow', 'headingUp', 'zoom', 'bearing', 'at')) this.#track();
    this.#tour?.update();
  }

  #limit(names: (typeof LIMITS)[number][]): void {
    const isSet = (name: (typeof LIMITS)[number]): boolean =>
      ![undefined, false, 'center'].some((value) => value === this[name]);

    // A bad pair of zooms is refused whole, so both are given again when either changes.
    const isZoom = (name: string): boolean => name.endsWith('Zoom');
    const asked = LIMITS.filter(
      (name) => names.includes(name) || (isZoom(name) && names.some(isZoom)),
    );
    for (const group of [asked.filter(isZoom), asked.filter((name) => !isZoom(name))]) {
      const own = group.filter((name) => isSet(name) || this.#limited.has(name));
      if (own.length === 0) continue;

      try {
        this.map?.camera.setLimits(Object.fromEntries(own.map((name) => [name, this[name]])));
        for (const name of own) this.#limited.add(name);
        this.withdraw(own[0]);
      } catch (error) {
        this.report(error, own[0]);
      }
    }
  }

  /** Moves to the attributes that have changed, or to all of them. */
  #move(duration: number, changed?: { has(name: string): boolean }): Promise<unknown> | undefined {
    const { map } = this;
    if (!map) return;

    // With no centre, the zoom for following would close in on a place that nobody chose.
    const { camera } = map;
    const hasCenter = (this.lat ?? this.lon ?? map.lat ?? map.lon) !== undefined;
    const isZoomDue = hasCenter || this.follow === undefined;
    const isWanted = (name: string): boolean =>
      changed
        ? (name === 'center' ? ['lat', 'lon', 'at'] : [name]).some((key) => changed.has(key))
        : name !== 'zoom' || isZoomDue;
    const entries = Object.entries(viewOf(this, camera.getView())).filter(
      ([name, value]) => value !== undefined && isWanted(name),
    );
    if (entries.length === 0) return;

    const view = Object.fromEntries(entries);
    const at = this.at && view.center ? pixelOf(this.at, camera.getSize()) : undefined;
    this.withdraw('view');
    const moving = camera
      .moveTo(view, { duration, easing: this.easing, at })
      .catch((error) => this.report(error, 'view'));
    this.waitFor(moving);
    return moving;
  }

  /** Returns whether a remembered view was restored. */
  #remember(): boolean {
    this.#persistence?.remove();
    const persistence =
      this.context && this.persist !== 'none' ? persistView(this.context, this.persist) : undefined;
    this.#persistence = persistence;
    return persistence?.wasRestored ?? false;
  }

  #tie(): void {
    this.#link?.remove();
    this.withdraw('sync');
    this.#link = this.context && this.sync ? syncWith(this.context, this.sync) : undefined;
  }

  #track(): void {
    const { context, follow: target, headingUp: isHeadingUp, zoom, bearing } = this;
    this.#follower?.remove();
    this.#follower = undefined;
    if (!context || target === undefined) return;

    this.#follower = new Follower(context, {
      target,
      isHeadingUp,
      zoom,
      bearing,
      at: () => this.at && pixelOf(this.at, context.camera.getSize()),
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-camera': GeoCamera;
  }
}
