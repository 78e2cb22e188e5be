// Runs the TypeScript source in this very process, so that a signal to it reaches the server.
import './install.mjs';

const { register } = await import('tsx/esm/api');
register({ tsconfig: false });
await import('./src/main.ts');
