// What the test server answers besides files. A test describes its replies with `serve()`.
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';

const routes = new Map();

/** Returns true if the request was one of ours. */
export async function testRoutes(request, response) {
  const [, kind, id] = request.url.split(/[/?]/);

  if (kind === '_define') {
    routes.set(id, { replies: JSON.parse(await text(request)), log: [] });
    response.writeHead(204).end();
  } else if (kind === '_log') {
    response.writeHead(200).end(JSON.stringify(routes.get(id).log));
  } else if (kind === '_served') {
    await answer(routes.get(id), request, response);
  }
  return ['_define', '_log', '_served'].includes(kind);
}

async function answer({ replies, log }, request, response) {
  const {
    body,
    status = 200,
    headers = {},
    delay = 0,
    drop,
  } = replies[Math.min(log.length, replies.length - 1)];
  log.push({ url: request.url.split('/').slice(3).join('/'), headers: request.headers });
  await setTimeout(delay);

  let bytes = Buffer.from(body, 'base64');
  const range = status === 200 && /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '');
  if (range) {
    const end = Math.min(Number(range[2]), bytes.length - 1);
    response.setHeader('content-range', `bytes ${range[1]}-${end}/${bytes.length}`);
    bytes = bytes.subarray(Number(range[1]), end + 1);
  }

  response.writeHead(range ? 206 : status, {
    'cache-control': 'no-store',
    'content-length': bytes.length,
    ...headers,
  });
  if (drop) response.write(bytes.subarray(0, bytes.length >> 1), () => response.destroy());
  else response.end(bytes);
}
