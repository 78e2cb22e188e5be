import { quote } from '../base/error.js';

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
