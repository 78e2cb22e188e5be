import Papa from 'papaparse';
import { countLines, lineFinder } from '../lines.js';

/** Characters to parse at a time. */
const CHUNK = 2 ** 14;

export interface Rows {
  rows: string[][];
  /** The line on which a row starts. Rows must be asked for in order. */
  lineOf(row: number): number;
  /** The offset after the last row. */
  end: number;
}

function linesIn(row: string[]): number {
  return row.reduce((sum, cell) => sum + countLines(cell, 0, cell.length), 1);
}

/** Lines are counted only when a warning needs one. */
function numbered(rows: string[][], firstLine: () => number, end: number): Rows {
  let known: { row: number; line: number } | undefined;
  const lineOf = (row: number): number => {
    if (!known || row < known.row) known = { row: 0, line: firstLine() };
    for (; known.row < row; known.row++) known.line += linesIn(rows[known.row]);
    return known.line;
  };
  return { rows, lineOf, end };
}

/** The offset after `count` line ends. */
function after(text: string, start: number, count: number): number {
  let offset = start;
  for (let left = count; left > 0 && offset < text.length; left--)
    offset = text.indexOf('\n', offset) + 1 || text.length;
  return offset;
}

/** A line whose quotes are not CSV's. Those that wrap a whole cell still do; the rest are text. */
export function splitLoosely(line: string, delimiter: string): string[] {
  const cell = new RegExp(
    `[${delimiter}](?: *"((?:[^"]|"")*)" *(?=[${delimiter}]|$)|([^${delimiter}]*))`,
    'g',
  );
  const cells = [...`${delimiter}${line.replace(/[\r\n]+$/, '')}`.matchAll(cell)];
  return cells.map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain);
}

/** The rows of a text, a batch at a time. A stray quote costs its own line, not the rest of the file. */
export function* rowsOf(text: string, delimiter: string, firstSize = CHUNK): Generator<Rows> {
  // The last cell of a CRLF line keeps its return, which trimming takes off.
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const lineAt = lineFinder(text);
  let [start, size] = [0, firstSize];

  while (start < text.length) {
    const end = after(text, Math.min(text.length, start + size), 1);
    const isLast = end >= text.length;

    const chunk =
      isLast && !text.endsWith('\n') ? `${text.slice(start)}\n` : text.slice(start, end);
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(chunk, 0, true);

    const isUnclosed = isLast && meta.cursor < chunk.length;
    const faulty = errors[0]?.row ?? (isUnclosed ? data.length : undefined);
    let next = Math.min(text.length, start + meta.cursor);
    let rows = data;

    if (faulty !== undefined) {
      rows = data.slice(0, faulty);
      const from = after(
        text,
        start,
        rows.reduce((sum, row) => sum + linesIn(row), 0),
      );
      next = after(text, from, 1);
      rows.push(splitLoosely(text.slice(from, next), delimiter));
    }

    // Small batches after a fault keep a file full of them linear. A cell longer than one needs more.
    size = faulty !== undefined ? 256 : next === start ? size * 2 : Math.min(CHUNK, size * 2);
    const first = start;
    if (rows.length > 0) yield numbered(rows, () => lineAt(first), next);
    start = next;
  }
}
