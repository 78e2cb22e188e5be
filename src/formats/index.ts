export { GeoError } from '../base/error.js';
export { addFormat, readGeo, readPath } from './read.js';
export type { Format, FormatResult } from './registry.js';
export type {
  ReadFormat,
  ReadInput,
  ReadOptions,
  ReadResult,
  ReadWarning,
  WriteFormat,
} from './types.js';
export { writeGeo } from './write/write.js';
