export { GeoError } from '../geo/error.js';
export { readGeo, readPath } from './read.js';
export type {
  ReadFormat,
  ReadInput,
  ReadOptions,
  ReadResult,
  ReadWarning,
  WriteFormat,
} from './types.js';
export { writeGeo } from './write/write.js';
