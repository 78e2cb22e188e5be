// The code page of a .dbf file.
import { quote } from '../../base/error.js';
import { guessEncoding } from '../decode.js';
import type { ReadJob } from '../job.js';
import { decodeUtf8, type Dbf, type Decode } from './dbf.js';
import { DOS_CODE_PAGES } from './dos-code-pages.js';

/** By language driver. 87 is left out: it means "whatever Windows uses", and many write it always. */
const LANGUAGES: [codePage: number, drivers: number[]][] = [
  [437, [1, 9, 11, 13, 15, 17, 21, 24, 25, 27]],
  [850, [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55]],
  [852, [31, 34, 35, 64, 100, 135]],
  [866, [38, 101]],
  [874, [80, 124]],
  [932, [19, 123]],
  [936, [77, 122]],
  [949, [78, 121]],
  [950, [79, 120]],
  [1250, [200]],
  [1251, [201]],
  [1252, [3, 88, 89]],
  [1253, [203]],
  [1254, [202]],
  [1255, [125]],
  [1256, [126]],
  [1257, [204]],
];

/** The code pages whose label is not `windows-` and the number. */
const LABELS = new Map([
  ['866', 'ibm866'],
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
  ['20866', 'koi8-r'],
  ['54936', 'gb18030'],
  ['65001', 'utf-8'],
]);

/** A .cpg file may say `1251`, `ANSI 1251`, `CP1251`, `88591` or a name. */
function labelOf(name: string): string {
  const part = /^(?:iso)?[-_ ]?(?:8859[-_ ]?|2859)(\d+)$/i.exec(name)?.[1];
  if (part) return `iso-8859-${part}`;

  const number = /^(?:ansi|oem|cp|ibm|ms|windows)?[-_ ]?(\d+)$/i.exec(name)?.[1];
  if (!number) return name.replace(/^utf.?8.*/i, 'utf-8');
  return (
    LABELS.get(number) ?? (DOS_CODE_PAGES.has(`cp${number}`) ? `cp${number}` : `windows-${number}`)
  );
}

function decoderFor(label: string): Decode | undefined {
  const high = DOS_CODE_PAGES.get(label);
  if (high)
    return (bytes) =>
      Array.from(bytes, (byte) => high[byte - 128] ?? String.fromCharCode(byte)).join('');

  try {
    // Streaming keeps Node from reading Windows-1252 as Latin-1. The flush drops a character that is cut.
    const decoder = new TextDecoder(label);
    return (bytes) => {
      const text = decoder.decode(bytes, { stream: true });
      decoder.decode();
      return text;
    };
  } catch {
    return undefined;
  }
}

/** By the .cpg file, else by the table's own word, else by its bytes. */
export async function decoderOf(dbf: Dbf, cpg: string, job: ReadJob): Promise<Decode> {
  const sample = await job.run(dbf.sample());

  // Text in a code page is hardly ever valid UTF-8, and converters leave old labels behind.
  const isUtf8 = !decodeUtf8(sample).includes('\ufffd');
  const driver = LANGUAGES.find(([, drivers]) => drivers.includes(dbf.language))?.[0];
  const named = labelOf(cpg || String(driver ?? ''));
  const declared = named === 'utf-8' ? undefined : decoderFor(named);
  if (declared && !(isUtf8 && sample.length > (cpg ? 24 : 0))) return declared;

  const encoding = await guessEncoding(sample, job);
  if (cpg && !isUtf8 && encoding !== 'utf-8')
    job.warnings.add(
      `The .cpg file says ${quote(cpg)}, but the text was read as ${encoding}. Correct that file.`,
    );
  return (encoding !== 'utf-8' && decoderFor(encoding)) || decodeUtf8;
}
