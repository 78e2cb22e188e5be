import type { Position } from 'geojson';
import type { Work } from '../base/slices.js';
import type { ReadJob } from './job.js';
import { linesOf } from './lines.js';
import { trackFeature } from './track.js';
import type { ReadFormat } from './types.js';

export const METRES_PER_SECOND_IN_A_KNOT = 1852 / 3600;

const DAY = 86_400_000;

/** A logger may put a time stamp before the sentence, and a receiver its binary messages. */
const SENTENCE = /\$([A-OQ-Z][A-Z](GGA|RMC|GLL|GNS|ZDA),[^*$]*)(?:\*(\w{0,2}))?/g;

interface Fix {
  /** Milliseconds since midnight, UTC. */
  clock: number;
  /** Midnight of its day, in milliseconds since 1970. */
  day?: number;
  position: Position;
  speed?: number;
  course?: number;
}

export function checksumOf(body: string): string {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return sum.toString(16).toUpperCase().padStart(2, '0');
}

function toNumber(field: string | undefined): number | undefined {
  return field && Number.isFinite(Number(field)) ? Number(field) : undefined;
}

function toClock(field = ''): number {
  const [, hours, minutes, seconds] =
    /^([01]\d|2[0-3])([0-5]\d)([0-6]\d(?:\.\d*)?)$/.exec(field) ?? [];
  return Math.round(((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}

/** `ddmmyy`, in the years from 1970 to 2069. */
function toDay(field = ''): number | undefined {
  const [day, month, year] = /^([0-3]\d)([01]\d)(\d\d)$/.exec(field)?.slice(1).map(Number) ?? [];
  return day && month ? Date.UTC(year + (year < 70 ? 2000 : 1900), month - 1, day) : undefined;
}

function toDegrees(
  field: string | undefined,
  side: string | undefined,
  sides: string,
  limit: number,
): number {
  const [, whole, minutes] = /^(\d{1,3})([0-5]\d(?:\.\d*)?)$/.exec(field ?? '') ?? [];
  const degrees = Number(whole) + Number(minutes) / 60;
  if (side?.length !== 1 || !sides.includes(side) || degrees > limit) return NaN;
  return side === sides[0] ? degrees : 0 - degrees;
}

/** `undefined` if the sentence says that there is no fix. */
function toFix(type: string, fields: string[]): Fix | undefined {
  const at = (start: number, time: string): Fix => ({
    clock: toClock(time),
    position: [
      toDegrees(fields[start + 2], fields[start + 3], 'EW', 180),
      toDegrees(fields[start], fields[start + 1], 'NS', 90),
    ],
  });

  if (type === 'GLL') return fields[6] === 'A' ? at(1, fields[5]) : undefined;
  if (type === 'RMC') {
    if (fields[2] !== 'A') return undefined;
    const knots = toNumber(fields[7]);
    const speed = knots && +(knots * METRES_PER_SECOND_IN_A_KNOT).toFixed(3);
    return { ...at(3, fields[1]), speed, course: toNumber(fields[8]), day: toDay(fields[9]) };
  }
  if (!(type === 'GGA' ? /^0?[1-9]$/ : /[A-MO-Z]/).test(fields[6] ?? '')) return undefined;

  const fix = at(2, fields[1]);
  const altitude = toNumber(fields[9]);
  if (altitude !== undefined) fix.position.push(altitude);
  return fix;
}

/** Gathers the sentences of each moment into one fix. */
class Fixes {
  readonly all: Fix[] = [];
  readonly #today = new Map<number, Fix>();
  #day: number | undefined;

  add(fix: Fix): void {
    const isPastMidnight = fix.clock < (this.all.at(-1)?.clock ?? 0) - DAY / 2;
    const isOtherDay = fix.day !== undefined && this.#day !== undefined && fix.day !== this.#day;
    const last = this.all.at(-1);
    if (isPastMidnight || isOtherDay) {
      this.#today.clear();
      if (last && last.day === undefined) this.#today.set(last.clock, last);
    }
    this.#day = fix.day ?? (isPastMidnight ? undefined : this.#day);

    const known = this.#today.get(fix.clock);
    if (!known) {
      this.#today.set(fix.clock, fix);
      this.all.push(fix);
      return;
    }
    if (fix.position.length > known.position.length) known.position = fix.position;
    known.day ??= fix.day;
    known.speed ??= fix.speed;
    known.course ??= fix.course;
  }

  /** A date that came in a sentence of its own. */
  date(clock: number, day: number): void {
    const fix = this.#today.get(clock);
    if (fix && Number.isFinite(day)) fix.day ??= day;
  }

  /** Gives each fix the day of its neighbour, counting midnights. With no date at all, it is 1970. */
  fillDays(): void {
    const { all } = this;
    const midnightBefore = (i: number): number =>
      all[i].clock < all[i - 1].clock - DAY / 2 ? DAY : 0;
    const first = Math.max(
      0,
      all.findIndex(({ day }) => day !== undefined),
    );

    all[first].day ??= 0;
    for (let i = first; i > 0; i--) all[i - 1].day = (all[i].day ?? 0) - midnightBefore(i);
    for (let i = first + 1; i < all.length; i++)
      all[i].day ??= (all[i - 1].day ?? 0) + midnightBefore(i);
  }
}

function* readSentences(text: string, job: ReadJob): Work {
  // Old receivers send no checksums at all. Beside sentences that have one, it means a cut line.
  const hasChecksums = /\*[\dA-F]{2}\s*$/im.test(text.slice(0, 2 ** 16));
  const fixes = new Fixes();

  for (const [line, number, end] of linesOf(text)) {
    if (number % 256 === 0) yield job.progress(end, text.length);

    for (const [, body, type, checksum] of line.trim().matchAll(SENTENCE)) {
      const fields = body.split(',');
      const skip = (cause: string): void => job.skip(`A ${type} sentence`, cause, number);

      if (hasChecksums && checksum?.toUpperCase() !== checksumOf(body)) {
        skip(
          checksum
            ? `Its checksum is ${checksum} and should be ${checksumOf(body)}.`
            : 'It is cut off.',
        );
      } else if (type === 'ZDA') {
        fixes.date(
          toClock(fields[1]),
          Date.parse(`${fields[4]}-${fields[3]}-${fields[2]}T00:00:00Z`),
        );
      } else {
        const fix = toFix(type, fields);
        if (fix?.position.some(Number.isNaN)) skip('Its position is not valid.');
        else if (Number.isNaN(fix?.clock)) skip('Its time is not valid.');
        else if (fix) fixes.add(fix);
      }
    }
  }

  if (fixes.all.length === 0)
    return job.warnings.add('The receiver never had a fix, so there is no position.');
  fixes.fillDays();

  const points = [];
  for (const { position, clock, day = 0, speed, course } of fixes.all) {
    const times = new Date(day + clock).toISOString();
    if (points.push({ position, values: { times, speeds: speed, courses: course } }) % 1024 === 0)
      yield;
  }
  job.batch.add(trackFeature([points], {}));
}

/** NMEA 0183, from any talker, as one track. */
export async function readNmea(text: string, job: ReadJob): Promise<ReadFormat> {
  await job.run(readSentences(text, job));
  return 'nmea';
}
