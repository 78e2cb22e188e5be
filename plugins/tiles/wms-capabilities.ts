import { isSafeLink, type Attribution } from '../../src/index.js';
import type { Access } from './access.js';
import { readXml } from './xml.js';

export interface WmsLayer {
  name: string;
  /** The coordinate systems that it can be drawn in. */
  systems: string[];
  attribution?: Attribution;
  isQueryable: boolean;
}

export interface WmsCapabilities {
  layers: WmsLayer[];
  infoFormats: string[];
}

const XLINK = 'http://www.w3.org/1999/xlink';

const childrenOf = (parent: Element | undefined, name: string): Element[] =>
  [...(parent?.children ?? [])].filter(({ localName }) => localName === name);

const textsOf = (parent: Element | undefined, name: string): string[] =>
  childrenOf(parent, name).map(({ textContent }) => textContent?.trim() ?? '');

function attributionOf(layer: Element): Attribution | undefined {
  const [credit] = childrenOf(layer, 'Attribution');
  const [text] = textsOf(credit, 'Title');
  const href = childrenOf(credit, 'OnlineResource')[0]?.getAttributeNS(XLINK, 'href');
  return text ? { text, ...(href && isSafeLink(href) && { href }) } : undefined;
}

/** A layer adds to its parent's systems, and has its parent's other traits unless it gives its own. */
function layersIn(parent: Element | undefined, inherited?: WmsLayer): WmsLayer[] {
  return childrenOf(parent, 'Layer').flatMap((element) => {
    const queryable = element.getAttribute('queryable');
    const own = [...textsOf(element, 'CRS'), ...textsOf(element, 'SRS')];
    const layer: WmsLayer = {
      name: textsOf(element, 'Name')[0] ?? '',
      systems: own.flatMap((list) => list.split(/\s+/)).concat(inherited?.systems ?? []),
      attribution: attributionOf(element) ?? inherited?.attribution,
      isQueryable: queryable ? /1|true/.test(queryable) : Boolean(inherited?.isQueryable),
    };
    const inner = layersIn(element, layer);
    layer.isQueryable ||= inner.some(({ isQueryable }) => isQueryable);
    return layer.name ? [layer, ...inner] : inner;
  });
}

/** Reads the capabilities of a WMS of any version. A reply of another kind has no layers. */
export async function readWmsCapabilities(access: Access, url: string): Promise<WmsCapabilities> {
  const { text } = await access.document(url);
  const [capability] = childrenOf(readXml(text, url) ?? undefined, 'Capability');
  const [info] = childrenOf(childrenOf(capability, 'Request')[0], 'GetFeatureInfo');

  // What is not the document must not be saved with an offline area.
  if (!capability) access.resources.delete(url);
  return { layers: layersIn(capability), infoFormats: textsOf(info, 'Format') };
}
