// Bytes to text, in whichever encoding a file was saved.
import { quote } from '../base/error.js';
import type { Work } from '../base/slices.js';
import { joined } from './bytes.js';
import type { ReadJob } from './job.js';

const CHUNK = 2 ** 20;

/** What another code page looks like in Windows-1252: runs of accents, or symbols inside words. */
const NOT_WESTERN = /[^\s -~]{4,20}|[a-z][£¥±³¶¹¼¾¿][a-z]/;

/** The encoding that a byte-order mark, the pattern of zero bytes or an XML declaration gives. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe))
    return 'utf-32';
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';

  // Editors save in another encoding and leave the declaration. These three are told by content.
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  return /^(utf|iso-8859-1$|windows-1252|us-ascii)/i.test(declared ?? 'utf') ? undefined : declared;
}

function* decodeAs(bytes: Uint8Array, encoding: string, job: ReadJob): Work<string[]> {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    return job.fail('unknown-encoding', `It is encoded as ${encoding}. Save it as UTF-8.`);
  }

  // Streaming also keeps Node from reading Windows-1252 as Latin-1, which has no euro sign.
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    parts.push(decoder.decode(bytes.subarray(start, start + CHUNK), { stream: true }));
    yield;
  }
  return [...parts, decoder.decode()];
}

/** UTF-8, UTF-16, an encoding that XML declares, and otherwise Windows-1252. */
export function* decode(bytes: Uint8Array, job: ReadJob): Work<string> {
  const marked = markedEncoding(bytes);
  const parts = yield* decodeAs(bytes, marked ?? 'utf-8', job);

  const first = parts.find((part) => part.includes('\ufffd'));
  if (marked || !first) return parts.join('');

  // A few stray bytes, or marks left by an earlier conversion, do not make UTF-8 a code page.
  const damaged = first.match(/\ufffd/g)?.length ?? 0;
  const whole = first.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  const hasOwnMark = bytes.some(
    (byte, i) => byte === 0xef && bytes[i + 1] === 0xbf && bytes[i + 2] === 0xbd,
  );
  if (hasOwnMark) return parts.join('');
  if (whole <= damaged) {
    const western = yield* decodeAs(bytes, 'windows-1252', job);
    const odd = NOT_WESTERN.exec(western[parts.indexOf(first)] ?? '')?.[0];
    if (odd)
      job.warnings.add(
        `Text such as ${quote(odd)} seems not to be Windows-1252. Save the file as UTF-8.`,
      );
    return western.join('');
  }

  job.warnings.add(
    'Some characters are not valid UTF-8, and show as \ufffd. Save the file as UTF-8.',
  );
  return parts.join('');
}

/** Without a byte-order mark or a closing Ctrl-Z, and with line ends that have a line feed. */
export function tidy(text: string): string {
  const start = /^\ufeff*/.exec(text)?.[0].length ?? 0;
  const body = text.slice(start, text.endsWith('\x1a') ? -1 : undefined);

  const head = body.slice(0, 2 ** 16);
  const hasBareReturns =
    (head.match(/\r(?![\r\n])/g)?.length ?? 0) > (head.match(/\n/g)?.length ?? 0);
  return hasBareReturns ? body.replace(/\r\n?/g, '\n') : body;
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

  const bytes = joined(chunks);
  originals.set(bytes, text);
  return bytes;
}

/** The whole text of a file, tidied. */
export function* textOfFile(bytes: Uint8Array, job: ReadJob): Work<string> {
  return tidy(originals.get(bytes) ?? (yield* decode(bytes, job)));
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
  if (markedEncoding(bytes) === 'utf-32') decodeAs(bytes, 'utf-32', job).next();
}
