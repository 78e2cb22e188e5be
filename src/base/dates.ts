// Dates as people and programs write them. A column is read in one way, which all its texts decide.

/** Gives the milliseconds since 1970 of a text, or NaN. A date with no zone counts as UTC. */
export type DateReader = (text: string) => number;

const NO_VALUE =
  /^(n\.?\/?a\.?|n\.?\/?d\.?|k\.? ?a\.?|nan|nat|null|nil|none|unknown|missing|no data|tb[acd]|\\N|[-–—−.?…]{1,3}|#(n\/a|nv|[a-z/0]+[!?]))$/i;

/** Whether a cell among numbers or dates says that there is none. Among words, NA is Namibia. */
export const isNoValue = (text: string): boolean => NO_VALUE.test(text);

const TIME =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)[.日일]?$/;

/** With points and a short year, the zeros tell a date from a version such as 1.2.10. */
const YEAR_LAST = /^(?=\d\d\.\d\d|.*[-/]|.*\d{4})(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/;
const DAY_AND_NAME =
  /^(?:\p{L}+\.?,? )?(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:de |of )?(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)(?: [гр]\.)?$/u;
const NAME_AND_DAY = /^(?:\p{L}+,? )?(\p{L}{3,})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})$/u;

const LANGUAGES = 'en de fr es it pt nl sv da pl cs tr id ru uk';
let months: Map<string, number> | undefined;

/** From 1 to 12, or NaN. */
function monthNamed(name: string): number {
  if (!months) {
    months = new Map([['sept', 9]]);
    for (const language of LANGUAGES.split(' ').reverse()) {
      for (const month of ['short', 'long'] as const) {
        const format = new Intl.DateTimeFormat(language, { day: 'numeric', month });
        for (let index = 0; index < 12; index++) {
          const parts = format.formatToParts(Date.UTC(2001, index, 15));
          const text = parts.find(({ type }) => type === 'month')?.value ?? '';
          months.set(text.toLowerCase().replace('.', ''), index + 1);
        }
      }
    }
  }
  return months.get(name.toLowerCase()) ?? NaN;
}

/** A year of two digits lies from 1950 to 2049. */
function dayOf(yearText: string, month: number, day: number): number {
  const year = Number(yearText);
  const century = yearText.length > 2 ? 0 : year < 50 ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + year, month - 1, day);
  return date.getUTCMonth() === month - 1 ? date.getTime() : NaN;
}

function readDay(text: string, isDayFirst: boolean): number {
  let match = YEAR_FIRST.exec(text);
  if (match) return dayOf(match[1], +match[2], +match[3]);

  if ((match = YEAR_LAST.exec(text))) {
    const [day, month] = isDayFirst ? [match[1], match[3]] : [match[3], match[1]];
    return dayOf(match[4], +month, +day);
  }
  if ((match = DAY_AND_NAME.exec(text))) return dayOf(match[3], monthNamed(match[2]), +match[1]);

  match = NAME_AND_DAY.exec(text);
  return match ? dayOf(match[3], monthNamed(match[1]), +match[2]) : NaN;
}

function read(text: string, isDayFirst: boolean): number {
  if (text.length > 64) return NaN;

  const time = TIME.exec(text);
  if (!time) return readDay(text, isDayFirst);

  const [, hours, minutes, seconds = '0', half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  const second = Number(seconds.replace(',', '.'));
  if (+hours > (half ? 12 : 24) || +minutes > 59 || second >= 61) return NaN;

  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  const zone = (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes);
  const sinceMidnight = Math.round(1000 * (60 * (60 * hour + +minutes - zone) + second));
  return readDay(text.slice(0, time.index), isDayFirst) + sinceMidnight;
}

const readDayFirst: DateReader = (text) => read(text, true);
const readMonthFirst: DateReader = (text) => read(text, false);

export interface DateReading {
  read: DateReader;
  /** A text that would be another date with its day and month swapped, if no text rules that out. */
  doubt?: string;
}

/** How a column with these texts is read, or `undefined` unless they are all dates. */
export function dateReadingOf(texts: readonly string[]): DateReading | undefined {
  const dates = texts.filter((text) => !isNoValue(text));
  const [first, second] = [readDayFirst, readMonthFirst].filter(
    (reader) => dates.length > 0 && dates.every((text) => !Number.isNaN(reader(text))),
  );
  if (!second) return first && { read: first };

  // No country writes the month first with points. With slashes, the United States does.
  const doubt = dates.find((text) => first(text) !== second(text));
  if (!doubt || /^\d+\./.test(doubt)) return { read: first };
  return { read: /^\d+\//.test(doubt) ? second : first, doubt };
}

/** The reader for a column of which these are texts, or `undefined` unless they are all dates. */
export function dateReaderFor(texts: readonly string[]): DateReader | undefined {
  return dateReadingOf(texts)?.read;
}
