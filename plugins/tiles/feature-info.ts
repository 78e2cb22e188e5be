// The popup of a WMS, which asks the server what is at a tap.
import type { GeoJsonProperties } from 'geojson';
import { GeoError, httpError, isShownAt, type Position } from '../../src/index.js';
import { FeaturePopup } from '../popup/index.js';
import type { Access } from './access.js';
import { readXml } from './xml.js';

/** Those that have fields come first, since a template needs them. */
const FORMATS = [/geo\+?json/, /^application\/json/, /gml/, /^text\/xml/, /html/, /^text\/plain/];

export function bestFormat(offered: string[]): string {
  const [best] = FORMATS.flatMap((format) => offered.filter((name) => format.test(name)));
  return best ?? 'application/json';
}

/** The first feature of MapServer's GML, of a feature collection, or of ArcGIS's or QGIS's own XML. */
function fromXml(root: Element): GeoJsonProperties {
  const feature = [...root.querySelectorAll('*')].find(
    ({ localName, parentElement }) =>
      /_feature$|^(FIELDS|Feature|FeatureInfo)$/.test(localName) ||
      /^(featureMembers?|member)$/.test(parentElement?.localName ?? ''),
  );
  if (!feature) return null;
  if (feature.localName === 'FIELDS')
    return Object.fromEntries([...feature.attributes].map(({ name, value }) => [name, value]));

  const entries = [...feature.children].flatMap((field) => {
    const { localName, children, textContent } = field;
    if (localName === 'Attribute')
      return [[field.getAttribute('name'), field.getAttribute('value')]];
    if (localName === 'Field') return [[...children].map((part) => part.textContent)];
    return children.length === 0 ? [[localName, textContent]] : [];
  });
  return Object.fromEntries(entries);
}

/** The properties of the first feature in a reply, or `null` if there is none. */
function propertiesIn(text: string, type: string, url: string): GeoJsonProperties {
  if (/^\s*\{/.test(text)) {
    const { features, error } = JSON.parse(text);
    if (error) throw new GeoError('service-error', `The server says: ${error.message ?? error}`);
    return features?.[0]?.properties ?? null;
  }
  if (/html/.test(type)) {
    const body = text.replace(/<(head|style|script)\b[^]*?<\/\1>/gi, '');
    const isEmpty = !body.replace(/<[^<>]*>/g, '').trim();
    return isEmpty ? null : { description: { '@type': 'html', value: body } };
  }

  const root = /^\s*</.test(text) && readXml(text, url, 'service-error');
  if (root) return fromXml(root);

  // Plain text has a line for each field, and ends the first feature with a line of another kind.
  const lines = /(?:^[^=\n]+=.*\n?)+/m.exec(text)?.[0];
  const fields = [...(lines ?? '').matchAll(/^\s*([^=\n]+?)\s*=\s*'?(.*?)'?\s*$/gm)];
  return lines ? Object.fromEntries(fields.map(([, name, value]) => [name, value])) : null;
}

/** `urlAt` gives the address of GetFeatureInfo, or nothing for a place that the service cannot have. */
export function answerTaps(
  access: Access,
  urlAt: (position: Position, zoom: number) => Promise<string | undefined>,
): void {
  const { context } = access;
  const { element, camera, signal } = context;
  const popup = new FeaturePopup(element);
  let latest: Position | undefined;

  const ask = async (position: Position): Promise<void> => {
    const url = await urlAt(position, camera.getView().zoom);
    if (!url) return;

    const response = await context.fetch(url, access.options(url, 'feature-info'));
    const type = response.headers.get('content-type') ?? '';
    const text = await response.text();
    if (!response.ok) {
      readXml(text, url, 'service-error');
      throw httpError(url, response);
    }

    const properties = propertiesIn(text, type, url);
    if (position !== latest || signal.aborted) return;

    context.withdraw('feature-info');
    const geometry = { type: 'Point' as const, coordinates: position };
    if (properties) popup.open({ type: 'Feature', properties, geometry }, position);
  };

  const taps = context.on('geo-tap').subscribe(({ position, feature, captured }) => {
    popup.close();
    latest = position;

    // The cast holds because only <geo-tiles> opens a WMS.
    const { hidden, minZoom, maxZoom } = element as HTMLElementTagNameMap['geo-tiles'];
    const isShown = isShownAt({ hidden: Boolean(hidden), minZoom, maxZoom }, camera.getView().zoom);
    if (feature || captured || !isShown) return;

    context.waitFor(ask(position).catch((error) => context.report(error, 'feature-info')));
  });
  const hiding = context.onChange(() => element.hidden && popup.close());

  signal.addEventListener('abort', () => {
    taps.unsubscribe();
    hiding.remove();
    popup.close();
  });
}
