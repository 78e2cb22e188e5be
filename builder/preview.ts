// Shows a design with the real elements. The map and its data stay while only their looks change.
import { html, render } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import type { GeoMap } from '../entries/cdn/api.js';
import { writeTag } from './code.js';
import {
  attributesOf,
  DATA,
  layoutOf,
  markupOf,
  understoodFeed,
  type Feed,
  type Tag,
} from './markup.js';
import type { Design } from './project.js';
import type { Reading } from './reading.js';

/** The names of the attributes that were set last. An element may have set others on itself. */
const given = new WeakMap<Element, string[]>();

function setAttributes(element: HTMLElement, node: Tag): void {
  const wanted = new Map(attributesOf(node).filter(([name]) => name !== 'height'));
  for (const name of given.get(element) ?? []) if (!wanted.has(name)) element.removeAttribute(name);
  for (const [name, value] of wanted) element.setAttribute(name, value === true ? '' : value);
  given.set(element, [...wanted.keys()]);
}

/** Each is made again only when its text changes. It is the very text of the outputs, which is escaped. */
const written = (nodes: (Tag | string)[]): unknown[] =>
  nodes.map((node) =>
    unsafeHTML(writeTag(node, typeof node !== 'string' && node.name === DATA ? 'data' : 'tags')),
  );

interface Shown {
  reading: Reading;
  feed: Feed;
  map: GeoMap;
  holder?: HTMLElement;
}

export class Preview {
  readonly #root: HTMLElement;
  #shown: Shown | undefined;

  constructor(root: HTMLElement) {
    this.#root = root;
  }

  get map(): GeoMap | undefined {
    return this.#shown?.map;
  }

  clear(): void {
    this.#shown = undefined;
    render(undefined, this.#root);
  }

  show(design: Design, reading: Reading): void {
    if (this.#shown?.reading !== reading) {
      // Only rows that name places need the reader. Others are handed over as they are.
      const feed = reading.placedBy ? understoodFeed(reading) : { attributes: {} };
      this.#shown = { reading, feed, map: document.createElement('geo-map') };
    }
    const shown = this.#shown;
    const markup = markupOf(design, reading, shown.feed, 'map');
    const [holder, ...inside] = markup.map.children;
    if (typeof holder === 'string') return;

    if (shown.holder?.localName !== holder.name) {
      shown.holder = document.createElement(holder.name);
      if (!shown.feed.inline)
        Object.assign(shown.holder, {
          data: { type: 'FeatureCollection', features: reading.features },
        });
    }
    setAttributes(shown.holder, holder);
    // The data comes first, so that it keeps its place when the template goes.
    render(written(holder.children.toReversed()), shown.holder);

    setAttributes(shown.map, {
      ...markup.map,
      attributes: { ...markup.map.attributes, id: 'map' },
    });
    shown.map.style.height = `${design.height}px`;
    render([shown.holder, written(inside)], shown.map);

    const panels = written(layoutOf(markup).children.slice(1));
    this.#root.style.setProperty('--map-height', `${design.height}px`);
    render(
      keyed(
        shown.holder,
        html`<div
          class="map-layout"
          lang=${design.lang}
          dir=${design.lang === 'ar' ? 'rtl' : 'ltr'}
        >
          ${shown.map}${panels}
        </div>`,
      ),
      this.#root,
    );
  }
}
