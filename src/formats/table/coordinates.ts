// Coordinates as people type them.

export interface Coordinate {
  value: number;
  /** What its compass letter says it is. */
  axis?: 'lat' | 'lon';
}

/** O is east in German and Dutch, and west in the Romance languages. 0 if the header does not tell. */
export type MeaningOfO = 1 | -1 | 0;

const PART = String.raw`(\d+(?:[.,]\d+)?|[.,]\d+)`;
const ANGLE = new RegExp(
  String.raw`^([NSEWOØÖ])? ?([+-])? ?${PART}(?:(?: ?(?:[°º˚d:]|deg) ?| )(?:${PART}(?:(?: ?['′’´m:] ?| )(?:${PART} ?(?:["″”]|''|′′|’’|´´)?)?)?)?)? ?([NSEWOØÖ])?$`,
  'i',
);

/** Longer text is no coordinate, and is not worth a pattern's time. */
const LONGEST = 100;

/** With ASCII for full-width and Arabic digits, for the kinds of minus and for the kinds of space. */
export function toAscii(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) & 15))
    .replaceAll('\u066b', '.')
    .replace(/[\u200e\u200f\u202a-\u202e]/g, '')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\s/g, ' ');
}

function plain(text: string): string {
  return toAscii(text).trim().replace(/^'/, '').replace(/ {2,}/g, ' ');
}

/** A plain number, or NaN. JavaScript also takes blanks as 0, and reads hexadecimal. */
const toNumber = (text: string): number => (/^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(text) ? +text : NaN);

/** Decimal degrees with a point or a comma, or degrees, minutes and seconds, with a sign or a letter. */
export function parseAngle(text: string, meaningOfO: MeaningOfO): Coordinate | undefined {
  if (text.length > LONGEST) return undefined;

  // Accounting programs put a minus after a number, or brackets around it.
  const cleaned = plain(text)
    .replace(/^\((\d+[.,]\d+)\)$|^(\d+[.,]\d+)-$/, '-$1$2')
    .replace(/[度도]/, '°')
    .replace(/[分분]/, "'")
    .replace(/[秒초]/, '"');
  const simple = toNumber(cleaned.replace(',', '.'));
  if (Number.isFinite(simple)) return { value: simple };

  // In 47d22m30s, the last letter stands for seconds.
  const [, before, sign, ...rest] = ANGLE.exec(cleaned.replace(/(m ?[\d.,]+)s/, '$1"')) ?? [];
  const after = rest.pop();
  const parts = rest.filter(Boolean).map((part) => Number(part.replace(',', '.')));
  const isSound = parts.every(
    (part, i) => (i === 0 || part < 60) && (i === parts.length - 1 || Number.isInteger(part)),
  );
  if (parts.length === 0 || !isSound || (before && after)) return undefined;

  const letter = (before ?? after ?? '').toUpperCase();
  const side = letter === 'O' ? meaningOfO : /[SW]/.test(letter) ? -1 : 1;
  if (side === 0 || (sign === '-' && letter && side > 0)) return undefined;

  const degrees = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  const value = sign === '-' || side < 0 ? 0 - degrees : degrees;
  return letter ? { value, axis: /[NS]/.test(letter) ? 'lat' : 'lon' } : { value };
}

/** A projected coordinate, which may have marks between its thousands. */
export function parseLength(text: string): Coordinate | undefined {
  if (text.length > LONGEST) return undefined;

  const digits = plain(text).replace(/(?<=\d)[ '’](?=\d{3})/g, '');
  const isGrouped = (mark: string, decimal: string): boolean =>
    new RegExp(`^-?\\d{1,3}([${mark}]\\d{3})+([${mark}]\\d{3}|[${decimal}]\\d+)$`).test(digits);

  const bare = isGrouped(',', '.')
    ? digits.replaceAll(',', '')
    : isGrouped('.', ',')
      ? digits.replaceAll('.', '')
      : digits;
  const value = toNumber(bare.replace(',', '.'));
  return Number.isFinite(value) ? { value } : undefined;
}

/** Two coordinates in one cell, in their order there. `undefined` unless it splits in just one way. */
export function parsePair(
  text: string,
  parse: (text: string) => Coordinate | undefined,
): [Coordinate, Coordinate] | undefined {
  if (text.length > LONGEST) return undefined;
  const inner = plain(text)
    .replace(/^(\[[^,]+,[^,]+),[^,]+\]$/, '$1')
    .replace(/^(?:c?\(|\[|geo:) ?| ?[)\]]$/g, '');

  for (const separator of [/ ?[;/|] ?/g, / ?, /g, / /g, /,/g]) {
    const splits = [...inner.matchAll(separator)].flatMap(({ 0: mark, index }) => {
      const [first, second] = [
        parse(inner.slice(0, index)),
        parse(inner.slice(index + mark.length)),
      ];
      const isMatched = first && second && Boolean(first.axis) === Boolean(second.axis);
      return isMatched ? [[first, second] satisfies [Coordinate, Coordinate]] : [];
    });
    if (splits.length === 1) return splits[0];
  }
  return undefined;
}

/** The value of an angle or a length, or `undefined`. */
export const coordinateIn = (cell: string): number | undefined =>
  (parseAngle(cell, 1) ?? parseLength(cell))?.value;

/** About how many decimals of a degree a coordinate gives. A minute is worth two, and a second two more. */
export function precisionOf(cell: string): number {
  const numbers = cell.slice(0, LONGEST).match(/\d+(?:[.,]\d+)?/g) ?? [''];
  return 2 * (numbers.length - 1) + (/[.,](\d+)/.exec(numbers.at(-1) ?? '')?.[1].length ?? 0);
}
