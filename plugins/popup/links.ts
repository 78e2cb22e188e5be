/** By whole words, since `automobiles` and `cell_id` hold long numbers too. */
const PHONE_WORD =
  /(?<!\p{L})((cell|home|work)?phone(no|number)?|t[eé]l([eé]?(f|ph)[oó]n\p{L}*)?|mobil(e|nummer|telefon)?)(?!\p{L})|^cell$/iu;

/** A picture that came in the file itself, as a photo's does. Showing it asks no server. */
export function isPicture(value: unknown): value is string {
  return typeof value === 'string' && /^data:image\/(jpeg|png|webp|gif);base64,/.test(value);
}

/** Where a cell leads if it is a web address, an email address or a phone number. */
export function linkFor(column: string, text: string): string | undefined {
  if (/^https?:\/\/\S+$/i.test(text)) return text;
  if (/^www\.[^\s@]+\.\S+$/i.test(text)) return `https://${text}`;
  if (/^[^\s@:/?&#%]+@[^\s@:/?&#%]+\.\p{L}{2,}$/u.test(text)) return `mailto:${text}`;

  // Dates, codes and amounts are digits too, so a number needs its column's name or a form that only phones have.
  const digits = text.replace('(0)', '').replace(/[^\d+]/g, '');
  const isPhone =
    PHONE_WORD.test(column.replace(/([a-z])([A-Z])/g, '$1 $2')) ||
    /^\+\d[\d ()/-]+$|^\(\d{3}\) ?\d{3}-\d{4}$/.test(text);
  return isPhone && /^\+?[\d ()./-]+$/.test(text) && /^\+?\d{6,15}$/.test(digits)
    ? `tel:${digits}`
    : undefined;
}
