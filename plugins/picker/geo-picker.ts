import { wrapLongitude, type Position } from '../../src/geo/index.js';
import {
  controlButton,
  css,
  expected,
  GeoError,
  GeoPlugin,
  html,
  icon,
  nothing,
  quote,
  render,
  setting,
  settings,
  translate,
  type Corner,
  type PluginContext,
} from '../../src/index.js';
import '../marker/index.js';

const ICONS = {
  centre: 'M10 2.5v5M10 12.5v5M2.5 10h5M12.5 10h5',
  locate: 'M16.5 3.5 3.5 9l5.5 2 2 5.5z',
  clear: 'M5 5l10 10M15 5 5 15',
};

/** To a tenth of a metre. */
const textOf = ([lon, lat]: Position): string =>
  [lat, wrapLongitude(lon)].map((degrees) => Number(degrees.toFixed(6))).join();

function toValue(given: unknown): string {
  const text = String(given ?? '').trim();
  const [lat, lon] = /^([-+]?[\d.]+)\s*,\s*([-+]?[\d.]+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!text) return '';
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180
    ? textOf([lon, lat])
    : expected('"lat,lon", like "47.37,8.54"');
}

/**
 * A form control for one position. It is set by a tap, a drag, the keyboard, a search or the
 * visitor's location, and otherwise behaves as an `<input>` does.
 *
 * @tag geo-picker
 * @attr {string} name - The name of the form's field.
 * @attr {string} value - The position to start with and to reset to, as `lat,lon`. Its property is `defaultValue`.
 * @attr {boolean} required - The form is not valid without a position.
 * @attr {boolean} disabled - It cannot be changed, and is not sent.
 * @attr {boolean} readonly - It cannot be changed.
 * @attr {string} color - The colour of the pin.
 * @attr {boolean} no-locate - Leaves out the button for the visitor's location.
 * @attr {'bottom-left'|'bottom-right'|'top-left'|'top-right'} position - The corner of its buttons.
 * @fires input - The user is changing it.
 * @fires change - The user has changed it.
 */
export class GeoPicker extends GeoPlugin {
  static formAssociated = true;

  static override styles = [
    GeoPlugin.styles,
    css`
      .unseen {
        position: absolute;
        inset: 50% auto auto 50%;
        width: 1px;
        height: 1px;
      }
      .unseen {
        overflow: hidden;
        clip-path: inset(50%);
      }
      :host([for]) .unseen {
        inset: auto;
      }
    `,
  ];

  static override properties = settings({
    name: setting.text(),
    defaultValue: { parse: toValue, attribute: 'value', initial: '' },
    required: setting.flag(),
    disabled: setting.flag(),
    readonly: setting.flag(),
    color: setting.color('#e5484d'),
    noLocate: setting.flag(),
    position: setting.choice('bottom-left', 'bottom-right', 'top-left', 'top-right'),
  });

  declare name: string | undefined;
  declare defaultValue: string;
  declare required: boolean;
  declare disabled: boolean;
  declare readonly: boolean;
  declare color: string;
  declare noLocate: boolean;
  declare position: Corner;

  readonly #internals = this.attachInternals();
  readonly #bar = document.createElement('div');
  /** `undefined` until it is set, and after a reset: then the default counts. */
  #value: string | undefined;
  #customProblem = '';
  #isDisabled = false;
  #isLocating = false;
  #showsCross = false;

  /** The position as `lat,lon`, or `''`. */
  get value(): string {
    return this.#value ?? this.defaultValue ?? '';
  }

  set value(value: string | null | undefined) {
    try {
      this.#set(toValue(value));
      this.withdraw('value');
      this.#reveal();
    } catch (error) {
      const message = `<geo-picker> value=${quote(value)}: ${Object(error).message}.`;
      this.report(new GeoError('invalid-attribute', message), 'value');
    }
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** As on an `<input>`. */
  get labels(): NodeList {
    return this.#internals.labels;
  }

  /** As on an `<input>`. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  /** As on an `<input>`. */
  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  /** As on an `<input>`. */
  get willValidate(): boolean {
    return this.#internals.willValidate;
  }

  get #position(): Position | undefined {
    return this.value ? this.value.split(',').map(Number).reverse() : undefined;
  }

