import { quote } from '../base/error.js';
import type { ReadJob } from './job.js';

/** The column that an option names, in any case and with any spaces. -1 if there is none. */
export function columnNamed(headers: string[], name: string): number {
  const loose = (text: string): string =>
    text.normalize().trim().toLowerCase().replace(/\s+/g, ' ');
  const exact = headers.indexOf(name);
  return exact >= 0 ? exact : headers.findIndex((header) => loose(header) === loose(name));
}

/** Some names for a message, and never many. */
export function listOf(names: string[], most = 12): string {
  return `${names.slice(0, most).map(quote).join(', ')}${names.length > most ? ', …' : ''}`;
}

/** For a table that was to be placed by name, and names no place. */
export function refuseUnnamed(job: ReadJob, headers: string[]): never {
  const { places, placeColumn } = job.options;
  const where = placeColumn ? `the column ${quote(placeColumn)}` : `the columns ${listOf(headers)}`;
  const kinds = places?.trim() || 'countries, regions or cities';
  return job.fail(
    'no-places',
    `No ${kinds} were found in ${where}. Check places and place-column.`,
  );
}
