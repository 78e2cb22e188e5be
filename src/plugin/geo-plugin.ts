import type { MultiPolygon, Polygon } from 'geojson';
import { css, html, type CSSResultGroup, type PropertyValues } from 'lit';
import { GeoError, messageOf } from '../base/error.js';
import type { ScreenRect } from '../camera/view.js';
import { dispatch } from '../map/bus.js';
import { coreOf } from '../map/core-key.js';
import { GeoElement, toGeoError } from '../map/geo-element.js';
import type { GeoMap } from '../map/geo-map.js';
import type { MapCore } from '../map/map-core.js';
import { GRACE } from '../map/plugin-registry.js';
import { setting, settings } from '../map/settings.js';
import type { LayerOptions } from '../render/layers.js';
import { languageLoads, translate } from '../ui/translations.js';
import { Attachment } from './attachment.js';
import { LAYER_SETTINGS } from './layer-settings.js';
import { MapLink } from './map-link.js';
import type { PluginContext } from './plugin-context.js';

export type ReadyState = 'loading' | 'waiting' | 'ready' | 'error';

/** A function that `setup` returns is called when the plugin leaves. */
export type SetupResult = void | (() => void) | Promise<void | (() => void)>;

/**
 * The base class of a plugin written with Lit. It finds its map, calls `setup`, and undoes
 * everything when it leaves.
 *
 * @attr {string} for - The id of the map, for an element that stands outside it.
 * @attr {boolean} hidden - Hides its layers.
 * @attr {number} opacity - From 0 to 1.
 * @attr {number} min-zoom - The lowest zoom at which its layers show.
 * @attr {number} max-zoom - The highest zoom at which its layers show.
 * @attr {string} clip - The part of the screen to show in: left, top, right and bottom in pixels.
 * @attr {string} mask - The part of the world to show in: a GeoJSON polygon.
 * @attr {string} label - Its name, for people.
 * @attr {string} featureset - The names, with spaces between them, by which interactions can target it.
 * @fires geo-error - Something is wrong: `{code, message}`.
 */
export abstract class GeoPlugin extends GeoElement {
  static override styles: CSSResultGroup = css`
    :host {
      display: contents;
    }
    :host([hidden]) {
      display: none;
    }
  `;

  static override properties = settings({
    ...LAYER_SETTINGS,
    for: setting.text(),
    label: setting.text(),
    featureset: setting.text(),
  });

  /** The product that it needs. Its `readyState` is `waiting` while its map has no licence for that. */
  static requiredProduct: string | undefined;

  /** True for a plugin that calls `provideViewport`, so that a move with a pitch waits for it. */
  static providesViewport = false;

  /** True for an element that is of use with no map too, so that having none is no error. */
  protected static standalone = false;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  declare for: string | undefined;
  declare label: string | undefined;
  declare featureset: string | undefined;
  declare opacity: number | undefined;
  declare minZoom: number | undefined;
  declare maxZoom: number | undefined;
  declare clip: ScreenRect | undefined;
  declare mask: Polygon | MultiPolygon | undefined;

  readonly #link = new MapLink(this, () => this.#follow());
  readonly #work = new Set<Promise<void>>();
  /** By topic. They are told again to each map that the element joins. */
  readonly #problems = new Map<string, GeoError>();
  #map: GeoMap | undefined;
  #core: MapCore | undefined;
  #attachment: Attachment<this> | undefined;
  #isWaiting = false;
  #isHeld = false;
  #isSeen = true;
  #lostTimer = 0;

  /** The map that it is attached to. */
  get map(): GeoMap | undefined {
    return this.#map;
  }

