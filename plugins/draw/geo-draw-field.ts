import type { Feature, GeoJSON } from 'geojson';
import {
  css,
  GeoDataElement,
  GeoError,
  html,
  localeOf,
  quote,
  translate,
  type PluginContext,
  type SetupResult,
  type FeatureId,
} from '../../src/index.js';
import { Editor } from './editor/editor.js';
import type { DrawEvent } from './editor/events.js';
import { GeoDrawSettings, RULE_SETTINGS } from './geo-draw-settings.js';
import { linesOf } from './model/lines.js';
import { areaText, lengthText } from './model/measure.js';
import { Announcer } from './page/announcer.js';
import { FormControl } from './page/form-control.js';
import { Persistence } from './page/persistence.js';

/** The side of `<geo-draw>` that faces its page: events, the form and the storage. */
export abstract class GeoDrawField extends GeoDrawSettings {
  static formAssociated = true;

  static override styles = [
    GeoDataElement.styles,
    css`
      .unseen {
        position: absolute;
        inset: 50% auto auto 50%;
        width: 1px;
        height: 1px;
        overflow: hidden;
        clip-path: inset(50%);
        white-space: nowrap;
      }
      :host([for]) .unseen {
        inset: auto;
      }
    `,
  ];

  /** @internal */
  protected readonly editor: Editor = new Editor({
    store: this.store,
    settings: this,
    admit: (features) => this.admit(features),
    report: (error) => this.report(error),
    writer: {
      put: (features, index) => this.put(features, index),
      delete: (ids) => super.delete(ids),
      replace: (features) => super.set(features),
    },
    wording: {
      say: (english, values) => translate(this, english, values),
      length: (metres) => lengthText(metres, this.units, localeOf(this)),
      area: (squareMetres) => areaText(squareMetres, this.units, localeOf(this)),
    },
  });

  /** @internal */
  protected readonly announcer = new Announcer(this.editor);

  readonly #control = new FormControl(this, this.editor);
  #persistence: Persistence | undefined;

