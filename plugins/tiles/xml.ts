import { DOMParser, type Element as XmlElement } from '@xmldom/xmldom';
import { GeoError } from '../../src/index.js';

/** The browser's own parser is closed to us under Trusted Types, and OpenLayers needs its elements. */
function parse(text: string): Element | null {
  const owner = document.implementation.createDocument(null, null);

  const copyOf = (element: XmlElement): Element => {
    const copy = owner.createElementNS(element.namespaceURI, element.nodeName);
    for (const { namespaceURI, name, value } of element.attributes) {
      if (!name.startsWith('on')) copy.setAttributeNS(namespaceURI, name, value);
    }
    for (const child of element.childNodes) {
      // The cast holds because of the node's type.
      if (child.nodeType === Node.ELEMENT_NODE) copy.append(copyOf(child as XmlElement));
      else if (child.nodeType !== Node.COMMENT_NODE) copy.append(child.nodeValue ?? '');
    }
    return copy;
  };

  try {
    const root = new DOMParser({ onError() {} }).parseFromString(
      text.trim(),
      'text/xml',
    ).documentElement;
    return root && copyOf(root);
  } catch {
    return null;
  }
}

/** The root of an OGC service's reply, or `null` if that is not XML. A report of an exception is thrown. */
export function readXml(text: string, url: string, code = 'invalid-source'): Element | null {
  const root = parse(text);
  if (!root?.localName.endsWith('ExceptionReport')) return root;

  const reason = root.textContent?.replace(/\s+/g, ' ').trim().slice(0, 300);
  throw new GeoError(code, `${url.split('?')[0]} answered with an error: ${reason}`);
}

/** Names for a message: the first few, and how many more there are. */
export function listOf(names: string[]): string {
  const more = names.length > 20 ? ` and ${names.length - 20} more` : '';
  return names.slice(0, 20).join(', ') + more;
}
