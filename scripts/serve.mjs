// Serves the demo on PORT, or on 8000, or on any free port if that one is taken.
import { join } from 'node:path';
import { root } from './root.mjs';
import { startServer } from './static-server.mjs';

const options = {
  folders: Object.fromEntries(
    ['demo', 'dist', 'docs'].map((name) => [`/${name}/`, join(root, name)]),
  ),
  handle: (request, response) =>
    ['/', '/demo'].includes(request.url) && response.writeHead(302, { location: '/demo/' }).end(),
};

const { origin } = await startServer({ ...options, port: Number(process.env.PORT ?? 8000) }).catch(
  (error) => {
    if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
    return startServer(options);
  },
);
console.log(`The demo is at ${origin}/demo/`);