  constructor() {
    super();
    const { editor } = this;
    editor.reporter.events.subscribe((event) => this.#fire(event));
    // The elements that have this one as their source show its selection.
    editor.refreshes.subscribe(() => this.store.selection.set(editor.selection.ids));

    // The browser's own message is brief, and this one stays until the user does something.
    this.addEventListener('invalid', () =>
      editor.act('call', () => (editor.stage.refusal = this.validationMessage)),
    );
  }

  /** The drawing as GeoJSON text, or `''` while it is empty. It takes text or an object. */
  get value(): string {
    this.settle();
    return this.#control.value;
  }

  set value(value: string | GeoJSON | null | undefined) {
    try {
      this.set(typeof value === 'string' ? parsed(value) : (value ?? []));
      this.withdraw('value');
    } catch (error) {
      this.report(error, 'value');
    }
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#control.internals.form;
  }

  /** As on an `<input>`. */
  get labels(): NodeList {
    return this.#control.internals.labels;
  }

  /** As on an `<input>`. */
  get validity(): ValidityState {
    return this.#control.checked.validity;
  }

  /** As on an `<input>`. */
  get validationMessage(): string {
    return this.#control.checked.validationMessage;
  }

  /** As on an `<input>`. */
  get willValidate(): boolean {
    return this.#control.internals.willValidate;
  }

  /** As on an `<input>`. */
  checkValidity(): boolean {
    return this.#control.checked.checkValidity();
  }

  /** As on an `<input>`. */
  reportValidity(): boolean {
    return this.#control.checked.reportValidity();
  }

  /** As on an `<input>`. */
  setCustomValidity(message: string): void {
    this.#control.setCustomProblem(String(message));
  }

  /** Gives the keyboard to its map. */
  override focus(options?: FocusOptions): void {
    this.map?.focus(options);
  }

  /** Replaces all features, as one step that can be undone, and returns their ids. */
  override set(collection: GeoJSON | Feature[]): FeatureId[] {
    const { drawing } = this.editor;
    const features = this.admit(collection);
    drawing.ids.check(features);

    return this.call(() => {
      drawing.replace(features);
      return drawing.index.all().map(({ id }) => id);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#control.refresh();
    if (!this.#persistence) this.#persist();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    queueMicrotask(() => this.isConnected || this.#persist());
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.#control.refresh();
  }

  /** @internal */
  formDisabledCallback(isDisabled: boolean): void {
    const { editor } = this;
    editor.act('call', () => {
      editor.isDisabled = isDisabled;
      if (isDisabled && !editor.mode.isReadOnly) editor.changeMode('simple_select');
    });
  }

  /** @internal */
  formResetCallback(): void {
    const { editor } = this;
    this.call(() => {
      if (!editor.mode.isReadOnly) editor.changeMode('simple_select');
      // Replacing everything would call off a load, and pass for its result.
      if (this.#control.isIncomplete)
        editor.drawing.commit(
          [],
          editor.drawing.index.all().map(({ id }) => id),
        );
      else editor.drawing.replace(this.#control.initial);
      editor.drawing.history.clear();
    });
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string' && !this.persist) this.value = state;
  }

  /**
   * Runs a method's work as one action.
   * @internal
   */
  protected call<Result>(work: () => Result): Result {
    this.settle();
    return this.editor.act('call', work);
  }

  protected override admit(geojson: GeoJSON | Feature[]): Feature[] {
    const features = super.admit(geojson);

    for (const { geometry } of features) {
      const thin = linesOf(geometry).find(
        ({ kind, positions }) => /outline|hole/.test(kind) && !positions[2],
      );
      if (!thin) continue;
      const message = `A ring needs at least 3 corners, and ${quote(thin.positions)} has fewer.`;
      throw new GeoError('invalid-geojson', message);
    }
    return features;
  }

  protected override waitFor(work: Promise<unknown>): void {
    super.waitFor(work);
    if (this.#control.isIncomplete) this.#control.expectData();
  }

  protected override setup(context: PluginContext<this>): SetupResult {
    context.on('geo-language').subscribe(() => this.#control.refresh());
    return super.setup(context);
  }

  protected override render(): unknown {
    return html`<div class="unseen">${this.announcer.element}${this.#control.anchor}</div>
      <slot></slot>`;
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);

    // A form reads these two from the attributes.
    if (name === 'disabled') this.toggleAttribute(name, this.disabled);
    if (name === 'name' && this.name === undefined) this.removeAttribute(name);
    else if (name === 'name') this.setAttribute(name, this.name ?? '');

    if (name === 'name' || name in RULE_SETTINGS) this.#control.refresh();
    // While the element is being set up, `data` wins over `src`.
    if (name === 'src')
      this.#control.expectData(Boolean(this.src) && (this.hasUpdated || !this.data));
    if (name === 'persist' && this.hasUpdated) this.#persist();
    if (name === 'defaultValue') this.#loadDefault();
  }

  #loadDefault(): void {
    try {
      super.set(this.defaultValue ?? []);
      this.withdraw('value');
    } catch (error) {
      this.report(error, 'value');
    }
  }

  #persist(): void {
    this.#persistence?.stop();
    this.#persistence = undefined;
    this.withdraw('persist');
    if (!this.persist || !this.isConnected) return;

    this.#persistence = new Persistence(this.persist, this.editor, {
      report: (error) => this.report(error, 'persist'),
      withdraw: () => this.withdraw('persist'),
    });
  }

  #fire({ name, detail }: DrawEvent): void {
    const everywhere = { bubbles: true, composed: true };
    if (this.context) this.context.emit(name, detail);
    else this.dispatchEvent(new CustomEvent(name, { detail, ...everywhere }));

    // As from any form control, these two tell only of what the user did.
    if (name !== 'geo-draw-change' || detail.cause !== 'user') return;
    this.dispatchEvent(new Event('input', everywhere));
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }
}

function parsed(text: string): GeoJSON | Feature[] {
  try {
    return text.trim() ? JSON.parse(text) : [];
  } catch (cause) {
    throw new GeoError('invalid-geojson', `The value ${quote(text)} is not JSON. Give GeoJSON.`, {
      cause,
    });
  }
}
