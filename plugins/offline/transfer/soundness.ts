// Whether the bytes of a reply are the whole of what was asked for. Neither status nor type tells.

/** `raster` and `vector` for tiles, and else the kind of the request. */
type Content = string;

/** Bytes at the end of a file in which to look for its closing mark, since some are padded. */
const TAIL = 64;

const latin = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

export function isHtml(body: ArrayBuffer): boolean {
  const start = new TextDecoder().decode(body.slice(0, 512));
  return /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)*<(!doctype html|html|head|body|title|meta|script|h1|p|div)[\s>]/i.test(
    start,
  );
}

async function isImage(body: ArrayBuffer, type: string): Promise<boolean> {
  const bytes = new Uint8Array(body);
  const [start, end] = [latin(bytes.subarray(0, 12)), latin(bytes.subarray(-TAIL))];

  // A decoder shows what it has of a file that is cut short, so the common formats are read here.
  if (start.startsWith('\x89PNG')) return end.includes('IEND\xae\x42\x60\x82');
  if (start.startsWith('\xff\xd8\xff')) return end.includes('\xff\xd9');
  if (start.startsWith('GIF8')) return end.endsWith('\0;');
  if (start.startsWith('RIFF') && start.endsWith('WEBP'))
    return new DataView(body).getUint32(4, true) + 8 <= bytes.length;
  if (type.includes('svg')) return /<\/svg>|<svg[^>]*\/>/.test(end);

  return createImageBitmap(new Blob([body])).then(
    (bitmap) => (bitmap.close(), true),
    () => false,
  );
}

/** A vector tile is a row of layers, each with its length, and they must add up. */
async function isVectorTile(body: ArrayBuffer): Promise<boolean> {
  const bytes = new Uint8Array(body);
  if (bytes[0] === 0x1f) {
    const stream = new Blob([body]).stream().pipeThrough(new DecompressionStream('gzip'));
    return new Response(stream).arrayBuffer().then(isVectorTile, () => false);
  }

  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      if (at >= bytes.length) return NaN;
      const byte = bytes[at++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  };
  while (at < bytes.length) {
    // Field 3 is a layer, and those from 16 on are extensions.
    const tag = varint();
    const isKnown = tag === 0x1a || (tag >= 128 && (tag % 8 === 0 || tag % 8 === 2));
    const value = varint();
    if (!isKnown || Number.isNaN(value)) return false;
    if (tag % 8 === 2) at += value;
  }
  return at === bytes.length;
}

function isDocument(body: ArrayBuffer, isJsonOrXml: boolean): boolean {
  if (body.byteLength === 0 || isHtml(body)) return false;

  const text = new TextDecoder().decode(body).trim();
  const root = /^(?:<[?!][^>]*>\s*)*<([\w:]+)/.exec(text)?.[1];
  if (root) return text.includes(`</${root}`) || (!isJsonOrXml && text.endsWith('/>'));
  if (!isJsonOrXml && !text.startsWith('{')) return true;

  // A data file may have a JSON text on each line.
  return [text, text.slice(text.lastIndexOf('\n{') + 1)].some((json) => {
    try {
      return Boolean(JSON.parse(json));
    } catch {
      return false;
    }
  });
}

export async function isSound(content: Content, body: ArrayBuffer, type = ''): Promise<boolean> {
  if (content === 'raster' || content === 'image') return isImage(body, type);
  if (content === 'vector') return isVectorTile(body);
  return isDocument(body, content === 'style');
}

export const isArchiveHead = (body: ArrayBuffer): boolean =>
  body.byteLength >= 127 && latin(new Uint8Array(body, 0, 8)) === 'PMTiles\x03';
