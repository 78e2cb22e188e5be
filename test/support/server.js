// Files that a browser test puts on the real test server.

async function toBase64(body) {
  const isBytes = body instanceof Blob || body instanceof ArrayBuffer || ArrayBuffer.isView(body);
  const blob = new Blob([isBytes || typeof body === 'string' ? body : JSON.stringify(body)]);
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  await new Promise((resolve) => (reader.onload = resolve));
  return reader.result.split(',')[1] ?? '';
}

/**
 * Serves replies `{body, status, headers, delay, drop}` in turn under a new address; the last one
 * repeats. Any path may follow `url`. `foreignUrl` is the same on another origin, with no CORS
 * headers unless a reply has them. `requests()` gives `{url, headers}` for each request so far.
 */
export async function serve(...replies) {
  const id = crypto.randomUUID();
  const encoded = await Promise.all(
    replies.map(async (reply) => ({ ...reply, body: await toBase64(reply.body ?? '') })),
  );
  await fetch(`/_define/${id}`, { method: 'POST', body: JSON.stringify(encoded) });

  return {
    url: `${location.origin}/_served/${id}`,
    foreignUrl: `http://localhost:${location.port}/_served/${id}`,
    requests: async () => (await fetch(`/_log/${id}`)).json(),
  };
}

/** A PNG of one colour. */
export function plainImage(color, size = 256) {
  const canvas = new OffscreenCanvas(size, size);
  Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, size, size);
  return canvas.convertToBlob();
}
