export * from '../../src/geo/index.js';
export * from '../../src/formats/index.js';
