// The drawing in `localStorage`. Each feature has a key of its own, so two tabs never write the same
// one unless they edit the same feature.
import type { Feature } from 'geojson';
import { Subscription } from 'rxjs';
import { GeoError, quote, storageCodeOf, type FeatureId } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';

const VERSION = 1;

const MOST_OVERRULED = 8;

interface Entry {
  /** Sorts the features. */
  order: number;
  feature: Feature & { id: FeatureId };
}

export interface PersistenceHost {
  report(error: GeoError): void;
  withdraw(): void;
}

export class Persistence {
  readonly #editor: Editor;
  readonly #host: PersistenceHost;
  readonly #name: string;
  /** The key that says that there is a drawing, and in which version. */
  readonly #head: string;
  readonly #life = new Subscription();
  /** By id as text: the stored order, and the features that still have to be written or removed. */
  readonly #orders = new Map<string, number>();
  readonly #unsaved = new Set<string>();
  /** The ids of entries that had no head when the page opened: what is left of a save that failed. */
  #leftovers: string[] = [];
  #lastOrder = 0;
  #overruled = 0;
  #isReordered = false;
  #isEdited = false;
  #isDue = false;
  #hasFailed = false;

  constructor(name: string, editor: Editor, host: PersistenceHost) {
    this.#editor = editor;
    this.#host = host;
    this.#name = name;
    this.#head = `geo-map-elements:draw:${encodeURIComponent(name)}`;

    const hear = (event: StorageEvent): void => this.#guard(() => this.#hear(event));
    window.addEventListener('storage', hear);
    this.#life.add(() => window.removeEventListener('storage', hear));

    this.#life.add(
      editor.changes.subscribe(({ differences, cause, isWhole }) => {
        if (cause === 'storage') return;

        if (cause === 'load' && !this.#isEdited) return this.#overrule();

        this.#isEdited = true;
        this.#isReordered ||= isWhole;
        for (const { id } of differences) this.#unsaved.add(String(id));
        this.#saveSoon();
      }),
    );
    this.#guard(() => {
      if (this.#exists()) this.#restore();
      else this.#leftovers = this.#storedIds();
    });
  }

  stop(): void {
    if (this.#isDue) this.#guard(() => this.#save());
    this.#life.unsubscribe();
  }

  #keyOf(id: string): string {
    return `${this.#head}:${id}`;
  }

  #storedIds(): string[] {
    const prefix = this.#keyOf('');
    return Object.keys(localStorage).flatMap((key) =>
      key.startsWith(prefix) ? key.slice(prefix.length) : [],
    );
  }

  #soon(work: () => void): void {
    queueMicrotask(() => this.#life.closed || this.#guard(work));
  }

  /** What the page loads is only a start: a stored drawing wins over it until the first edit. */
  #overrule(): void {
    // A page that answers every change with other data would otherwise never come to an end.
    if (this.#overruled++ < MOST_OVERRULED) this.#soon(() => this.#restore());
  }

  #saveSoon(): void {
    if (!this.#isDue) this.#soon(() => this.#save());
    this.#isDue = true;
  }

  #guard(work: () => void): void {
    try {
      work();
    } catch (cause) {
      const code = storageCodeOf(cause);
      const message = `The drawing ${quote(this.#name)} is not being saved: the browser's storage is ${code === 'storage-full' ? 'full' : 'blocked'}. Export it to keep it.`;
      this.#hasFailed = true;
      this.#host.report(cause instanceof GeoError ? cause : new GeoError(code, message, { cause }));
    }
  }

  #unreadable(key: string): GeoError {
    const message = `What is stored under ${quote(key)} cannot be read, and is left as it is. Remove it, or use another persist key, to save there again.`;
    return new GeoError('storage-unreadable', message);
  }

  /** Whether a drawing is stored. It throws for one that this version cannot read. */
  #exists(): boolean {
    const text = localStorage.getItem(this.#head);
    if (text === null) return false;

    try {
      if (JSON.parse(text).version === VERSION) return true;
    } catch {
      // Not JSON, which is as unreadable as another version.
    }
    throw this.#unreadable(this.#head);
  }

  /** The entry of a feature: `null` if there is none, and `undefined` if it cannot be read. */
  #read(id: string): Entry | null | undefined {
    const text = localStorage.getItem(this.#keyOf(id));
    if (text === null) return null;

    try {
      const stored = JSON.parse(text);
      const [feature] = this.#editor.admit([stored.feature]);
      if (Number.isFinite(stored.order) && feature.id != null && String(feature.id) === id) {
        return { order: stored.order, feature: { ...feature, id: feature.id } };
      }
    } catch {
      // Reported below, like an entry with the wrong members.
    }
    this.#host.report(this.#unreadable(this.#keyOf(id)));
    return undefined;
  }

  #remember({ order, feature }: Entry): void {
    this.#orders.set(String(feature.id), order);
    this.#lastOrder = Math.max(this.#lastOrder, order);
  }

  /** Takes the stored drawing, but for the features that were edited here and are not saved yet. */
  #restore(): void {
    if (!this.#exists()) return;

    const { drawing } = this.#editor;
    const entries = this.#storedIds()
      .flatMap((id) => (this.#unsaved.has(id) ? [] : (this.#read(id) ?? [])))
      .sort((a, b) => a.order - b.order);
    for (const entry of entries) this.#remember(entry);

    const unsaved = [...this.#unsaved].flatMap((id) => drawing.index.get(id) ?? []);
    const features = [...entries.map(({ feature }) => feature), ...unsaved];
    this.#editor.act('storage', () => drawing.unrecorded(() => drawing.replace(features)));
  }

  #hear({ key, storageArea }: StorageEvent): void {
    if (storageArea !== localStorage) return;
    if (key === this.#head) return this.#restore();
    if (!key?.startsWith(this.#keyOf('')) || !this.#exists()) return;

    const { drawing } = this.#editor;
    const id = key.slice(this.#keyOf('').length);
    const entry = this.#unsaved.has(id) ? undefined : this.#read(id);
    if (entry === undefined) return;

    if (entry) this.#remember(entry);
    const put = drawing.complete(entry ? [entry.feature] : []);
    this.#editor.act('storage', () =>
      drawing.unrecorded(() => drawing.commit(put, entry ? [] : [id])),
    );
  }

  #save(): void {
    this.#isDue = false;
    const exists = this.#exists();
    if (!exists || this.#isReordered) this.#number(!exists);
    this.#isReordered = false;

    const isComplete = exists ? this.#writeUnsaved() : this.#writeFirst();
    if (this.#hasFailed && isComplete) this.#host.withdraw();
    this.#hasFailed = false;
  }

  /** Stores all of the drawing or none of it, so that half never takes the place of the page's own. */
  #writeFirst(): boolean {
    for (const id of this.#leftovers.splice(0)) this.#unsaved.add(id);
    const ids = [...this.#unsaved];

    try {
      const isComplete = this.#writeUnsaved();
      localStorage.setItem(this.#head, JSON.stringify({ version: VERSION }));
      return isComplete;
    } catch (error) {
      for (const id of ids.filter((one) => !this.#unsaved.has(one))) {
        localStorage.removeItem(this.#keyOf(id));
        this.#unsaved.add(id);
      }
      throw error;
    }
  }

  /** Says whether it could write over every entry. What frees room goes first, in case the storage is full. */
  #writeUnsaved(): boolean {
    const { index } = this.#editor.drawing;
    const writes = [...this.#unsaved]
      .filter((id) => this.#read(id) !== undefined)
      .map((id) => {
        const feature = index.get(id);
        const entry = feature && { order: this.#orders.get(id) ?? this.#nextOrder(), feature };
        const text = entry ? JSON.stringify(entry) : '';
        const growth = text.length - (localStorage.getItem(this.#keyOf(id))?.length ?? 0);
        return { id, entry, text, growth };
      });

    for (const { entry } of writes) if (entry) this.#remember(entry);
    for (const { id, text } of writes.sort((a, b) => a.growth - b.growth)) {
      if (text) localStorage.setItem(this.#keyOf(id), text);
      else localStorage.removeItem(this.#keyOf(id));
      this.#unsaved.delete(id);
    }
    return this.#unsaved.size === 0;
  }

  #nextOrder(): number {
    return (this.#lastOrder = Math.max(this.#lastOrder + 1, Date.now()));
  }

  /** Makes the stored order that of the collection, and marks for writing what that changes, or all. */
  #number(marksAll: boolean): void {
    let previous = -Infinity;

    for (const { id } of this.#editor.drawing.index.all()) {
      const known = this.#orders.get(String(id));
      previous = known !== undefined && known > previous ? known : this.#nextOrder();
      this.#orders.set(String(id), previous);
      if (marksAll || previous !== known) this.#unsaved.add(String(id));
    }
  }
}
