import type { Feature } from 'geojson';
import { GeoError, isSafeLink, quote } from '../../src/index.js';
import { COMPUTED_FIELDS, fieldText, FORMAT, keyIn, type TemplateScope } from './fields.js';
import { isPicture } from './links.js';

const FIELD = /\{([^{}]+)\}/g;

/** Attributes that the browser follows or fetches. */
const LINKS = /^(href|src|action|formaction|poster|cite|data|xlink:href)$/;

/** Attributes and elements whose text is code or markup. Data never goes into them. */
const CODE_ATTRIBUTES = /^(on|srcdoc$|srcset$|ping$|style$)/;
const CODE_ELEMENTS = 'script, style, base, meta, link, object, embed, animate, set';

/** Text with each `{property}` filled in. */
export function fillText(text: string, feature: Feature, scope: TemplateScope = {}): string {
  return text.replace(FIELD, (_, field: string) => fieldText(feature, field, scope));
}

function fillLink(text: string, feature: Feature, scope: TemplateScope): string {
  return text.trim().replace(FIELD, (_, field: string, start: number, whole: string) => {
    const value = fieldText(feature, field, scope);
    const before = whole.slice(0, start);

    // A field at the start is the address itself. Anywhere else it is text within one.
    if (start === 0) return /^www\./i.test(value) ? `https://${value}` : value;
    if (/^https?:\/\/$/i.test(before)) return value;
    if (/^(mailto|tel):$/i.test(before)) return value.replace(/[?&#%\s]/g, encodeURIComponent);
    const encoded = encodeURIComponent(value);
    return /[?#]/.test(before) ? encoded : encoded.replaceAll('%2F', '/');
  });
}

function mayLoad(element: Element, attribute: string, url: string): boolean {
  const isImage = element.localName === 'img' && attribute === 'src';
  return url !== '' && (isSafeLink(url) || (isImage && isPicture(url)));
}

function fillAttributes(element: Element, feature: Feature, scope: TemplateScope): void {
  for (const { name, value } of [...element.attributes]) {
    if (value.search(FIELD) < 0) continue;

    const isCode = element.matches(CODE_ELEMENTS) || CODE_ATTRIBUTES.test(name);
    const isLink = LINKS.test(name);
    const filled = (isLink ? fillLink : fillText)(value, feature, scope);

    if (isCode || (isLink && !mayLoad(element, name, filled))) element.removeAttribute(name);
    else element.setAttribute(name, filled);
  }
}

/** Not where only text may stand, nor among Latin words, which give the fields their order. */
const mayIsolate = ({ parentElement, textContent }: Node): boolean =>
  !parentElement?.closest('svg, option, textarea') &&
  !/[a-z]/i.test(textContent?.replace(FIELD, '') ?? '');

/** Gives each value its own direction, so that `62 Orchard Row` keeps its number in front. */
function fillIsolated(node: Node, feature: Feature, scope: TemplateScope): void {
  const parts = (node.textContent ?? '').split(FIELD).map((part, i) =>
    i % 2 === 0
      ? document.createTextNode(part)
      : Object.assign(document.createElement('bdi'), {
          textContent: fieldText(feature, part, scope),
        }),
  );
  for (const part of parts) node.parentNode?.insertBefore(part, node);
  node.parentNode?.removeChild(node);
}

/**
 * A copy of a template with each `{property}` filled in as text. A link built from data must be
 * http, https, mailto or tel, or for an `<img>` a picture in a `data:` address. An attribute that
 * holds code is dropped if it names a property.
 */
export function fillTemplate(
  template: HTMLTemplateElement,
  feature: Feature,
  scope: TemplateScope = {},
): DocumentFragment {
  // Some frameworks give a template children instead of content. It is filled while still inert,
  // so that an image is never requested at its unfilled address.
  const nodes = template.content.hasChildNodes()
    ? template.content.childNodes
    : template.childNodes;
  const inert = template.content.ownerDocument;
  const fragment = inert.createDocumentFragment();
  for (const node of nodes) fragment.append(inert.importNode(node, true));

  for (const element of fragment.querySelectorAll('[data-if]')) {
    const name = (element.getAttribute('data-if') ?? '').replace(/^\s*\{|\}\s*$/g, '');
    if (!fieldText(feature, name, scope).trim()) element.remove();
  }

  const isRightToLeft = scope.element?.matches(':dir(rtl)');
  const mixed: Node[] = [];
  const walker = inert.createTreeWalker(fragment, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node instanceof Element) {
      fillAttributes(node, feature, scope);
    } else if (!node.parentElement?.closest(CODE_ELEMENTS)) {
      if (isRightToLeft && mayIsolate(node)) mixed.push(node);
      else node.textContent = fillText(node.textContent ?? '', feature, scope);
    }
  }
  for (const node of mixed) fillIsolated(node, feature, scope);
  return fragment;
}

/** Throws a `GeoError` that says what would be right, if a template names a column or a format that there is not. */
export function checkTemplate(
  template: HTMLTemplateElement,
  fields: readonly { name: string }[],
): void {
  const root = template.content.hasChildNodes() ? template.content : template;
  const columns = Object.fromEntries(fields.map(({ name }) => [name, true]));
  const texts = [root.textContent ?? ''];
  for (const element of root.querySelectorAll('*')) {
    if (element.matches(CODE_ELEMENTS)) return;
    texts.push(
      ...[...element.attributes].map(({ name, value }) =>
        name === 'data-if' && !value.includes('{') ? `{${value}}` : value,
      ),
    );
  }

  const isKnown = (name: string): boolean =>
    [name, name.split('.')[0]].some((one) => keyIn(columns, one) !== undefined) ||
    ['id', ...COMPUTED_FIELDS].includes(name.toLowerCase());

  for (const [field, inner] of texts.flatMap((text) => [...text.matchAll(FIELD)])) {
    const [name, format] = isKnown(inner.trim()) ? [inner] : inner.split('|');
    if (!isKnown(name.trim())) {
      const names = fields
        .slice(0, 30)
        .map((one) => quote(one.name))
        .join(', ');
      throw new GeoError(
        'unknown-column',
        `The template has ${field}, and there is no such column. The columns are ${names}.`,
      );
    }
    if (format !== undefined && !FORMAT.test(format.trim()))
      throw new GeoError(
        'invalid-attribute',
        `The template has ${field}. The formats are number, percent, date, time, and currencies such as EUR.`,
      );
  }
}
