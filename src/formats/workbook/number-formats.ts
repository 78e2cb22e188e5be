// In Excel a date, a time and a postcode are all numbers, and only their format tells them apart.

/** Gives the text that a number stands for, or `undefined` if it is just a number. */
export type NumberFormat = (value: number) => string | undefined;

const DAY = 86_400_000;

/** The days from Excel's two epochs to 1970. */
const [FROM_1900, FROM_1904] = [25_569, 24_107];

/** The serial number of the year 10000. */
const LAST_DAY = 2_958_466;

/** Like formats for the ids that a workbook need not define. Those from 27 on are East Asian and Thai. */
const BUILT_IN: [first: number, last: number, code: string][] = [
  [14, 17, 'ymd'],
  [18, 21, 'h:mm'],
  [22, 22, 'ymd h:mm'],
  [27, 31, 'ymd'],
  [32, 35, 'h:mm'],
  [36, 36, 'ymd'],
  [45, 47, '[h]:mm'],
  [50, 58, 'ymd'],
  [71, 74, 'ymd'],
];

export const builtInCode = (id: number): string =>
  BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? '';

const twoDigits = (count: number): string => `${count < 10 ? '0' : ''}${Math.floor(count)}`;

/** `toISOString` takes several times as long. */
function isoDayOf(days: number): string {
  const date = new Date(days * DAY);
  return `${date.getUTCFullYear()}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** From milliseconds. */
function clockOf(time: number): string {
  const parts = [time / 3_600_000, (time / 60_000) % 60, (time / 1000) % 60].map(twoDigits);
  return parts.join(':') + (time % 1000 > 0 ? String((time % 1000) / 1000).slice(1) : '');
}

function dateFormat(hasTime: boolean, is1904: boolean): NumberFormat {
  return (serial) => {
    if (!(serial >= 0 && serial < LAST_DAY - 1462)) return undefined;

    // Excel counts a 29 February 1900, which there was not.
    const days = serial - (is1904 ? FROM_1904 : serial < 60 ? FROM_1900 - 1 : FROM_1900);
    const time = Math.round(days * DAY);
    const day = isoDayOf(Math.floor(time / DAY));
    return hasTime ? `${day}T${clockOf(((time % DAY) + DAY) % DAY)}` : day;
  };
}

/** A duration may have more than 24 hours. People also write degrees so. */
function timeFormat(isDuration: boolean): NumberFormat {
  return (serial) => {
    if (!(Math.abs(serial) < LAST_DAY)) return undefined;

    const time = Math.round(Math.abs(isDuration ? serial : serial % 1) * DAY);
    return `${serial < 0 ? '-' : ''}${clockOf(time)}`;
  };
}

/** 00000 keeps the leading zero of a postcode. */
function paddedFormat(pattern: string): NumberFormat {
  const length = pattern.replace(/[^0]/g, '').length;
  return (value) => {
    if (!Number.isSafeInteger(value) || value < 0 || String(value).length > length)
      return undefined;
    const digits = [...String(value).padStart(length, '0')];
    return pattern.replace(/0/g, () => digits.shift() ?? '');
  };
}

/** `undefined` for a format that leaves a number a number. */
export function numberFormatOf(code: string, is1904: boolean): NumberFormat | undefined {
  const [first] = code
    .slice(0, 255)
    .replace(/\\([- ])|"([- ])"/g, '$1$2')
    .split(';');
  if (/^0[0 -]+0$/.test(first)) return paddedFormat(first);

  // What is left after literal text, colours and locales are the letters that stand for something.
  const letters = first.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, '');
  const hasTime = /[hs]/i.test(letters);
  if (/[dy]/i.test(letters) || (/m/i.test(letters) && !hasTime && !/[[0#]/.test(letters)))
    return /[#?]/.test(letters) ? undefined : dateFormat(hasTime, is1904);
  return hasTime && !/[#?]|^0/.test(letters) ? timeFormat(letters.includes('[')) : undefined;
}
