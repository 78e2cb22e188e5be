// A file server on loopback, for the demo, the tests and the benchmarks.
import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.geojson': 'application/geo+json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.md': 'text/plain; charset=utf-8',
};

function sendFile(request, response, file, size) {
  const headers = {
    'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
    'cache-control': 'no-cache',
    'access-control-allow-origin': '*',
  };
  const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
  if (!range) {
    createReadStream(file).pipe(response.writeHead(200, { ...headers, 'content-length': size }));
    return;
  }

  const start = Number(range[1]);
  const end = Math.min(size - 1, Number(range[2] || Infinity));
  if (start > end) {
    response.writeHead(416, { 'content-range': `bytes */${size}` }).end();
    return;
  }
  const part = {
    'content-length': end - start + 1,
    'content-range': `bytes ${start}-${end}/${size}`,
  };
  createReadStream(file, { start, end }).pipe(response.writeHead(206, { ...headers, ...part }));
}

/**
 * Serves `folders`, a map from the start of a path to a folder. `handle(request, response)` sees
 * each request first, and returns true if it has answered.
 */
export async function startServer({ folders, port = 0, handle }) {
  const server = createServer(async (request, response) => {
    try {
      if (await handle?.(request, response)) return;

      const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
      for (const [start, folder] of Object.entries(folders)) {
        const file = join(folder, path.slice(start.length), path.endsWith('/') ? 'index.html' : '');
        const isInside = path.startsWith(start) && file.startsWith(join(folder, sep));
        const stats = isInside && statSync(file, { throwIfNoEntry: false });
        if (stats && stats.isFile()) return sendFile(request, response, file, stats.size);
      }
      response.writeHead(404).end('Not found');
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  });

  await new Promise((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', resolve),
  );
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
