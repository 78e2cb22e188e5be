import type { Position } from '../../src/geo/index.js';
import {
  html,
  nothing,
  translate,
  type FeatureId,
  type GeoDataElement,
  type StoredFeature,
} from '../../src/index.js';
import { fillTemplate, fillText, shownProperties } from '../popup/index.js';

/** A button cannot hold these. */
const INTERACTIVE = 'a[href], button, input, select, textarea, details, [tabindex]';

export interface RowContent {
  content: unknown;
  /** Set for a row that has links of its own, which gets a button beside it with this name. */
  buttonLabel?: string;
}

interface Filled {
  element: HTMLElement;
  /** What it was filled from. */
  key: string;
}

/** What the rows in the page show. The author's template is filled in among the list's own children, where the page's CSS reaches it. */
export class RowContents {
  readonly #list: HTMLElement;
  #filled = new Map<FeatureId, Filled>();
  #template: HTMLTemplateElement | null = null;
  #nextSlot = 0;

  constructor(list: HTMLElement) {
    this.#list = list;
  }

  get template(): HTMLTemplateElement | null {
    return this.#list.querySelector(':scope > template, :scope > p > template');
  }

  /** Forgets what was filled in, after a change of the template or of the language. */
  clear(): void {
    for (const { element } of this.#filled.values()) element.remove();
    this.#filled.clear();
  }

  contentsOf(
    features: StoredFeature[],
    holder: GeoDataElement,
    origin: Position,
    showsDistance: boolean,
  ): RowContent[] {
    const { template } = this;
    if (template !== this.#template) this.clear();
    this.#template = template;

    const scope = { element: this.#list, table: holder.store, origin };
    const before = this.#filled;
    this.#filled = new Map();

    const contents = features.map((feature): RowContent => {
      if (!template)
        return {
          content: this.#plain(
            feature,
            showsDistance ? fillText('{distance}', feature, scope) : '',
          ),
        };

      const key = JSON.stringify([
        feature.properties,
        fillText('{lat} {lon} {distance}', feature, scope),
      ]);
      const old = before.get(feature.id);
      const element =
        old?.element ??
        Object.assign(document.createElement('div'), { slot: `row-${this.#nextSlot++}` });
      if (old?.key !== key) element.replaceChildren(fillTemplate(template, feature, scope));
      if (!old) this.#list.append(element);
      before.delete(feature.id);
      this.#filled.set(feature.id, { element, key });

      const name = (element.firstElementChild ?? element).textContent?.trim() ?? '';
      const buttonLabel = element.querySelector(INTERACTIVE)
        ? translate(this.#list, 'Show {name} on the map', { name })
        : undefined;
      return { content: html`<slot name=${element.slot}></slot>`, buttonLabel };
    });

    for (const { element } of before.values()) element.remove();
    return contents;
  }

  /** A feature's name, over the first of its other texts. */
  #plain(feature: StoredFeature, distance: string): unknown {
    const cells = shownProperties(feature).filter(
      ([key, value]) =>
        typeof value !== 'object' &&
        key.toLowerCase() !== 'id' &&
        !/^(https?|data):/.test(String(value)),
    );
    const title =
      cells.find(([key]) => /^(name|title|label)$/i.test(key)) ??
      cells.find(([, value]) => typeof value === 'string');
    const details = cells
      .filter((cell) => cell !== title)
      .slice(0, 2)
      .map(([key, value]) =>
        typeof value === 'string'
          ? value.slice(0, 120)
          : `${key} ${fillText(`{value|number}`, { ...feature, properties: { value } }, { element: this.#list })}`,
      );

    return html`<span class="name">
        <span dir="auto">${title?.[1] ?? feature.id}</span
        >${distance ? html`<bdi class="detail">${distance}</bdi>` : nothing}
      </span>
      ${details.length > 0 ? html`<span class="detail"><bdi>${details.join(' · ')}</bdi></span>` : nothing}`;
  }
}
