export { readGeo } from './read.js';
export type { ReadFormat, ReadOptions, ReadResult, ReadWarning } from './types.js';
