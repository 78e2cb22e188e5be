// Writes a map in each of its three forms. An element is `{name, attributes, children, title, text, data}`.

const escaped = (text) =>
  String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** JSON that means the same in a script and in a `<pre>`, and cannot end either. */
const safeJson = (data) =>
  JSON.stringify(data).replace(
    /[<>&\u00a0]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );

function write({ name, attributes, children = [], title, text = '', data }, form, indent = '') {
  const isPlain = form === 'data';
  const tag = isPlain ? 'div' : `geo-${name}`;
  const { height, ...own } = attributes;
  const written = Object.entries(isPlain ? { geo: name, ...attributes } : own).map(
    ([key, value]) => ` ${isPlain ? 'data-' : ''}${key}="${escaped(value)}"`,
  );
  if (height && form === 'tags') written.push(` style="height: ${height}px"`);

  const lines = children.map((child) => `\n  ${indent}${write(child, form, `  ${indent}`)}`);
  const [open, close] =
    form === 'tags'
      ? ['<script type="application/geo+json">', '</script>']
      : [`<pre data-geo="data"${isPlain ? ' hidden' : ''}>`, '</pre>'];
  const heading = title && text ? `<b>${escaped(title)}</b><br>` : '';
  const content =
    heading + escaped(text) + (data ? open + safeJson(data) + close : '') + lines.join('');
  return `<${tag}${written.join('')}>${content}${lines.length > 0 ? `\n${indent}` : ''}</${tag}>`;
}

/** `form` is `tags`, `data` or `iframe`, and `library` is the address of the folder with the loader. */
export function embedCode(map, form, library) {
  const folder = escaped(library.replace(/\/?$/, '/'));
  if (form !== 'iframe')
    return `<script type="module" src="${folder}geo-elements.js"></script>\n${write(map, form)}`;

  const address = `${folder}embed.html#html=${encodeURIComponent(write(map, form).replace(/\n */g, ''))}`;
  return `<iframe title="Map" width="100%" height="${map.attributes.height}" loading="lazy" style="border: 0" src="${address}"></iframe>`;
}
