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

/** An `&` that starts no entity, outside the places where it may stand alone. */
const BARE_AMPERSAND = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|(&)(?!#?\w{1,32};)/g;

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

/** Hands over each element as it closes. One that `take` returns true for is dropped from its parent. */
export function* parseXml(text: string, job: ReadJob, take: (node: XmlNode) => boolean): Work {
  // A declaration must come first, but many files have a blank line before it.
  const lead = Math.max(0, text.search(/\S/));
  const linesBefore = countLines(text, 0, lead);
  const parser = new SaxesParser();
  let open: XmlNode | undefined;
  let depth = 0;
  let line = 0;

  parser.ENTITIES.nbsp = '\u00a0';
  parser.on('error', ({ message }) => {
    // The parser looks for the end of an entity until it fails somewhere else.
    for (const { 1: ampersand, index } of text
      .slice(0, lead + parser.position)
      .matchAll(BARE_AMPERSAND)) {
      if (ampersand)
        job.fail('invalid-xml', 'The XML is broken: write & as &amp;.', lineFinder(text)(index));
    }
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
    const start = lead + parser.position;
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

  parser.on('closetag', ({ isSelfClosing }) => {
    if (!open) return;
    if (!isSelfClosing) open.end = text.lastIndexOf('<', lead + parser.position - 1);
    if (!take(open)) open.parent?.children.push(open);
    open = open.parent;
    depth--;
  });

  for (let start = lead; start < text.length; start += CHUNK) {
    parser.write(text.slice(start, start + CHUNK));
    yield job.progress(start, text.length);
  }
  parser.close();
}
