// Which encoding a text file is in.
import { quote } from '../base/error.js';
import { runInSlices, type Work } from '../base/slices.js';
import type { ReadJob } from './job.js';

/** Bytes that are checked at a time, and by which damaged UTF-8 is told from a code page. */
const CHUNK = 2 ** 18;

/** The encoding that a byte-order mark or the pattern of zero bytes gives. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe))
    return 'utf-32';
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

/** What an XML declaration or an HTML `<meta>` says, or the escape that begins Japanese in 7 bits. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  if (head.includes('\x1b$B')) return 'iso-2022-jp';
  if (!/^\s*</.test(head)) return undefined;

  const inXml = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  return inXml ?? knownEncoding(/<meta[^>]*charset\s*=\s*["']?([\w-]+)/i.exec(head)?.[1]);
}

/** The standard name for a label, unless no decoder knows it. */
function knownEncoding(label: string | undefined): string | undefined {
  try {
    return label ? new TextDecoder(label.replace(/["']/g, '')).encoding : undefined;
  } catch {
    return undefined;
  }
}

function hasHighBit(words: Int32Array): boolean {
  let all = 0;
  for (let i = 0; i < words.length; i++) all |= words[i];
  return (all & 0x80808080) !== 0;
}

/** Looks at four bytes at a time, wherever they are aligned. */
function isAscii(bytes: Uint8Array): boolean {
  const isLow = (byte: number): boolean => byte < 128;
  if (bytes.length < 8) return bytes.every(isLow);

  const start = -bytes.byteOffset & 3;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + start, (bytes.length - start) >> 2);
  return !hasHighBit(words) && [...bytes.subarray(0, 3), ...bytes.subarray(-3)].every(isLow);
}

/** The start of the first chunk that is not UTF-8, or -1. */
function* firstFault(bytes: Uint8Array): Work<number> {
  const decoder = new TextDecoder('utf-8', { fatal: true });

  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + CHUNK;
    while (end < start + CHUNK + 3 && (bytes[end] & 0xc0) === 0x80) end++;

    const chunk = bytes.subarray(start, end);
    try {
      if (!isAscii(chunk)) decoder.decode(chunk);
    } catch {
      return start;
    }
    yield;
  }
  return -1;
}

/** A few stray bytes do not make UTF-8 a code page. */
function isMostlyUtf8(bytes: Uint8Array, fault: number): boolean {
  const text = new TextDecoder().decode(bytes.subarray(Math.max(0, fault - CHUNK), fault + CHUNK));
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  return count(/[\u0080-\ufffc]+/g) > count(/\ufffd+/g);
}

/**
 * The encoding of some bytes of text, as a label for `TextDecoder`. With a job, a doubt becomes a
 * warning. `western` says that a Western code page was declared, should they not be UTF-8.
 */
export async function guessEncoding(
  bytes: Uint8Array,
  job?: ReadJob,
  western = false,
): Promise<string> {
  const fault = await runInSlices(firstFault(bytes), job?.options.signal);
  if (fault < 0) return 'utf-8';

  if (isMostlyUtf8(bytes, fault)) {
    job?.warnings.add(
      'Some characters are not valid UTF-8, and show as \ufffd. Save the file as UTF-8.',
    );
    return 'utf-8';
  }
  if (western) return 'windows-1252';

  const { guessCodePage } = await import('./code-page.js');
  const { encoding, doubt } = guessCodePage(bytes.subarray(fault));
  if (doubt) {
    job?.warnings.add(
      `The text is not UTF-8, and was read as ${encoding}, so ${quote(doubt)} may be wrong. Save the file as UTF-8.`,
    );
  }
  return encoding;
}

/** By its byte-order mark, else by the reply's charset, else by its own word, else by its bytes. */
export async function encodingOf(bytes: Uint8Array, job: ReadJob): Promise<string> {
  const marked = markedEncoding(bytes);
  if (marked) return marked;

  // Servers and editors put these labels on any file, so the bytes have the last word.
  const isDefault = (label: string): boolean =>
    /^utf/i.test(label) || knownEncoding(label) === 'windows-1252';
  const charset = knownEncoding(job.options.charset);
  const labels = [charset, declaredEncoding(bytes)].filter((label) => label !== undefined);

  const chosen = charset?.startsWith('utf-16') ? charset : labels.find((l) => !isDefault(l));
  const western = labels.some((label) => !/^utf/i.test(label));
  return chosen ?? guessEncoding(bytes, job, western);
}
