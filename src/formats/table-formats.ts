// The formats of tables. Each is known here by its first bytes, and its reader loads when a file needs it.
import type { Format } from './registry.js';

export const TABLE_FORMATS: Format[] = [];
