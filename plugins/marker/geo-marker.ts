import type { Feature } from 'geojson';
import { take } from 'rxjs';
import {
  controlStyles,
  GeoError,
  GeoPlugin,
  html,
  nothing,
  setting,
  settings,
  translate,
  type OverlayHandle,
  type Pixel,
  type PluginContext,
  type Position,
} from '../../src/index.js';
import { GeoPopup } from '../popup/element.js';
import { Dragging } from './dragging.js';
import { markerStyles } from './marker-styles.js';
import { paintPin, PIN, toCanvas } from './pin.js';

/** The line breaks and empty paragraphs that a CMS adds are not content. */
function hasContent(parent: Element): boolean {
  return [...parent.childNodes].some((node) => {
    if (!(node instanceof Element)) return node instanceof Text && node.data.trim();
    return node.slot !== 'icon' && (!node.matches('p, br') || hasContent(node));
  });
}

/** A parent that clusters its markers. */
interface Group extends Element {
  markerChanged?(marker: GeoMarker): void;
}

/**
 * One marker. It is a real button, and its children are its popup. Inside `<geo-markers>` it is
 * clustered with the rest.
 *
 * @tag geo-marker
 * @attr {number} lat - Its latitude.
 * @attr {number} lon - Its longitude.
 * @attr {string} label - Its name: the tooltip, the name for screen readers, and the popup if it has no children.
 * @attr {string} color - The colour of the pin.
 * @attr {boolean} open - Shows the popup from the start.
 * @attr {string} icon - The address of an image to show in place of the pin, at most 64 pixels a side. The middle of its bottom edge is on the position.
 * @attr {boolean} draggable - Lets the user move it, by pointer or with the arrow keys. Its `lat` and `lon` properties follow.
 * @fires geo-marker-drag - The user is moving it: `{position}`.
 * @fires geo-marker-dragend - The user has put it down: `{position}`.
 * @slot - The content of the popup.
 * @slot icon - HTML to show in place of the pin. The middle of its bottom edge is on the position.
 * @csspart marker - The button.
 * @csspart popup - The popup's bubble.
 */
export class GeoMarker extends GeoPlugin {
  static override styles = [GeoPlugin.styles, controlStyles, markerStyles];

  static override properties = settings({
    lat: setting.number(-90, 90),
    lon: setting.number(-360, 360),
    color: setting.color(PIN.color),
    open: setting.flag(),
    icon: setting.text(),
    draggable: setting.flag(),
  });

  declare lat: number | undefined;
  declare lon: number | undefined;
  declare color: string;
  declare open: boolean;
  declare icon: string | undefined;
  declare draggable: boolean;

  #overlay: OverlayHandle | undefined;
  #group: Group | null = null;
  /** Where its group shows it: `null` is nowhere, and `undefined` is at its own position. */
  #stand: Position | null | undefined;
  /** The image of `icon`, once it has arrived. */
  #picture: HTMLCanvasElement | undefined;
  #dragging: Dragging | undefined;

  /** Where it is, or `null` while `lat` or `lon` is missing. */
  get position(): Position | null {
    return this.lon === undefined || this.lat === undefined ? null : [this.lon, this.lat];
  }