  get #isLocked(): boolean {
    return this.#isDisabled || this.readonly || Boolean(this.hidden);
  }

  /** As on an `<input>`. */
  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  /** As on an `<input>`. */
  reportValidity(): boolean {
    return this.#internals.reportValidity();
  }

  /** As on an `<input>`. */
  setCustomValidity(message: string): void {
    this.#customProblem = String(message);
    this.#publish();
  }

  /** Gives the keyboard to its map. */
  override focus(options?: FocusOptions): void {
    this.map?.focus(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#publish();
  }

  /** @internal */
  formDisabledCallback(isDisabled: boolean): void {
    this.#isDisabled = isDisabled;
    this.requestUpdate();
  }

  /** @internal */
  formResetCallback(): void {
    this.#set(undefined);
    this.#reveal();
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string') this.value = state;
  }

  protected setup(context: PluginContext<this>): void {
    const { map, camera, signal } = context;
    this.#bar.style.cssText = 'display:flex;align-items:center;padding:0;border-radius:inherit';
    context.addControl(this.#bar, { position: () => this.position });
    context.addLayer({
      interactive: false,
      draw: (canvas) => this.#showsCross && drawCross(canvas, context),
    });

    context.addInteraction({
      type: 'tap',
      capture: true,
      filter: () => !this.#isLocked,
      handler: ({ position }) => this.#pick(position),
    });
    context.on('geo-search').subscribe((detail) => this.#pick(Object(detail).position));

    const showCross = (isShown: boolean): void => {
      if (isShown !== this.#showsCross) context.redraw();
      this.#showsCross = isShown;
    };
    const pressed = (event: KeyboardEvent): void => {
      const isOnPin = event.composedPath().includes(this);
      const isOnMap = context.isOnMap(event) && !isOnPin;
      if (this.#isLocked || !(isOnPin || isOnMap)) return;

      if (isOnMap && (event.key === 'Enter' || event.key === ' '))
        this.#pick(camera.getView().center);
      else if (event.key === 'Delete' || event.key === 'Backspace') this.#clear();
      else return;
      event.preventDefault();
    };
    map.addEventListener('keydown', pressed, { signal });
    map.addEventListener('keyup', (event) => showCross(context.isOnMap(event) && !this.#isLocked), {
      signal,
    });
    for (const type of ['pointerdown', 'focusout'])
      map.addEventListener(type, () => showCross(false), { signal });
    this.addEventListener('click', ({ target }) => target === this && !this.value && this.focus(), {
      signal,
    });
    this.requestUpdate();
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);

    // A form reads these from the attributes.
    if (name === 'disabled' || name === 'readonly') this.toggleAttribute(name, this[name]);
    if (name === 'name' && this.name === undefined) this.removeAttribute(name);
    else if (name === 'name') this.setAttribute(name, this.name ?? '');
    if (name === 'required' || name === 'defaultValue') this.#publish();
    if (name === 'defaultValue' && this.#value === undefined) this.#reveal();
  }

  protected override render(): unknown {
    const position = this.#position;
    const name =
      this.label || this.labels[0]?.textContent?.trim() || translate(this, 'Chosen position');
    const pin = html`<geo-marker
      .for=${this.for}
      .lon=${position?.[0]}
      .lat=${position?.[1]}
      .color=${this.color}
      .draggable=${!this.#isLocked}
      ?hidden=${Boolean(this.hidden)}
      @geo-marker-drag=${this.#dragged}
      @geo-marker-dragend=${this.#dragged}
    ></geo-marker>`;

    return html`<span class="unseen" role="status" tabindex="-1"
        >${position ? `${name}: ${this.value.replace(',', ', ')}` : this.validationMessage}</span
      >${position && this.map ? pin : nothing}`;
  }

  protected override updated(): void {
    const { context } = this;
    const button = (label: string, path: string, press: () => void, busy = false): unknown =>
      controlButton(translate(this, label), icon(path), press, { busy });
    const text = this.value.replace(',', ', ') || translate(this, 'Tap the map to choose a place.');

    this.#bar.style.display = this.hidden || (this.#isLocked && !this.value) ? 'none' : 'flex';
    render(
      html`<bdi .style=${'padding:6px 10px;font-variant-numeric:tabular-nums'}>${text}</bdi>${
          this.#isLocked || !context
            ? nothing
            : [
                button('Choose the middle of the map', ICONS.centre, () =>
                  this.#pick(context.camera.getView().center),
                ),
                this.noLocate
                  ? nothing
                  : button(
                      'Use my location',
                      ICONS.locate,
                      () => this.waitFor(this.#locate(context)),
                      this.#isLocating,
                    ),
                this.value ? button('Clear', ICONS.clear, () => this.#clear()) : nothing,
              ]
        }`,
      this.#bar,
    );
    this.#publish();
  }

  readonly #dragged = (event: CustomEvent<{ position: Position }>): void => {
    event.stopPropagation();
    this.#change(textOf(event.detail.position), event.type.endsWith('end'));
  };

  #pick(position: Position): void {
    const camera = this.map?.camera;
    if (this.#isLocked || !camera || textOf(position) === this.value) return;

    // A map with no view of its own would jump to its first pin.
    if (!this.value && !camera.isMoving()) void camera.moveTo(camera.getView(), { user: true });
    this.#change(textOf(position), true);
  }

  #clear(): void {
    if (!this.value) return;
    this.focus();
    this.#change('', true);
  }

  async #locate(context: PluginContext): Promise<void> {
    this.#isLocating = true;
    this.withdraw('position');
    this.requestUpdate();
    try {
      const { position } = await (await import('../locate/index.js')).locateOnce(context);
      this.#pick(position);
      const zoom = Math.max(16, context.camera.getView().zoom);
      await context.camera.moveTo(
        { center: position.slice(0, 2), zoom },
        { duration: 600, easing: 'fly', user: true },
      );
    } catch (error) {
      if (!context.signal.aborted) this.report(error, 'position');
    }
    this.#isLocating = false;
    this.requestUpdate();
  }

  /** As from any form control, the events tell only of what the user did. */
  #change(value: string, isDone: boolean): void {
    const isOther = value !== this.value;
    this.#set(value);
    if (isOther) this.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    if (isDone) this.dispatchEvent(new Event('change', { bubbles: true }));
  }

  #set(value: string | undefined): void {
    this.#value = value;
    this.#publish();
    this.requestUpdate();
  }

  /** A position that the page gave is brought into view. */
  #reveal(): void {
    const [position, camera] = [this.#position, this.map?.camera];
    if (position && camera && !camera.isVisible(position)) void camera.moveTo({ center: position });
  }

  #publish(): void {
    const valueMissing = Boolean(this.required) && !this.value;
    const message =
      this.#customProblem || (valueMissing ? translate(this, 'Choose a place on the map.') : '');
    const anchor = this.renderRoot?.querySelector<HTMLElement>('.unseen') ?? undefined;
    this.#internals.setFormValue(this.value);
    this.#internals.setValidity(
      { valueMissing, customError: Boolean(this.#customProblem) },
      message,
      anchor,
    );
  }
}

/** Where Enter puts the pin. */
function drawCross(canvas: CanvasRenderingContext2D, { camera }: PluginContext): void {
  const [x, y] = camera.project(camera.getView().center) ?? [0, 0];
  const cross = new Path2D(`M${x - 12} ${y}h24M${x} ${y - 12}v24`);
  Object.assign(canvas, { strokeStyle: '#fff', lineWidth: 5 }).stroke(cross);
  Object.assign(canvas, { strokeStyle: '#111827', lineWidth: 2 }).stroke(cross);
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-picker': GeoPicker;
  }
}
