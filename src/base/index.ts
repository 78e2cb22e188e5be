// For a plugin's logic that must run with no DOM. The main entry exports the same.
export { GuardedStream, type StreamOwner } from './guarded-stream.js';
