import {
  checkPosition,
  controlStyles,
  GeoPlugin,
  html,
  icon,
  setting,
  settings,
  translate,
  type Handle,
  type OverlayHandle,
  type Pixel,
  type PluginContext,
  type Position,
} from '../../src/index.js';
import { popupStyles } from './popup-styles.js';

export interface PopupOptions {
  /** Pixels between the position and the popup's tip, to clear an icon. */
  offset?: number;
  /** The element whose feature it describes. A tap on that element leaves closing to it. */
  owner?: HTMLElement;
  /** Moves the focus into the popup, and back when it closes. For opening by keyboard. */
  focus?: boolean;
  /** `false` keeps the map still, even if the popup is cut off. */
  pan?: boolean;
}

/** Pixels that a popup keeps from the map's edges. The sides have room for the controls. */
const MARGIN = { x: 52, y: 12 };

/** Pixels that columns of buttons take at a map's top right, where they would cover a close button. */
function toolbarWidth(context: PluginContext | undefined): number {
  if (!context) return 0;

  const [width, height] = context.camera.getSize();
  const widths = context
    .controlRects()
    .filter(([left, top, right]) => right - left < MARGIN.x && left > width / 2 && top < height / 2)
    .map(([left]) => width - left);
  return Math.max(0, ...widths);
}

function focusedElement(root: DocumentOrShadowRoot = document): Element | null {
  const element = root.activeElement;
  return (element?.shadowRoot && focusedElement(element.shadowRoot)) ?? element;
}

/**
 * A bubble at a position. With `lat` and `lon` it shows at once; otherwise `show()` opens it.
 *
 * @tag geo-popup
 * @attr {number} lat - The latitude of its tip.
 * @attr {number} lon - The longitude of its tip.
 * @fires geo-popup-open - It was opened with `show()`: `{position, popup}`.
 * @fires geo-popup-close - It closed: `{position, popup}`.
 * @slot - The content.
 * @csspart popup - The bubble.
 * @csspart content - The box around the content.
 * @csspart close - The close button.
 * @cssprop --geo-popup-width - Its greatest width. The default is 320px.
 */
export class GeoPopup extends GeoPlugin {
  static override styles = [GeoPlugin.styles, controlStyles, popupStyles];

  static override properties = settings({
    lat: setting.number(-90, 90),
    lon: setting.number(-360, 360),
  });

  declare lat: number | undefined;
  declare lon: number | undefined;

  /** The id of the feature that it describes, if it is the popup of one. */
  featureId: string | number | undefined;

  #position: Position | null = null;
  #options: PopupOptions = {};
  #overlay: OverlayHandle | undefined;
  #returnFocus: Element | null = null;
  /** Whether it may move the map when it grows. */
  #mayPan = true;

  /** Whether it is showing. */
  get isOpen(): boolean {
    return this.#position !== null;
  }

