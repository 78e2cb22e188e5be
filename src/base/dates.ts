/** Gives the milliseconds since 1970 of a text, or NaN. A date with no zone counts as UTC. */
export type DateReader = (text: string) => number;

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)? ?(Z|[+-]\d\d:?\d\d)?)?$/;

const readIso: DateReader = (text) => {
  const match = ISO.exec(text);
  if (!match) return NaN;

  const iso = text.replace(' ', 'T').replace(' ', '');
  return Date.parse(iso.length > 10 && !match[1] ? `${iso}Z` : iso);
};

/** The reader for a column of which these are texts, or `undefined` unless they are all dates. */
export function dateReaderFor(texts: readonly string[]): DateReader | undefined {
  return texts.length > 0 && texts.every((text) => !Number.isNaN(readIso(text)))
    ? readIso
    : undefined;
}
