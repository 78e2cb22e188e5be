import { textOf, type XmlNode } from './xml.js';

const HAS_MARKUP = /<\/?[a-z][a-z\d]*(\s[^<>]*)?\/?>/i;

/** The content of an element that may hold HTML, escaped or not. HTML is marked as such for popups. */
export function descriptionOf(node: XmlNode | undefined, file: string): unknown {
  const value = node?.children.length ? file.slice(node.start, node.end).trim() : textOf(node);
  return HAS_MARKUP.test(value ?? '') ? { '@type': 'html', value } : value;
}