  get #anchor(): HTMLElement | null {
    return this.renderRoot?.querySelector('.anchor') ?? null;
  }

  /** Opens it at a position, or at `lat` and `lon`. Popups that were opened before it close. */
  show(position: Position = [this.lon ?? NaN, this.lat ?? NaN], options: PopupOptions = {}): void {
    checkPosition(position);
    this.#options = options;
    this.#position = position;
    this.#place();
    this.context?.emit('geo-popup-open', { position: [...position], popup: this });

    this.#mayPan = false;
    if (options.pan !== false) this.panIntoView();
    if (!options.focus) return;

    this.#returnFocus = focusedElement();
    this.#anchor?.querySelector<HTMLElement>('[part=popup]')?.focus({ preventScroll: true });
  }

  /** Moves it if it is open, with no event and no panning. */
  moveTo(position: Position): void {
    checkPosition(position);
    if (!this.#position) return;

    this.#position = position;
    this.#overlay?.moveTo(position);
  }

  /** Closes it. */
  close(): void {
    const position = this.#position;
    if (!position) return;

    const back = this.#returnFocus ?? this.#options.owner;
    if (this.#anchor?.matches(':focus-within') && back instanceof HTMLElement)
      back.focus({ preventScroll: true });
    this.#position = this.#returnFocus = null;
    this.#place();
    this.context?.emit('geo-popup-close', { position: [...position], popup: this });
  }

  /** Pans the map just far enough to show all of it. */
  panIntoView({ duration = 200 } = {}): void {
    const { map } = this;
    const [anchor, center] = [this.#anchor, this.#position];
    this.#mayPan = true;
    const pixel = this.#pixel();
    if (!map || !center || !pixel || !anchor?.offsetWidth) return;

    const [width, height] = map.camera.getSize();
    const { offset = 0 } = this.#options;
    const half = anchor.offsetWidth / 2;
    const wanted = Math.max(MARGIN.x, toolbarWidth(this.context) + MARGIN.y);
    const sideMargin = Math.min(wanted, Math.max(0, width - 2 * half - MARGIN.x));
    const x = Math.max(Math.min(pixel[0], width - sideMargin - half), MARGIN.x + half);
    const y = Math.max(
      Math.min(pixel[1], height - MARGIN.y + offset),
      MARGIN.y + anchor.offsetHeight + offset,
    );
    if (Math.hypot(x - pixel[0], y - pixel[1]) < 1) return;

    // Limits, or the edge of the globe, can stop the pan short. The content then scrolls.
    void map.camera.moveTo({ center }, { at: [x, y], duration }).then(() => {
      const reached = this.#position === center ? this.#pixel()?.[1] : undefined;
      if (reached !== undefined && reached < y - MARGIN.y && !map.camera.isMoving())
        this.#place(reached);
    });
  }

  protected setup(context: PluginContext<this>): void {
    const element = this.#anchor;
    if (!element) return;

    this.#overlay = context.addOverlay({
      element,
      position: null,
      room: () => [element.offsetWidth, element.offsetHeight + (this.#options.offset ?? 0)],
    });
    this.#place();
    this.#followGrowth(context, element);

    // Bounds that come or go make `fit` look again, and a feature's popup must not move a live map.
    let bounds: Handle | undefined;
    const offerBounds = (): void => {
      if (this.lat === undefined) return;
      bounds ??= context.addBounds(() => {
        const { lon, lat } = this;
        return lon === undefined || lat === undefined ? null : [lon, lat, lon, lat];
      });
    };
    offerBounds();
    context.onChange(offerBounds);

    // A popup that the page placed stays until its own button is pressed.
    const isPassing = (): boolean => this.lat === undefined;
    context.on('geo-resize').subscribe(() => this.#place());
    context
      .on('geo-popup-open')
      .subscribe(({ popup }) => popup !== this && isPassing() && this.close());
    context.on('geo-tap').subscribe(({ layer }) => {
      if (isPassing() && (!layer || layer !== this.#options.owner)) this.close();
    });
    context.map.addEventListener(
      'keydown',
      (event) => {
        const isMine = isPassing() || event.composedPath().includes(element);
        if (event.key !== 'Escape' || !this.isOpen || !isMine) return;

        // Otherwise the key would also close a dialog around the map.
        event.preventDefault();
        this.close();
      },
      { signal: context.signal },
    );
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    if (name !== 'lat' && name !== 'lon') return;

    const { lon, lat } = this;
    this.#position = lon === undefined || lat === undefined ? null : [lon, lat];
    this.#place();
  }

  protected override render(): unknown {
    // A marker's children are in its popup already.
    if (this.parentElement?.localName === 'geo-marker') return html`<slot></slot>`;

    const close = translate(this, 'Close');
    return html`<div class="anchor">
      <div
        part="popup"
        role="dialog"
        tabindex="-1"
        aria-label=${this.label ?? translate(this, 'Details')}
      >
        <div part="content"><slot></slot></div>
        <button part="close" type="button" aria-label=${close} title=${close} @click=${this.close}>
          ${icon('M6 6l8 8M14 6l-8 8')}
        </button>
      </div>
    </div>`;
  }

  /** Where its tip is, on whichever copy of the world it shows. */
  #pixel(): Pixel | null | undefined {
    const position = this.#position;
    this.#overlay?.moveTo(position);
    return position && (this.#overlay?.getPixel() ?? this.map?.camera.project(position));
  }

  /** Brings it back into view when a picture arrives or a part unfolds, once the camera rests. */
  #followGrowth(context: PluginContext, element: HTMLElement): void {
    const { camera } = context;
    let area = 0;
    let hasGrown = false;

    const reveal = (): void => {
      if (!hasGrown || camera.isMoving()) return;
      hasGrown = false;
      if (this.#position && camera.isVisible(this.#position)) this.panIntoView();
    };
    const sizes = new ResizeObserver(() => {
      const before = area;
      area = element.offsetWidth * element.offsetHeight;
      if (!before || area <= before || !this.#mayPan) return;

      // For a popup that came with the page, `fit` makes room first, and no pan is left to do.
      hasGrown = true;
      if (this.lat !== undefined || this.#options.pan === false) context.boundsChanged();
      queueMicrotask(reveal);
    });
    sizes.observe(element);
    context.signal.addEventListener('abort', () => sizes.disconnect());
    context.on('geo-moveend').subscribe(({ user }) => (user ? (hasGrown = false) : reveal()));
  }

  /** `floor` is the lowest that its position can come on the screen, in pixels from the top. */
  #place(floor?: number): void {
    const { map } = this;
    const style = this.#anchor?.style;
    this.#overlay?.moveTo(this.#position);
    if (!map || !style || !this.#position) return;

    const { offset = 0 } = this.#options;
    const across = map.clientWidth - MARGIN.x - MARGIN.y - toolbarWidth(this.context);
    style.setProperty('--_offset', `${offset}px`);
    style.setProperty('--_room-x', `${Math.max(160, across)}px`);
    style.setProperty(
      '--_room-y',
      `${Math.max(60, (floor ?? map.clientHeight) - offset - 4 * MARGIN.y)}px`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-popup': GeoPopup;
  }

  interface GeoEventMap {
    'geo-popup-open': { position: Position; popup: GeoPopup };
    'geo-popup-close': { position: Position; popup: GeoPopup };
  }
}