  get readyState(): ReadyState {
    if (!this.#map || this.#work.size > 0) return 'loading';
    if (this.#isWaiting) return 'waiting';
    return this.#attachment && !this.#problems.has('load') ? 'ready' : 'error';
  }

  /** Its place in `map.layers`: 0 is the bottom, and -1 means that it has no layer there. */
  get stackIndex(): number {
    return this.#map?.layers.indexOf(this) ?? -1;
  }

  /** True after `pause()`, and while the page is hidden or the map is off screen. */
  get paused(): boolean {
    return this.#isHeld || !this.#isSeen;
  }

  /** The context of the current run, while there is one. */
  protected get context(): PluginContext<this> | undefined {
    return this.#attachment?.context;
  }

  /** Stops its per-frame updates until `resume()`. */
  pause(): void {
    this.#setPaused(true, this.#isSeen);
  }

  resume(): void {
    this.#setPaused(false, this.#isSeen);
  }

  /** Undoes everything and starts again. It also revives a plugin that was switched off. */
  reload(): void {
    this.#stop();
    this.withdraw('load');
    this.#start();
  }

  /** Undoes everything and runs `setup` again, if the element is on a map. */
  protected restart(): void {
    this.#stop();
    this.#start();
  }

  /** Called each time the element joins a map. */
  protected abstract setup(context: PluginContext<this>): SetupResult;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#link.connect();
    this.#follow();
    this.#core?.stack.reorder();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#link.disconnect();

    // Waiting a moment makes a move within the map, or of the whole map, free.
    queueMicrotask(() => this.#follow());
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'hidden' && old !== value) this.requestUpdate('hidden', old !== null);
    if (name === 'hidden') this.settingChanged('hidden');
  }

  protected override render(): unknown {
    return html`<slot></slot>`;
  }

  protected override update(changed: PropertyValues): void {
    const attachment = this.#attachment;
    super.update(changed);

    for (const name of changed.keys()) attachment?.changes.next(String(name));
    if (changed.size > 0) this.#core?.viewport.redraw();
  }

  protected override settingChanged(name: string): void {
    if (name === 'for' && this.hasUpdated) this.#follow();
    if (name !== 'hidden' && !(name in LAYER_SETTINGS)) return;

    this.#core?.stack.refresh(this);
    this.#core?.overlays.update();
  }

  /** As `waitFor` of the context, for work that does not depend on a map. */
  protected waitFor(work: Promise<unknown>): void {
    const tracked = work
      .catch((error) => error?.name === 'AbortError' || this.report(error, 'load'))
      .then(() => void this.#work.delete(tracked));
    this.#work.add(tracked);
  }

  protected override report(error: unknown, topic?: string): void {
    const problem = toGeoError(error, 'failed');
    this.#problems.set(topic ?? problem.code, problem);
    if (this.#core) return this.#core.report(this, problem, topic);

    // An element on its way to a map tells when it joins. Any other has only its own listeners.
    queueMicrotask(() => {
      const { code, message } = problem;
      const isAlone = !this.#core && !this.for && !this.closest('geo-map') && !this.#link.find();
      if (isAlone) dispatch(this, 'geo-error', { code, message });
    });
  }

  protected override withdraw(topic: string): void {
    this.#problems.delete(topic);
    this.#core?.chrome.notices.withdraw(this, topic);
  }

  #follow(): void {
    const found = this.#link.find();
    const core = found && coreOf(found);
    const map = core?.isOpen ? found : undefined;

    clearTimeout(this.#lostTimer);
    if (!found && this.isConnected) this.#lostTimer = window.setTimeout(() => this.#lost(), GRACE);
    if (map === this.#map) return;

    this.#stop();
    this.#core?.plugins.all.delete(this);
    this.#core?.chrome.notices.withdraw(this);
    this.#map = map;
    this.#core = map && core;
    if (this.#core) this.#join(this.#core);
  }

  #join(core: MapCore): void {
    this.#isSeen = core.page.isSeen;
    core.plugins.all.set(this, {
      element: this,
      pending: () => {
        const work: Promise<unknown>[] = [...this.#work];
        if (this.isUpdatePending) work.push(this.updateComplete);
        return work.length > 0 ? Promise.allSettled(work) : undefined;
      },
      bounds: (ofFallbacks = false) => this.#attachment?.bounds(ofFallbacks) ?? null,
      setSeen: (seen) => this.#setPaused(this.#isHeld, seen),
      checkProduct: () => {
        if (this.#lacksProduct() !== this.#isWaiting) this.restart();
      },
      reload: () => this.reload(),
    });

    // The element is still being inserted, and whoever inserts it has had no chance to listen.
    for (const [topic, problem] of this.#problems) {
      queueMicrotask(() => {
        if (core === this.#core && this.#problems.get(topic) === problem)
          core.report(this, problem, topic);
      });
    }
    this.#start();
  }

  #start(): void {
    if (!this.#map || !this.#core) return;

    this.withdraw('plugin');
    this.#isWaiting = this.#lacksProduct();
    if (this.#isWaiting) return void this.#askForProduct(this.#core);

    const attachment: Attachment<this> = new Attachment(this, this.#map, this.#core, {
      options: () => this.#layerOptions(),
      isPaused: () => this.paused,
      fail: (error) => this.#fail(error),
      waitFor: (work) => this.waitFor(work),
      report: (error, topic) => this.report(error, topic),
      withdraw: (topic) => this.withdraw(topic),
    });
    this.#attachment = attachment;
    attachment.context.on('geo-language').subscribe(() => this.requestUpdate());

    const keep = (result: unknown): void => {
      if (typeof result === 'function') attachment.onLeave(() => result());
    };
    try {
      const result = this.setup(attachment.context);
      if (result instanceof Promise) attachment.context.waitFor(result.then(keep, attachment.fail));
      else keep(result);
    } catch (error) {
      attachment.fail(error);
    }
  }

  get #class(): typeof GeoPlugin {
    // TypeScript types every `constructor` as a plain function.
    return this.constructor as typeof GeoPlugin;
  }

  #lacksProduct(): boolean {
    const product = this.#class.requiredProduct;
    return Boolean(product && !this.#core?.plugins.hasProduct(product));
  }

  async #askForProduct(core: MapCore): Promise<void> {
    // A stored licence takes a moment to read, and its owner should see no notice meanwhile.
    await core.plugins.whenImported();
    await Promise.allSettled([...core.plugins.pending(), ...languageLoads.values()]);
    if (core !== this.#core || !this.#isWaiting) return;

    const text = translate(this, '{name} needs a licence for “{product}”.', {
      name: this.label ?? `<${this.localName}>`,
      product: String(this.#class.requiredProduct).replace(/.*\//, ''),
    });
    core.chrome.notices.show({ source: this, topic: 'plugin', text });
  }

  #stop(): void {
    const attachment = this.#attachment;
    this.#attachment = undefined;
    attachment?.dispose();
  }

  #fail(error: unknown): void {
    const { code } = toGeoError(error, 'plugin-failed');
    const message = `<${this.localName}> was switched off: ${messageOf(error)}`;
    const core = this.#core;
    this.#stop();

    // The notice has no stack trace, and the plugin's author needs one.
    console.error(message, error);

    // A fault in `setup` comes while the element is being inserted, before anyone could listen.
    const problem = new GeoError(code, message, { cause: error });
    queueMicrotask(() => core === this.#core && core?.report(this, problem, 'plugin'));
  }

  #lost(): void {
    if (this.#class.standalone && !this.for) return;

    const remedy = this.for
      ? `No <geo-map> has the id "${this.for}".`
      : 'Put it inside a <geo-map>, or give the id of one in for="…".';
    const message = `<${this.localName}> has no map. ${remedy}`;
    console.warn(message);
    dispatch(this, 'geo-error', { code: 'no-map', message });
  }

  #setPaused(isHeld: boolean, isSeen: boolean): void {
    const wasPaused = this.paused;
    this.#isHeld = isHeld;
    this.#isSeen = isSeen;
    if (this.paused !== wasPaused) this.#attachment?.pauses.next(this.paused);
  }

  #layerOptions(): LayerOptions {
    const { opacity, minZoom, maxZoom, clip, mask } = this;
    return {
      hidden: Boolean(this.hidden),
      opacity,
      minZoom,
      maxZoom,
      clip,
      mask,
      buildings: this.#map?.buildings,
    };
  }
}
