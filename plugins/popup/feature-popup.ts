import type { Feature } from 'geojson';
import { sameData, type FeatureId, type Position } from '../../src/index.js';
import type { GeoPopup, PopupOptions } from './geo-popup.js';
import { propertyTable } from './property-table.js';
import { fillTemplate } from './template.js';

/**
 * The popup of an element's features: its `<template>` child filled in or, if its `popup` property
 * is true, a table. While it is open it is a child of the element, so the page's CSS reaches it.
 */
export class FeaturePopup {
  readonly #host: HTMLElement & { popup?: boolean };
  #popup: GeoPopup | undefined;
  #feature: Feature | undefined;
  /** The template as it was last filled in, before a visitor or a script could change it. */
  #filled: Node | undefined;

  constructor(host: HTMLElement & { popup?: boolean }) {
    this.#host = host;
  }

  /** Whether the element asks for popups at all. */
  get isEnabled(): boolean {
    return Boolean(this.#template ?? this.#host.popup);
  }

  /** The id of the feature whose popup is open. */
  get openId(): FeatureId | undefined {
    return this.#feature?.id;
  }

  get #template(): HTMLTemplateElement | null {
    return this.#host.querySelector(':scope > template, :scope > p > template');
  }

  /** Opens a feature's popup. Returns `false` if there is nothing to show. */
  open(feature: Feature, position: Position, options: PopupOptions = {}): boolean {
    this.close();
    const content = this.isEnabled ? this.#contentOf(feature) : undefined;
    if (!content?.hasChildNodes()) return false;

    const popup = document.createElement('geo-popup');
    popup.featureId = feature.id;
    popup.append(content);
    popup.addEventListener('geo-popup-close', () => this.#popup === popup && this.#forget());
    this.#popup = popup;
    this.#feature = feature;
    this.#host.append(popup);
    popup.show(position, { owner: this.#host, ...options });
    return true;
  }

  /** Follows a change of the open feature. The content is only rebuilt for new properties, or a new `{lat}` and the like. */
  update(feature: Feature, position?: Position): void {
    if (!this.#popup) return;

    if (JSON.stringify(feature.properties) !== JSON.stringify(this.#feature?.properties)) {
      this.#popup.replaceChildren(this.#contentOf(feature));
    } else if (this.#template && !sameData(feature.geometry, this.#feature?.geometry)) {
      const before = this.#filled;
      const content = this.#contentOf(feature);
      if (!before?.isEqualNode(content)) this.#popup.replaceChildren(content);
    }
    this.#feature = feature;
    if (position) this.#popup.moveTo(position);
  }

  close(): void {
    this.#popup?.close();
    this.#forget();
  }

  #contentOf(feature: Feature): DocumentFragment {
    const template = this.#template;
    if (!template) return propertyTable(feature);

    const content = fillTemplate(template, feature, { element: this.#host });
    this.#filled = content.cloneNode(true);
    return content;
  }

  #forget(): void {
    this.#popup?.remove();
    this.#popup = this.#feature = this.#filled = undefined;
  }
}