  get #button(): HTMLButtonElement | null {
    return this.renderRoot?.querySelector('button') ?? null;
  }

  get #popup(): GeoPopup | null {
    // Using the class makes a bundler that splits chunks define the popup before the marker.
    const popup = this.renderRoot?.querySelector('geo-popup');
    return popup instanceof GeoPopup ? popup : null;
  }

  get #isInView(): boolean {
    const { map, position } = this;
    const pixel = position && map?.camera.project(position);
    if (!map || !pixel) return false;
    return (
      pixel[0] > 0 &&
      pixel[0] < map.clientWidth &&
      pixel[1] > PIN.height &&
      pixel[1] < map.clientHeight
    );
  }

  get #hasContent(): boolean {
    return hasContent(this);
  }

  /** Opens its popup, if it has children or a label. */
  openPopup({ focus = false, pan = true } = {}): void {
    const position = this.#stand ?? this.position;
    if (!position || !(this.#hasContent || this.label)) return;

    this.requestUpdate();
    this.performUpdate();
    this.#popup?.show(position, {
      owner: this,
      offset: this.#button?.offsetHeight || PIN.height,
      focus,
      pan,
    });
  }

  /** Closes its popup. */
  closePopup(): void {
    this.#popup?.close();
  }

  /** Gives its button the keyboard. */
  override focus(options?: FocusOptions): void {
    this.#button?.focus(options);
  }

  /** @internal For its group: `null` hides it, and `undefined` shows it at its own position. */
  standAt(stand: Position | null | undefined): void {
    // A marker that is being dragged must not vanish into the clusters that it passes.
    if (stand === this.#stand || this.#dragging?.isHeld) return;
    this.#stand = stand;
    this.#place();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#tellGroup();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#tellGroup();
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    this.#group?.markerChanged?.(this);
  }

  protected setup(context: PluginContext<this>): void {
    const element = this.#button;
    if (!element) return;

    this.#overlay = context.addOverlay({
      element,
      position: null,
      feature: () => this.#toFeature(),
      paint: (canvas, pixel) => this.#paint(canvas, pixel),
    });
    this.#place();
    this.#loadIcon(context);
    context.addBounds(
      () =>
        this.position && [this.position[0], this.position[1], this.position[0], this.position[1]],
    );
    context.addInteraction({
      type: 'tap',
      target: this,
      stopPropagation: false,
      handler: () => this.#toggle(false),
    });
    this.#dragging = new Dragging(context, element, () => this.#stand ?? this.position);

    context.onChange((name) => {
      const { position } = this;
      if (name === 'open' && this.open) this.openPopup();
      if ((name === 'open' && !this.open) || !position) this.closePopup();
      if (name === 'icon') this.#loadIcon(context);
      if (name !== 'lat' && name !== 'lon') return;

      this.#place();
      this.#checkPosition();
      context.boundsChanged({ edited: true });
    });

    // A script may still be setting the attributes, and the popup has yet to join the map.
    queueMicrotask(() => {
      this.#checkPosition();
      if (!this.open) return;

      // Panning takes the view out of the hands of `fit`, so it waits until all data is framed.
      this.openPopup({ pan: false });
      context.boundsChanged();
      const reveal = (): void =>
        void context.map
          .whenIdle()
          .then(() => this.#isInView && this.#popup?.panIntoView({ duration: 0 }));
      if (context.map.clientWidth > 0) reveal();
      else context.on('geo-resize').pipe(take(1)).subscribe(reveal);
    });
  }

  protected override render(): unknown {
    const { width, height, path, eye } = PIN;
    const name = this.label || translate(this, 'Marker');
    const pin = html`<svg width=${width} height=${height} aria-hidden="true">
      <path d=${path} fill=${this.color} stroke="#fff" stroke-width="1.5" />
      <circle cx=${eye.x} cy=${eye.y} r=${eye.radius} fill="#fff" />
    </svg>`;
    const rerender = (): void => void this.requestUpdate();

    return html`
      <button
        part="marker"
        type="button"
        class=${this.draggable ? 'movable' : nothing}
        aria-label=${name}
        title=${this.label || nothing}
        aria-expanded=${this.#hasContent || this.label ? Boolean(this.#popup?.isOpen) : nothing}
        @click=${this.#clicked}
        @focus=${this.#reveal}
      >
        <slot name="icon">${this.#picture ?? pin}</slot>
      </button>
      <geo-popup
        .label=${name}
        exportparts="popup"
        @geo-popup-open=${rerender}
        @geo-popup-close=${rerender}
      >
        ${this.#hasContent ? nothing : html`<bdi>${this.label}</bdi>`}<slot
          @slotchange=${rerender}
        ></slot>
      </geo-popup>
    `;
  }

  #place(): void {
    const position = this.#stand ?? this.position;
    this.#overlay?.moveTo(this.#stand === null ? null : position);
    if (position) this.#popup?.moveTo(position);
  }

  #tellGroup(): void {
    const before = this.#group;
    this.#group = this.closest<HTMLElement>('geo-markers');
    if (before !== this.#group) {
      before?.markerChanged?.(this);
      this.standAt(undefined);
    }
    this.#group?.markerChanged?.(this);
  }

  #loadIcon(context: PluginContext<this>): void {
    const { icon } = this;
    const show = (picture?: HTMLCanvasElement): void => {
      if (icon !== this.icon || picture === this.#picture) return;
      this.#picture = picture;
      this.requestUpdate();
    };
    context.withdraw('load');
    if (!icon) return show();

    const failed = (error: unknown): void => {
      show();
      throw error;
    };
    context.waitFor(
      context.loadImage(icon).then((image) => show(image ? toCanvas(image) : undefined), failed),
    );
  }

  #paint(canvas: CanvasRenderingContext2D, [x, y]: Pixel): void {
    const picture = this.#picture;
    if (!picture) return paintPin(canvas, [x, y], this.color);

    const { offsetWidth: width, offsetHeight: height } = picture;
    canvas.drawImage(picture, x - width / 2, y - height, width, height);
  }

  #toFeature(): Feature {
    const geometry = { type: 'Point' as const, coordinates: this.position ?? [] };
    return {
      type: 'Feature',
      id: this.id || undefined,
      properties: { name: this.label },
      geometry,
    };
  }

  /** A pointer's click has been handled as a tap. This one comes from a key or a screen reader. */
  #clicked(event: MouseEvent): void {
    if (event.detail === 0) this.#toggle(true);
  }

  #toggle(focus: boolean): void {
    if (this.#popup?.isOpen) this.closePopup();
    else this.openPopup({ focus });
  }

  /** Brings a marker into view when the keyboard reaches it. */
  #reveal(): void {
    const { map, position } = this;
    if (!position || this.#isInView || !this.#button?.matches(':focus-visible')) return;
    void map?.camera.moveTo({ center: position }, { duration: 200, user: true });
  }

  #checkPosition(): void {
    // An attribute that is there and was refused has its own message.
    const missing = (['lat', 'lon'] as const).filter(
      (name) => this[name] === undefined && !this.getAttribute(name)?.trim(),
    );
    const message = `<geo-marker${this.label ? ` label="${this.label}"` : ''}> needs ${missing.join(' and ')}.`;
    if (missing.length > 0) this.report(new GeoError('invalid-attribute', message), 'position');
    else this.withdraw('position');
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-marker': GeoMarker;
  }

  interface GeoEventMap {
    'geo-marker-drag': { position: Position };
    'geo-marker-dragend': { position: Position };
  }
}
