import { quote } from '../base/error.js';

/** The first few names or numbers, for a message: `"a", "b" and 7 more`. */
export function listOf(items: readonly unknown[], most = 5): string {
  const shown = items.slice(0, most).map(quote).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}
