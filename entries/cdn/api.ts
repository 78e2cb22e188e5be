export * from '../index.js';
export * from './formats.js';
