import type { Feature } from 'geojson';
import { sanitizeHtml } from '../../src/index.js';
import { isPicture, linkFor } from './links.js';

/** Properties that say how a feature is drawn, or that a reader added. They are no news to a visitor. */
const UNSHOWN = new RegExp(
  `^(${[
    '[_@].*',
    'marker-(color|size|symbol)',
    'stroke-(width|opacity|texture)',
    'fill-(opacity|texture)',
    'icon-(color|opacity|scale|size|anchor|rotation|heading|offset|offset-units)',
    'label-(color|opacity|scale|size|position)',
    'style(Url|Hash|MapHash)',
    'coordinateProperties',
  ].join('|')})$`,
);

/** A column may have the very name of a style and mean something else, so these go by their value. */
function isStyle(key: string, value: unknown): boolean {
  if (key === 'visibility') return typeof value === 'boolean';
  if (key === 'icon') return /^(pin|dot|arrow)$|[./:]/.test(String(value));
  if (key !== 'fill' && key !== 'stroke') return UNSHOWN.test(key);

  return (
    typeof value === 'string' &&
    [value, `#${value}`].some((css) => CSS.supports('color', css.replace(/^none$/, 'transparent')))
  );
}

function styled<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.style.cssText = style;
  return element;
}

function cellContent(key: string, value: unknown): Node | string {
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object'))
    return value.join(', ');
  if (typeof value === 'object') return JSON.stringify(value);

  const text = String(value);
  const href = linkFor(key, text.trim());
  if (!href) return text;

  const tab = href.startsWith('http') && { target: '_blank', rel: 'noopener' };
  return Object.assign(document.createElement('a'), { href, text }, tab);
}

/** A KML description that is HTML, as the reader gives it. */
function isHtml(value: unknown): value is { value: string } {
  return Reflect.get(Object(value), '@type') === 'html';
}

/** Its height is set, so that the popup does not grow once the picture is decoded. */
function pictureOf(src: string, alt: string): HTMLImageElement {
  const size = 'width:280px;max-width:100%;height:210px;object-fit:contain';
  return Object.assign(styled('img', `display:block;margin:6px 0;${size}`), { src, alt });
}

/** The properties of a feature that are neither empty nor a style. */
export function shownProperties({ properties }: Feature): [name: string, value: unknown][] {
  return Object.entries(properties ?? {}).filter(
    ([key, value]) => value != null && value !== '' && !isStyle(key, value),
  );
}

/** A feature's name as a heading, over a table of its other properties. */
export function propertyTable(feature: Feature): DocumentFragment {
  const fragment = document.createDocumentFragment();
  const table = styled('table', 'border-collapse:collapse;font:inherit;color:inherit;margin:0');
  const entries = shownProperties(feature);
  const title = entries.find(([key]) => /^(name|title)$/i.test(key));

  for (const entry of entries) {
    const [key, value] = entry;
    if (entry === title) {
      const heading = styled('strong', 'display:block;unicode-bidi:plaintext');
      heading.append(String(value));
      fragment.prepend(heading);
    } else if (isPicture(value)) {
      fragment.append(pictureOf(value, String(title?.[1] ?? key)));
    } else if (isHtml(value)) {
      const box = fragment.appendChild(document.createElement('div'));
      sanitizeHtml(String(value.value)).then(
        (nodes) => box.append(nodes),
        () => box.append(String(value.value)),
      );
    } else {
      const shared =
        'unicode-bidi:plaintext;border:0;padding:2px 0;text-align:start;vertical-align:top;font-weight:400;';
      const header = styled(
        'th',
        `${shared}padding-inline-end:12px;opacity:.7;overflow-wrap:normal`,
      );
      const cell = styled('td', shared);
      header.scope = 'row';
      header.append(key);
      cell.append(cellContent(key, value));
      table.insertRow().append(header, cell);
    }
  }
  if (table.rows.length > 0) fragment.append(table);
  return fragment;
}
