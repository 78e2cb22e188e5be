// In JavaScript, since the build uses it too.

/**
 * The loader and some files of chunks as one classic script. It is all ASCII and has no tag in it, so
 * it means the same on a page in any encoding, and inside a page's own script element.
 */
export function joinScript({ start, end }, files) {
  const members = files.map(([file, text]) => `${file}:${text}`).join(',\n');
  return `${start}$geo.add({${members}});${end}`
    .replaceAll('\r\n', '\n')
    .replace(/[^\t\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/<(?=\/?script|!--)/gi, '\\x3c');
}
