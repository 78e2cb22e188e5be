// Bytes to text, in whichever encoding a file was saved.
import type { Work } from '../base/slices.js';
import { encodingOf, markedEncoding } from './encoding.js';
import type { ReadJob } from './job.js';

export { guessEncoding } from './encoding.js';

const CHUNK = 2 ** 20;

function decoderFor(encoding: string, job: ReadJob): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    return job.fail('unknown-encoding', `It is encoded as ${encoding}. Save it as UTF-8.`);
  }
}

/** Each stretch of the text, as `convert` gives it. */
function* decodeAs<Part>(
  bytes: Uint8Array,
  decoder: TextDecoder,
  convert: (text: string) => Part,
): Work<Part[]> {
  // Streaming also keeps Node from reading Windows-1252 as Latin-1, which has no euro sign.
  const parts: Part[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    parts.push(convert(decoder.decode(bytes.subarray(start, start + CHUNK), { stream: true })));
    yield;
  }
  return [...parts, convert(decoder.decode())];
}

/** Some parts as one array. Copying hundreds of megabytes at once would stall the page. */
function* joining(parts: Uint8Array[]): Work<Uint8Array> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
    yield;
  }
  return whole;
}

/** The text of some bytes, in whichever encoding they are. */
export async function decode(bytes: Uint8Array, job: ReadJob): Promise<string> {
  const decoder = decoderFor(await encodingOf(bytes, job), job);
  return (await job.run(decodeAs(bytes, decoder, String))).join('');
}

/** Whether the lines of a text end in a return alone, as on an old Mac. */
export function hasBareReturns(head: string): boolean {
  return (head.match(/\r(?![\r\n])/g)?.length ?? 0) > (head.match(/\n/g)?.length ?? 0);
}

/** Without a byte-order mark or a closing Ctrl-Z, and with line ends that have a line feed. */
export function tidy(text: string): string {
  const start = /^\ufeff*/.exec(text)?.[0].length ?? 0;
  const body = text.slice(start, text.endsWith('\x1a') ? -1 : undefined);
  return hasBareReturns(body.slice(0, 2 ** 16)) ? body.replace(/\r\n?/g, '\n') : body;
}

/** The texts that bytes were made from. Those need no decoding, whatever encoding they declare. */
const originals = new WeakMap<Uint8Array, string>();
const heads = new WeakMap<Uint8Array, string>();

/** Bytes from which a format is told. The comments before the root of XML can be long. */
const HEAD = 2 ** 18;

/** A text as UTF-8. */
export function* encode(text: string): Work<Uint8Array> {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];

  for (let start = 0, end; start < text.length; start = end) {
    end = start + CHUNK + (/[\ud800-\udbff]/.test(text[start + CHUNK - 1] ?? '') ? 1 : 0);
    chunks.push(encoder.encode(text.slice(start, end)));
    yield;
  }

  const bytes = yield* joining(chunks);
  originals.set(bytes, text);
  return bytes;
}

/** The whole text of a file, tidied. */
export async function textOfFile(bytes: Uint8Array, job: ReadJob): Promise<string> {
  return tidy(originals.get(bytes) ?? (await decode(bytes, job)));
}

/** A text file as UTF-8, for a reader that scans bytes. A file in UTF-8 is not copied. */
export async function utf8OfFile(bytes: Uint8Array, job: ReadJob): Promise<Uint8Array> {
  const encoding = originals.has(bytes) ? 'utf-8' : await encodingOf(bytes, job);
  if (encoding === 'utf-8') return bytes;

  const encoder = new TextEncoder();
  const parts = decodeAs(bytes, decoderFor(encoding, job), (text) => encoder.encode(text));
  return job.run(joining(await job.run(parts)));
}

/** The start of a file as text, from its first character that is no space. Only its ASCII can be trusted. */
export function headOf(bytes: Uint8Array): string {
  let head = heads.get(bytes);
  if (head === undefined) {
    const marked = markedEncoding(bytes) ?? '';
    const decoder = new TextDecoder(marked.startsWith('utf-16') ? marked : 'utf-8');
    head = tidy(decoder.decode(bytes.subarray(0, HEAD))).trimStart();
    heads.set(bytes, head);
  }
  return head;
}

/** Refuses a file whose encoding no browser reads, before it is taken for binary. */
export function checkEncoding(bytes: Uint8Array, job: ReadJob): void {
  if (markedEncoding(bytes) === 'utf-32') decoderFor('utf-32', job);
}
