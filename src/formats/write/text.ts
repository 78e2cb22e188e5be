// Values as the text of a file.

/** A number with no exponent, which XML's decimals and WKT's readers do not take. */
export function decimal(value: number): string {
  const text = String(value);
  return text.includes('e-') ? value.toFixed(20).replace(/\.?0+$/, '') : text;
}

export function toText(value: unknown): string {
  if (value instanceof Date) return toTime(value) ?? '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** An ISO time from ISO text, a `Date` or milliseconds. `undefined` for anything else. */
export function toTime(value: unknown): string | undefined {
  if (typeof value === 'string')
    return /^\d{4}-\d\d-\d\dT/.test(value) && Date.parse(value) > -Infinity ? value : undefined;

  const date = typeof value === 'number' ? new Date(value) : value;
  return date instanceof Date && date.getTime() > -Infinity ? date.toISOString() : undefined;
}

/** Safe in XML text and attributes. A character that XML cannot hold at all is left out. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(
      /[&<>"\r]/g,
      (character) =>
        ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[character] ?? '&#13;',
    );
}

/** An element with text in it, or nothing if there is no value. */
export function element(name: string, value: unknown, attributes = ''): string {
  if (value == null) return '';
  const text = typeof value === 'number' ? decimal(value) : toText(value);
  return `<${name}${attributes}>${escapeXml(text)}</${name}>`;
}

/** Whether a text reads back the same from an XML element, where it is trimmed. */
export function isPlainText(value: unknown): value is string {
  return typeof value === 'string' && value !== '' && value === value.trim();
}
