import { ContextEvent } from '@lit/context';
import { elementById } from '../input/document-order.js';
import { coreOf } from '../map/core-key.js';
import { mapContext, type GeoMap } from '../map/geo-map.js';

/** The links of the elements that are in a page. They share one listener on the document. */
const links = new Set<MapLink>();

function onAnnouncement(event: Event): void {
  if (Reflect.get(event, 'context') !== mapContext) return;
  for (const link of [...links]) link.onAnnouncement();
}

/** Finds an element's map: the one that `for` names, or else the nearest through the context protocol. */
export class MapLink {
  /** Called whenever a map announces itself, since the answer may then be another. */
  readonly onAnnouncement: () => void;
  readonly #element: HTMLElement & { for?: string };

  constructor(element: HTMLElement & { for?: string }, onAnnouncement: () => void) {
    this.#element = element;
    this.onAnnouncement = onAnnouncement;

    // The children of an element that stands outside its map belong to that map too.
    element.addEventListener('context-request', (event) => {
      const map =
        event.context === mapContext && element.for ? this.#named(element.for) : undefined;
      if (!map) return;

      event.stopPropagation();
      event.callback(map);
    });
  }

  connect(): void {
    // In the capture phase, because a map keeps the announcement of a map inside it to itself.
    if (links.size === 0) document.addEventListener('context-provider', onAnnouncement, true);
    links.add(this);
  }

  disconnect(): void {
    links.delete(this);
    if (links.size === 0) document.removeEventListener('context-provider', onAnnouncement, true);
  }

  find(): GeoMap | undefined {
    const element = this.#element;
    if (!element.isConnected) return undefined;
    if (element.for) return this.#named(element.for);

    let found: GeoMap | undefined;
    element.dispatchEvent(new ContextEvent(mapContext, element, (map) => (found = map)));
    return found;
  }

  #named(id: string): GeoMap | undefined {
    const named = elementById(this.#element, id);

    // The cast holds because only a map has a core.
    return named && coreOf(named) ? (named as GeoMap) : undefined;
  }
}
