import type { FeatureId, StoredFeature } from '../../../src/index.js';
import type { GeoDrawSettings } from '../geo-draw-settings.js';
import type { Editor } from '../editor/editor.js';
import { countProblem, featureProblem } from '../model/rules.js';

/** Up to this many features, the form gets its value at once. More are written once for each task. */
const MOST_AT_ONCE = 100;

/** Keeps a form's view of the drawing up to date: its value, and whether it is valid. */
export class FormControl {
  readonly internals: ElementInternals;
  /** Where the browser points its message. It has to be able to take the focus. */
  readonly anchor = document.createElement('span');
  /** What a reset goes back to: the data as it was last loaded. */
  initial: StoredFeature[] = [];

  readonly #element: GeoDrawSettings;
  readonly #editor: Editor;
  /** By id as text, the reasons why features break the rules. Unknown until something asks. */
  #problems: Map<string, string> | undefined;
  #customProblem = '';
  #text: string | undefined;
  #isDue = false;
  /** Whether a whole drawing has been loaded or set since `src` last changed. */
  #hasArrived = false;
  #joined: AbortController | undefined;

  constructor(element: GeoDrawSettings, editor: Editor) {
    this.#element = element;
    this.#editor = editor;
    this.internals = element.attachInternals();
    this.anchor.tabIndex = -1;

    editor.changes.subscribe(({ differences, isLoad, isWhole }) => {
      this.#hasArrived ||= isWhole;
      if (isLoad) this.initial = editor.drawing.index.all();
      this.#text = undefined;
      this.#judge(differences.map(({ id }) => id));
      this.#publish();
    });
    // An empty file changes no feature.
    editor.drawing.store.changes.subscribe(({ reset }) => {
      if (!reset || this.#hasArrived) return;
      this.#hasArrived = true;
      this.#publish();
    });
  }

  /** Whether the data that the page names is still loading, or has failed. */
  get isIncomplete(): boolean {
    if (this.#hasArrived) return false;

    const element = this.#element;
    const inline = element.querySelector('script, [data-geo=data]')?.textContent;
    return [element.src, element.getAttribute('value'), inline].some((text) => text?.trim());
  }

  /** To be called when a load starts. With `isOther`, what the drawing holds is no longer the data. */
  expectData(isOther = false): void {
    if (isOther) this.#hasArrived = false;
    this.#publish();
  }

  /** The drawing as GeoJSON text, which is empty while there is no feature. */
  get value(): string {
    const { index, store } = this.#editor.drawing;
    return (this.#text ??=
      store.size > 0 ? JSON.stringify({ type: 'FeatureCollection', features: index.all() }) : '');
  }

  /** The internals, with the validity worked out. Outside a form, that waits until it is asked for. */
  get checked(): ElementInternals {
    if (!this.#problems) {
      this.#problems = new Map();
      this.#judge(this.#editor.drawing.index.all().map(({ id }) => id));
    }
    this.#setValidity();
    return this.internals;
  }

  setCustomProblem(message: string): void {
    this.#customProblem = message;
    this.#setValidity();
  }

  /** Catches up with a new form, a new name or new rules. */
  refresh(): void {
    const { form } = this.internals;
    this.#joined?.abort();
    this.#joined = new AbortController();
    form?.addEventListener('formdata', (event) => this.#complete(event), {
      signal: this.#joined.signal,
    });

    this.#problems = undefined;
    this.#publish();
  }

  #judge(ids: FeatureId[]): void {
    const { drawing, settings, wording } = this.#editor;

    for (const id of this.#problems ? ids : []) {
      const feature = drawing.index.get(id);
      const problem = feature && featureProblem(feature, settings, wording);
      if (problem) this.#problems?.set(String(id), problem);
      else this.#problems?.delete(String(id));
    }
  }

  #setValidity(): void {
    const { drawing, settings, wording } = this.#editor;
    const valueMissing = this.#element.required && drawing.store.size === 0;
    // Sent alone, these shapes would replace the ones that did not load. Left out, they would be lost.
    const isPartial = this.isIncomplete && drawing.store.size > 0;
    const problem =
      this.#customProblem ||
      (isPartial && wording.say('The saved drawing has not loaded, so this one cannot be sent.')) ||
      (countProblem(drawing.store.size, settings, wording) ??
        this.#problems?.values().next().value);
    const message = problem ?? (valueMissing ? wording.say('Draw a shape on the map.') : '');

    this.anchor.textContent = message;
    const anchor = this.anchor.isConnected ? this.anchor : undefined;
    this.internals.setValidity({ valueMissing, customError: Boolean(problem) }, message, anchor);
  }

  #publish(): void {
    if (!this.internals.form) return this.#setValidity();

    const internals = this.checked;
    if (!this.#element.name) return;
    // A server would take an empty value to mean that everything was deleted.
    if (this.isIncomplete) return internals.setFormValue(null);
    if (this.#editor.drawing.store.size <= MOST_AT_ONCE) return internals.setFormValue(this.value);

    if (!this.#isDue) {
      queueMicrotask(() => {
        this.#isDue = false;
        internals.setFormValue(this.isIncomplete ? null : this.value);
      });
    }
    this.#isDue = true;
  }

  /** A script may read the form in the task in which it changed a large drawing. */
  #complete({ formData }: FormDataEvent): void {
    const { name } = this.#element;
    if (this.#isDue && name && !this.#editor.isDisabled && !this.isIncomplete)
      formData.set(name, this.value);
  }
}
