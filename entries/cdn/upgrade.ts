// Turns `<div data-geo="map" data-lat="…">` into `<geo-map lat="…">`, for editors that strip custom tags.
import { ATTRIBUTES } from '../../generated/attributes.js';

/** `data` stays as it is: the elements read it in place of a script. */
function tagOf(element: Element): string | undefined {
  const name = element.getAttribute('data-geo');
  if (name === 'template') return name;
  return Object.hasOwn(ATTRIBUTES, `geo-${name}`) ? `geo-${name}` : undefined;
}

/**
 * A sanitiser lets any `data-` attribute through, so only the element's own names lose the prefix.
 * `data-onclick` must not become a handler, nor `data-x-init` a directive of the page's framework.
 */
function copyAttributes(from: Element, to: HTMLElement): void {
  const allowed = [...(ATTRIBUTES[to.localName] ?? []), 'slot'];

  const height = from.getAttribute('data-height')?.trim();

  for (const attribute of [...from.attributes]) {
    const { name, value } = attribute;
    if (name.startsWith('data-') && allowed.includes(name.slice(5))) {
      to.setAttribute(name.slice(5), value);
    } else if (name === 'style' && from instanceof HTMLElement) {
      // A content security policy may refuse the attribute, and never the property.
      to.style.cssText = from.style.cssText;
    } else if (!/^(data-geo$|on)/.test(name)) {
      to.setAttributeNode(from.removeAttributeNode(attribute));
    }
  }

  if (height && to.localName === 'geo-map')
    to.style.height = /^[\d.]+$/.test(height) ? `${height}px` : height;
}

function convert(source: Element, tag: string): HTMLElement {
  const element = document.createElement(tag);
  copyAttributes(source, element);

  const holder = element instanceof HTMLTemplateElement ? element.content : element;
  while (source.firstChild) holder.append(source.firstChild);
  return element;
}

/** Replaces an element, and those in it, in one step: a map starts with all its children in place. */
export function upgrade(source: Element): void {
  // A parser that is still at work would add the rest of the children to the old element.
  if (document.readyState === 'loading') {
    return document.addEventListener('readystatechange', () => upgrade(source), { once: true });
  }

  // An editor must save what its author wrote.
  const tag = tagOf(source);
  const isEdited = source instanceof HTMLElement && source.isContentEditable;
  if (!tag || !source.isConnected || isEdited) return;

  const element = convert(source, tag);
  for (const child of element.querySelectorAll('[data-geo]')) {
    const childTag = tagOf(child);
    if (childTag) child.replaceWith(convert(child, childTag));
  }
  source.replaceWith(element);
}
