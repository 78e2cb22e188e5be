// Numbers and times of binary formats, as the values of properties.

/** A whole number, as text if a double would round it. */
export function wholeNumber(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** The shortest decimal that gives the same 32-bit float: 4.1, and not 4.099999904632568. */
export function shortFloat(value: number): number {
  const near = [6, 7, 8].map((digits) => Number(value.toPrecision(digits)));
  return near.find((short) => Math.fround(short) === value) ?? value;
}

/** ISO text in UTC, with milliseconds only if there are some. `null` for a time past the calendar. */
export function isoTime(milliseconds: number): string | null {
  return Math.abs(milliseconds) <= 8.64e15
    ? new Date(milliseconds).toISOString().replace('.000Z', 'Z')
    : null;
}
