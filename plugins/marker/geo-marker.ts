import type { Feature } from 'geojson';
import {
  controlStyles,
  css,
  GeoError,
  GeoPlugin,
  html,
  nothing,
  setting,
  settings,
  translate,
  type PluginContext,
  type Position,
} from '../../src/index.js';
import type { GeoPopup } from '../popup/index.js';
import { paintPin, PIN } from './pin.js';

const markerStyles = css`
  [part='marker'],
  [part='marker']:hover {
    min-width: 0;
    min-height: 0;
    border-radius: 8px;
    background: none;
    transform: translate(-50%, -100%);
    touch-action: pan-x pan-y;
  }
  [part='marker']:focus-visible {
    z-index: 2;
    outline-offset: 1px;
  }
  svg {
    filter: drop-shadow(0 1px 1.5px #0006);
  }
`;

/**
 * One marker. It is a real button, and its children are its popup.
 *
 * @tag geo-marker
 * @attr {number} lat - Its latitude.
 * @attr {number} lon - Its longitude.
 * @attr {string} label - Its name: the tooltip, the name for screen readers, and the popup if it has no children.
 * @attr {string} color - The colour of the pin.
 * @attr {boolean} open - Shows the popup from the start.
 * @slot - The content of the popup.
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
  });

  declare lat: number | undefined;
  declare lon: number | undefined;
  declare color: string;
  declare open: boolean;

  /** Where it is, or `null` while `lat` or `lon` is missing. */
  get position(): Position | null {
    return this.lon === undefined || this.lat === undefined ? null : [this.lon, this.lat];
  }

  get #button(): HTMLButtonElement | null {
    return this.renderRoot?.querySelector('button') ?? null;
  }

  get #popup(): GeoPopup | null {
    return this.renderRoot?.querySelector('geo-popup') ?? null;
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
    return this.childElementCount > 0 || Boolean(this.textContent?.trim());
  }

  /** Opens its popup, if it has children or a label. */
  openPopup({ focus = false, pan = true } = {}): void {
    const { position } = this;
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

  closePopup(): void {
    this.#popup?.close();
  }

  override focus(options?: FocusOptions): void {
    this.#button?.focus(options);
  }

  protected setup(context: PluginContext<this>): void {
    const element = this.#button;
    if (!element) return;

    const overlay = context.addOverlay({
      element,
      position: this.position,
      feature: () => this.#toFeature(),
      paint: (canvas, pixel) => paintPin(canvas, pixel, this.color),
    });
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

    context.onChange((name) => {
      const { position } = this;
      if (name === 'open' && this.open) this.openPopup();
      if ((name === 'open' && !this.open) || !position) this.closePopup();
      if (name !== 'lat' && name !== 'lon') return;

      overlay.moveTo(position);
      if (position) this.#popup?.moveTo(position);
      this.#checkPosition();
      context.boundsChanged({ edited: true });
    });

    // A script may still be setting the attributes, and the popup has yet to join the map.
    queueMicrotask(() => {
      this.#checkPosition();
      if (!this.open) return;

      // Panning takes the view out of the hands of `fit`, so it waits until all data is framed.
      this.openPopup({ pan: false });
      void context.map.whenIdle().then(() => this.#isInView && this.#popup?.panIntoView());
    });
  }

  protected override render(): unknown {
    const { width, height, path, eye } = PIN;
    const name = this.label || translate(this, 'Marker');
    const rerender = (): void => void this.requestUpdate();

    return html`
      <button
        part="marker"
        type="button"
        aria-label=${name}
        title=${this.label || nothing}
        aria-expanded=${this.#hasContent || this.label ? Boolean(this.#popup?.isOpen) : nothing}
        @click=${this.#clicked}
        @focus=${this.#reveal}
      >
        <svg width=${width} height=${height} aria-hidden="true">
          <path d=${path} fill=${this.color} stroke="#fff" stroke-width="1.5" />
          <circle cx=${eye.x} cy=${eye.y} r=${eye.radius} fill="#fff" />
        </svg>
      </button>
      <geo-popup
        .label=${name}
        exportparts="popup"
        @geo-popup-open=${rerender}
        @geo-popup-close=${rerender}
      >
        ${this.#hasContent ? nothing : this.label}<slot @slotchange=${rerender}></slot>
      </geo-popup>
    `;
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
}
