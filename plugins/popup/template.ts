import type { Feature } from 'geojson';
import { isSafeLink } from '../../src/index.js';

const FIELD = /\{([^{}]+)\}/g;

/** Attributes that the browser follows or fetches. */
const LINKS = /^(href|src|action|formaction|poster|cite|data|xlink:href)$/;

/** Attributes and elements whose text is code or markup. Data never goes into them. */
const CODE_ATTRIBUTES = /^(on|srcdoc$|srcset$|ping$|style$)/;
const CODE_ELEMENTS = 'script, style, base, meta, link, object, embed, animate, set';

/** A property by its name, by its name in any case, or by a path with dots. `id` is the feature's. */
function valueOf({ id, properties }: Feature, field: string): string {
  const own = (holder: unknown, name: string): unknown => {
    if (typeof holder !== 'object' || holder === null) return undefined;
    const isName = (key: string): boolean => key.trim().toLowerCase() === name.toLowerCase();
    const key = Object.hasOwn(holder, name) ? name : Object.keys(holder).find(isName);
    return key === undefined ? undefined : Reflect.get(holder, key);
  };

  const name = field.trim();
  const value =
    own(properties, name) ??
    name.split('.').reduce<unknown>(own, properties) ??
    (name === 'id' ? id : '');
  if (Array.isArray(value)) return value.join(', ');

  // A KML description shows as its words, since a field is always text.
  if (own(value, '@type') === 'html') return String(own(value, 'value')).replace(/<[^<>]*>/g, ' ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value ?? '');
}

/** Text with each `{property}` filled in. */
export function fillText(text: string, feature: Feature): string {
  return text.replace(FIELD, (_, field: string) => valueOf(feature, field));
}

function fillLink(text: string, feature: Feature): string | undefined {
  const url = text.trim().replace(FIELD, (_, field: string, start: number, whole: string) => {
    const value = valueOf(feature, field);
    const before = whole.slice(0, start);

    // A field at the start is the address itself. Anywhere else it is text within one.
    if (start === 0) return /^www\./i.test(value) ? `https://${value}` : value;
    if (/^https?:\/\/$/i.test(before)) return value;
    if (/^(mailto|tel):$/i.test(before)) return value.replace(/[?&#%\s]/g, encodeURIComponent);
    const encoded = encodeURIComponent(value);
    return /[?#]/.test(before) ? encoded : encoded.replaceAll('%2F', '/');
  });
  return url && isSafeLink(url) ? url : undefined;
}

function fillAttributes(element: Element, feature: Feature): void {
  for (const { name, value } of [...element.attributes]) {
    if (value.search(FIELD) < 0) continue;

    let filled: string | undefined;
    if (element.matches(CODE_ELEMENTS) || CODE_ATTRIBUTES.test(name)) filled = undefined;
    else if (LINKS.test(name)) filled = fillLink(value, feature);
    else filled = fillText(value, feature);

    if (filled === undefined) element.removeAttribute(name);
    else element.setAttribute(name, filled);
  }
}

/**
 * A copy of a template with each `{property}` filled in as text. A link built from data must be
 * http, https, mailto or tel, and an attribute that holds code is dropped if it names a property.
 */
export function fillTemplate(template: HTMLTemplateElement, feature: Feature): DocumentFragment {
  // Some frameworks give a template children instead of content. It is filled while still inert,
  // so that an image is never requested at its unfilled address.
  const nodes = template.content.hasChildNodes()
    ? template.content.childNodes
    : template.childNodes;
  const inert = template.content.ownerDocument;
  const fragment = inert.createDocumentFragment();
  for (const node of nodes) fragment.append(inert.importNode(node, true));

  const walker = inert.createTreeWalker(fragment, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node instanceof Element) {
      fillAttributes(node, feature);
    } else if (!node.parentElement?.closest(CODE_ELEMENTS)) {
      node.textContent = fillText(node.textContent ?? '', feature);
    }
  }
  return fragment;
}
