// XML as a stream. A DOM would need the whole file at once, has no line numbers, and is missing in
// Node and in workers.
import { SaxesParser } from 'saxes';
import { MAX_DEPTH } from '../../base/plain-data.js';
import type { Work } from '../../base/slices.js';
import type { ReadJob } from '../job.js';
import { countLines, lineFinder } from '../lines.js';

export interface XmlNode {
  /** Without its prefix. Producers disagree on namespaces, and the names alone are clear enough. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
  parent: XmlNode | undefined;
  /** Its own text, not trimmed. */
  text: string;
  line: number;
  /** The offsets of its content in the file. */
  start: number;
  end: number;
}

const CHUNK = 2 ** 16;

/** An `&` that starts no entity that we know. */
const LOOSE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|nbsp|#\d+|#x[\da-fA-F]+);)/;

/** The same, and the places where one may stand alone. */
const BARE_AMPERSAND = new RegExp(
  `<!\\[CDATA\\[[^]*?(?:\\]\\]>|$)|<!--[^]*?(?:-->|$)|${LOOSE_AMPERSAND.source}`,
  'g',
);

/** The offsets of the ampersands that should have been `&amp;`. */
function* bareAmpersands(text: string): Work<number[]> {
  const offsets: number[] = [];

  // Entities that a file defines are not expanded, and must not pass for text.
  if (!LOOSE_AMPERSAND.test(text) || text.slice(0, CHUNK).includes('<!ENTITY')) return offsets;
  for (const { 0: found, index } of text.matchAll(BARE_AMPERSAND)) {
    if (found === '&') offsets.push(index);
    yield;
  }
  return offsets;
}

export function childOf(node: XmlNode | undefined, name: string): XmlNode | undefined {
  return node?.children.find((child) => child.name === name);
}

export function childrenOf(node: XmlNode | undefined, name: string): XmlNode[] {
  return node?.children.filter((child) => child.name === name) ?? [];
}

/** The trimmed text at the end of a path of names, or `undefined` if there is none. */
export function textOf(node: XmlNode | undefined, ...path: string[]): string | undefined {
  return path.reduce(childOf, node)?.text.trim() || undefined;
}

/** A number with a decimal point or, as some producers write it, a comma. */
export function numberIn(text: string | undefined): number | undefined {
  const number = text?.trim() ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** A number, unless it has a leading zero or too many digits, which make it a code. */
export function typed(text: string): string | number {
  return /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text) ? Number(text) : text;
}

/**
 * Hands over each element as it closes. One that `take` returns true for is dropped from its parent.
 * With `mayBeCut`, the elements that are open at the end are closed: a device that loses power
 * leaves such a log.
 */
export function* parseXml(
  text: string,
  job: ReadJob,
  take: (node: XmlNode) => boolean,
  { mayBeCut = false } = {},
): Work {
  // A declaration must come first, but many files have a blank line before it.
  const lead = Math.max(0, text.search(/\S/));
  const linesBefore = countLines(text, 0, lead);
  const parser = new SaxesParser();
  let open: XmlNode | undefined;
  let depth = 0;
  let line = 0;

  // The parser counts what it is given, and each mended ampersand adds to that.
  let added = 0;
  const offset = (): number => lead + parser.position - added;

  parser.ENTITIES.nbsp = '\u00a0';
  parser.on('error', ({ message }) => {
    job.fail(
      'invalid-xml',
      `The XML is broken: ${message.replace(/^[\d:]+ |\.$/g, '')}.`,
      linesBefore + parser.line,
    );
  });

  const addText = (more: string): void => {
    if (open && (open.children.length === 0 || /\S/.test(more))) open.text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentagstart', () => (line = linesBefore + parser.line));

  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) job.fail('too-deep', `It nests more than ${MAX_DEPTH} deep.`, line);
    const start = offset();
    open = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      children: [],
      parent: open,
      text: '',
      line,
      start,
      end: start,
    };
  });

  const close = (node: XmlNode): void => {
    if (!take(node)) node.parent?.children.push(node);
    open = node.parent;
    depth--;
  };
  parser.on('closetag', ({ isSelfClosing }) => {
    if (!open) return;
    if (!isSelfClosing) open.end = text.lastIndexOf('<', offset() - 1);
    close(open);
  });

  const ampersands = yield* bareAmpersands(text);
  if (ampersands.length > 0) {
    const more = ampersands.length > 1 ? `, as were ${ampersands.length - 1} more` : '';
    job.warnings.add(
      `A bare & was read as text${more}. Write it as &amp;.`,
      lineFinder(text)(ampersands[0]),
    );
  }

  // What a cut leaves after the last whole tag may be anything, such as a block of zeros.
  const last = mayBeCut ? text.lastIndexOf('>') + 1 || text.length : text.length;
  for (let start = lead, next = 0; start < last;) {
    const end = Math.min(start + CHUNK, (ampersands[next] ?? Infinity) + 1, last);
    parser.write(text.slice(start, end));
    if (end === ampersands[next] + 1) {
      parser.write('amp;');
      added += 'amp;'.length;
      next++;
    }
    yield job.progress((start = end), text.length);
  }
  if (!mayBeCut || !open) return void parser.close();

  const lastLine = linesBefore + parser.line;
  while (open) close(open);
  if (job.batch.size === 0) job.fail('invalid-xml', 'It is cut off before any position.', lastLine);
  job.warnings.addFirst(
    `The file is cut off at line ${lastLine}. What comes before that is shown.`,
  );
}
