/** How many line ends lie between two offsets. */
export function countLines(text: string, from: number, to: number): number {
  const part = text.slice(from, to);
  let count = 0;
  for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++;
  return count;
}

/** A function from an offset to its line. Offsets that rise cost one pass over the text in all. */
export function lineFinder(text: string): (offset: number) => number {
  let known = { offset: 0, line: 1 };

  return (offset) => {
    if (offset < known.offset) known = { offset: 0, line: 1 };
    known = { offset, line: known.line + countLines(text, known.offset, offset) };
    return known.line;
  };
}

/** Each line with its number and the offset of its end. */
export function* linesOf(text: string): Generator<[line: string, number: number, end: number]> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end), number, end];
    start = end + 1;
  }
}

/** The first few of some lines, for a message. */
export function lineList(lines: number[]): string {
  const all = [...new Set(lines)];
  const shown = `${all.slice(0, 5).join(', ')}${all.length > 5 ? ', …' : ''}`;
  return `${all.length > 1 ? 'lines' : 'line'} ${shown}`;
}
