const PHONE_COLUMN = /phone|^tel\b|^tel[eé]?f|^t[eé]l[eé]|mobil|^cell/i;

/** Where a cell leads if it is a web address, an email address or a phone number. */
export function linkFor(column: string, text: string): string | undefined {
  if (/^https?:\/\/\S+$/i.test(text)) return text;
  if (/^www\.[^\s@]+\.\S+$/i.test(text)) return `https://${text}`;
  if (/^[^\s@:/?&#%]+@[^\s@:/?&#%]+\.\p{L}{2,}$/u.test(text)) return `mailto:${text}`;

  // Dates, codes and amounts are digits too, so a number needs its column's name or a form that only phones have.
  const digits = text.replace('(0)', '').replace(/[^\d+]/g, '');
  const isPhone =
    PHONE_COLUMN.test(column) || /^\+\d[\d ()/-]+$|^\(\d{3}\) ?\d{3}-\d{4}$/.test(text);
  return isPhone && /^\+?[\d ()./-]+$/.test(text) && /^\+?\d{6,15}$/.test(digits)
    ? `tel:${digits}`
    : undefined;
}
