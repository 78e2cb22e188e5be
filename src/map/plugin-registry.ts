import { GeoError } from '../base/error.js';
import type { Handle } from '../base/handle.js';
import { BoxBuilder, type Box } from '../geo/box.js';
import { descendants } from '../input/document-order.js';

/** A plugin, as its map sees it. */
export interface RegisteredPlugin {
  readonly element: HTMLElement;
  /** Settles when its current work is done; `undefined` while it has none. */
  pending(): Promise<unknown> | undefined;
  /** The box around its data, for `fit`, or else around what it offers a map with no view. */
  bounds(ofFallbacks?: boolean): Box | null;
  /** The map has come into sight, or gone out of it. */
  setSeen(seen: boolean): void;
  /** A product has come, or gone. */
  checkProduct(): void;
  reload(): void;
}

/** The loader leaves here the import of each tag that it has begun. */
const LOADER = Symbol.for('geo-map-elements.loader');

/** Milliseconds to wait for a script that nobody has announced to define a child. */
export const GRACE = 3000;

/** Milliseconds to wait for a child's script that is on its way, once the map's own has come. */
const PATIENCE = 4000;

interface MapNotices {
  report(error: GeoError, topic: string): void;
  withdraw(topic: string): void;
}

/** The wait may never end, so it must not keep the map alive. */
function withdrawOnceDefined(tag: string, notices: WeakRef<MapNotices>): void {
  void customElements.whenDefined(tag).then(() => notices.deref()?.withdraw(tag));
}

function importOf(tag: string): Promise<unknown> | undefined {
  const imports: Map<string, Promise<unknown>> | undefined = Reflect.get(globalThis, LOADER);
  return imports?.get(tag);
}

/** The plugins of a map, and the children that are not plugins yet. */
export class PluginRegistry {
  readonly all = new Map<HTMLElement, RegisteredPlugin>();

  readonly #map: HTMLElement;
  readonly #notices: MapNotices;
  readonly #givenUp = new Set<string>();
  readonly #products = new Set<{ name: string }>();
  #imports: Promise<unknown> | undefined;

  constructor(map: HTMLElement, notices: MapNotices) {
    this.#map = map;
    this.#notices = notices;
  }

  hasProduct(name: string): boolean {
    return [...this.#products].some((product) => product.name === name);
  }

  provideProduct(name: string): Handle {
    const product = { name };
    const tell = (): void => this.all.forEach((plugin) => plugin.checkProduct());
    this.#products.add(product);
    tell();
    return { remove: () => this.#products.delete(product) && tell() };
  }

  /** The box around every shown plugin's data, or around their fallbacks. */
  bounds(ofFallbacks = false): Box | null {
    const builder = new BoxBuilder();
    for (const plugin of this.all.values()) {
      const box = !plugin.element.hidden && plugin.bounds(ofFallbacks);
      if (box) builder.addBox(box);
    }
    return builder.build();
  }

  /** The box around one plugin's data, once it has loaded. */
  async boundsOf(element: HTMLElement): Promise<Box | null> {
    await Promise.resolve();
    await this.#whenLoaded(element.localName);
    await this.all.get(element)?.pending();
    return this.all.get(element)?.bounds() ?? null;
  }

  /** Settles when the children that bring a viewport have started. `undefined` if there can be none. */
  whenViewportsStarted(): Promise<unknown> | undefined {
    const providers = (): HTMLElement[] =>
      [...this.all.keys(), ...descendants(this.#map)].filter(
        (element): element is HTMLElement =>
          Reflect.get(Object(customElements.get(element.localName)), 'providesViewport') === true,
      );
    if (this.undefinedTags().length + providers().length === 0) return undefined;

    // The loader notices a new child in a microtask.
    return Promise.resolve()
      .then(() => Promise.all(this.undefinedTags().map((tag) => this.#whenLoaded(tag))))
      .then(() => Promise.all(providers().map((element) => this.boundsOf(element))));
  }

  /** The plugins' unfinished work. */
  pending(): Promise<unknown>[] {
    return [...this.all.values()].flatMap((plugin) => plugin.pending() ?? []);
  }

  /** Resolves when the loader has brought in the children that the map started with. */
  whenImported(): Promise<unknown> {
    this.#imports ??= Promise.resolve().then(async () => {
      await Promise.all(this.undefinedTags().map((tag) => this.#whenLoaded(tag)));
    });
    return this.#imports;
  }

  /** The tags of the children that are still waiting for their definition. */
  undefinedTags(): string[] {
    const tags = new Set<string>();
    const { id } = this.#map;
    const root = this.#map.getRootNode();
    const outside =
      id && 'querySelectorAll' in root
        ? Object(root).querySelectorAll(`[for="${CSS.escape(id)}"]`)
        : [];
    for (const { localName } of [...descendants(this.#map), ...outside]) {
      if (localName.includes('-') && !customElements.get(localName)) tags.add(localName);
    }
    return [...tags].filter((tag) => !this.#givenUp.has(tag));
  }

  /** Waits for a tag's definition, but not for ever: a child may be a typo, or no plugin at all. */
  async whenDefined(tag: string, signal: AbortSignal): Promise<void> {
    if (importOf(tag)) return this.#whenLoaded(tag);

    if (!customElements.get(tag) && !signal.aborted) {
      await new Promise<void>((resolve) => {
        const finish = (): void => {
          clearTimeout(timer);
          signal.removeEventListener('abort', finish);
          resolve();
        };
        const timer = setTimeout(finish, GRACE);
        signal.addEventListener('abort', finish);
        customElements.whenDefined(tag).then(finish, finish);
      });
    }
    if (customElements.get(tag) || signal.aborted || this.#givenUp.has(tag)) return;

    this.#giveUp(tag, 'Check its spelling, and that it is imported.');
  }

  /** One stalled script must not keep the rest of the map blank. */
  #whenLoaded(tag: string): Promise<void> {
    return new Promise((resolve) => {
      const finish = (problem?: string): void => {
        clearTimeout(timer);
        if (problem) this.#giveUp(tag, problem);
        resolve();
      };
      const timer = setTimeout(finish, PATIENCE, 'Its script is slow to load.');
      Promise.resolve(importOf(tag)).then(
        () => finish(),
        (error) => finish(error?.message ?? 'Its script could not be loaded.'),
      );
    });
  }

  #giveUp(tag: string, cause: string): void {
    if (this.#givenUp.has(tag)) return;
    this.#givenUp.add(tag);
    if (!tag.startsWith('geo-')) return;

    this.#notices.report(new GeoError('unknown-element', `<${tag}> is not defined. ${cause}`), tag);
    withdrawOnceDefined(tag, new WeakRef(this.#notices));
  }
}
