// Tells the author about the rows that were not placed, or not for sure.
import { quote } from '../../base/error.js';
import { listOf } from '../column-name.js';
import type { ReadJob } from '../job.js';
import type { Place } from './bundled.js';
import { labelOf, type Gazetteer } from './gazetteer.js';
import type { Mention } from './matching.js';

/** The line of the file on which a row starts, if it has lines. */
export type LineOf = (row: number) => number | undefined;

const NOUNS = {
  countries: 'country',
  regions: 'region',
  cities: 'town of over 15,000 people',
  shapes: 'shape',
};

/** Names for which similar ones are looked for. That reads the whole gazetteer. */
const MOST_SUGGESTED = 30;

const labelsOf = (places: Place[]): string =>
  [...new Set(places.map(labelOf))].slice(0, 4).join('; ') + (places.length > 4 ? '; …' : '');

export class Report {
  readonly #job: ReadJob;
  readonly #lineOf: LineOf;

  constructor(job: ReadJob, lineOf: LineOf) {
    this.#job = job;
    this.#lineOf = lineOf;
  }

  /** One warning for each name that has no place. */
  async unplaced(mentions: Mention[], gazetteer: Gazetteer): Promise<void> {
    const countries = new Set(mentions.map(({ place }) => place?.country));
    const noun = NOUNS[gazetteer.kind];
    let suggested = 0;

    for (const { text, within, rows, place, candidates, elsewhere, isTotal } of mentions) {
      if (place || isTotal) continue;
      await this.#job.pause();

      let meant = candidates.length > 0 ? candidates.map((one) => one.place) : (elsewhere ?? []);
      let cause = `${quote(text)} is no ${noun} that is known, and is not on the map.`;
      if (!text) {
        cause = 'The row names no place, and is not on the map.';
      } else if (candidates.length > 0) {
        const remedy = {
          countries: 'Write its full name or its code.',
          regions: 'Add a column of countries, or write its ISO code.',
          cities: 'Add a column of countries or regions.',
          shapes: 'Set place-column and place-key to codes that tell them apart.',
        }[gazetteer.kind];
        const choice =
          gazetteer.kind === 'shapes'
            ? `${candidates.length} shapes`
            : labelsOf(candidates.map((one) => one.place));
        cause = `${quote(text)} is ambiguous, and is not on the map. It could be ${choice}. ${remedy}`;
      } else if (elsewhere?.length) {
        const where = within.length > 0 ? `in ${within.join(', ')}` : 'there';
        cause = `${quote(text)} is no ${noun} that is known ${where}, and is not on the map. There is ${labelsOf(elsewhere)}.`;
      } else if (suggested++ < MOST_SUGGESTED) {
        meant = await this.#job.run(
          gazetteer.nearest(text, ({ country }) => countries.has(country)),
        );
        if (meant.length > 0) cause += ` The nearest names are ${labelsOf(meant)}.`;
      }
      this.#warn(rows, cause, meant);
    }
  }

  doubts(mentions: Mention[]): void {
    for (const { text, rows, place, rival } of mentions) {
      if (place && rival)
        this.#warn(
          rows,
          `${quote(text)} was taken for ${labelOf(place)}, and not ${labelOf(rival)}. Write it in full to settle that.`,
          [place, rival],
        );
    }
  }

  totals(mentions: Mention[]): void {
    const totals = mentions.filter(({ isTotal }) => isTotal);
    if (totals.length === 0) return;

    const names = listOf(
      totals.map(({ text }) => text),
      5,
    );
    const cause =
      totals.length > 1
        ? `${names} were left out: they are totals`
        : `${names} was left out: it is a total`;
    this.#job.warnings.add(`${cause}, not a place.`, this.#lineOf(totals[0].rows[0]));
  }

  /** Rows of one place hide each other. */
  stacks(rowsByPlace: Map<Place, number[]>, arePoints: boolean): void {
    const stacks = [...rowsByPlace].filter(([, rows]) => rows.length > 1);
    if (stacks.length === 0) return;

    const [place, rows] = stacks[0];
    const lines = rows.slice(0, 4).map((row) => this.#lineOf(row) ?? row + 1);
    const others = stacks.length > 1 ? `, and ${stacks.length - 1} more places have several` : '';
    const outcome = arePoints
      ? 'They are too many to draw as areas, and are points.'
      : 'Only the last one shows.';
    this.#job.warnings.addFirst(
      `${labelOf(place)} has ${rows.length} rows (${lines.join(', ')}${rows.length > 4 ? ', …' : ''})${others}. ${outcome} Keep one row for each place, or filter them.`,
    );
  }

  #warn(rows: number[], cause: string, meant: Place[]): void {
    const { warnings, options } = this.#job;
    const line = warnings.isFull ? undefined : this.#lineOf(rows[0]);
    if (line) options.onlooker?.candidates(line, [...new Set(meant.slice(0, 4).map(labelOf))]);
    const more = rows.length > 1 ? ` ${rows.length} rows have it.` : '';
    warnings.add(`${line ? '' : `Record ${rows[0] + 1}: `}${cause}${more}`, line);
  }
}
