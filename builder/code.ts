// Writes a map's elements as text, in each form that a site may allow. Data stays text in all of them.
import { attributesOf, DATA, type MapMarkup, type Tag } from './markup.js';

export type Form = 'tags' | 'data' | 'iframe' | 'shortcode';

const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escaped = (text: string, unsafe = /[&<>"]/g): string =>
  text.replace(unsafe, (character) => NAMED[character] ?? `&#${character.charCodeAt(0)};`);

const isOurs = ({ name }: Tag): boolean => name.startsWith('geo-');

function openingOf(node: Tag, form: Form): [name: string, attributes: string] {
  const isPlain = form === 'data' && (isOurs(node) || node.name === 'template');
  const unsafe = form === 'shortcode' ? /[&<>"[\]\\\n]/g : /[&<>"\n]/g;
  const written = attributesOf(node).flatMap(([name, value]) => {
    if (name === 'height' && form === 'iframe') return [];
    if (name === 'height' && form === 'tags') return ` style="height: ${escaped(`${value}`)}px"`;
    const key = isPlain && !['id', 'lang'].includes(name) ? `data-${name}` : name;
    return value === true ? ` ${key}` : ` ${key}="${escaped(value, unsafe)}"`;
  });
  return isPlain
    ? ['div', ` data-geo="${node.name.replace('geo-', '')}"${written.join('')}`]
    : [node.name, written.join('')];
}

/** A script's text cannot be escaped, so text that would end one goes into a `<pre>`. */
function writeData({ attributes, children: [text] }: Tag, form: Form): string {
  if (form === 'tags' && !/<(\/?script|!--)/i.test(String(text)))
    return `<script type="${attributes.type}">\n${text}\n</script>`;
  const hidden = form === 'iframe' ? '' : ' hidden';
  return `<pre data-geo="data"${hidden}>\n${escaped(String(text), /[&<>]/g)}</pre>`;
}

export function writeTag(node: Tag | string, form: Form, indent = ''): string {
  if (typeof node === 'string') return escaped(node, form === 'shortcode' ? /[&<>[\]]/g : /[&<>]/g);
  if (node.name === DATA) return writeData(node, form);

  const [name, attributes] = openingOf(node, form);
  const isShortcode = form === 'shortcode' && isOurs(node);
  // A shortcode's content is its template.
  const children = node.children.flatMap((child) =>
    isShortcode && typeof child !== 'string' && child.name === 'template' ? child.children : child,
  );
  const isBlock =
    form !== 'iframe' &&
    (isShortcode
      ? name === 'geo-map'
      : children.some((child) => typeof child !== 'string' && child.name !== 'a'));
  const content = isBlock
    ? `${children.map((child) => `\n  ${indent}${writeTag(child, form, `  ${indent}`)}`).join('')}\n${indent}`
    : children.map((child) => writeTag(child, form)).join('');

  if (!isShortcode) return `<${name}${attributes}>${name === 'img' ? '' : `${content}</${name}>`}`;
  const word = name.replace('-', '_');
  return `[${word}${attributes}]${content && `${content}[/${word}]`}`;
}

/** `library` is the address of the folder with the loader. */
export function writeCode(markup: MapMarkup, form: Form, library: string, title: string): string {
  const { before, map, after } = markup;
  const folder = library.replace(/\/?$/, '/');
  const tags = [...before, map, ...after].map((node) => writeTag(node, form)).join('\n');
  if (form === 'shortcode') return tags;
  if (form !== 'iframe')
    return `<script type="module" src="${escaped(folder)}geo-elements.js"></script>\n\n${tags}`;

  // These need no escape after a `#`, and leave the address readable.
  const html = encodeURIComponent(tags).replace(/%(20|2[CF]|3[AD])/g, (code) =>
    code === '%20' ? '+' : decodeURIComponent(code),
  );
  const address = escaped(`${folder}embed.html#html=${html}`);
  return `<iframe title="${escaped(title || 'Map')}" width="100%" height="${map.attributes.height || 400}" loading="lazy" style="border: 0" src="${address}"></iframe>`;
}
