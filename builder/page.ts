// One HTML file with a map, its data and the code that it needs, and the way back from it to a project.
import { escaped, writeTag } from './code.js';
import { joinScript } from './join-script.mjs';
import { layoutOf, markupOf, safeJson, understoodFeed, type Tag } from './markup.js';
import {
  likeOf,
  NO_SETTINGS,
  PLAIN_DESIGN,
  VERSION,
  type Design,
  type Project,
} from './project.js';
import type { Reading } from './reading.js';

/** What the build says of its files. See scripts/builder.mjs. */
interface Library {
  frame: { start: string; end: string };
  style: string;
  /** By a tag or a need: the files that a page gets, and those that it gets if the preview took them. */
  parts: Record<string, [always: number[], ifUsed: number[]] | undefined>;
}

/** The build puts its digest here. */
declare const BUILD: string;

const OPENING = '<script type="application/json" id="map-builder">';

async function fetchText(name: string): Promise<string> {
  const url = new URL(`chunks/${BUILD}-${name}`, import.meta.url);
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.text();
  throw new Error(`${url} could not be fetched. Load this page again: your work is kept.`);
}

const tagsIn = (node: Tag | string): string[] =>
  typeof node === 'string' ? [] : [node.name, ...node.children.flatMap(tagsIn)];

function needsOf(layout: Tag, { basemap, search }: Design, { placedBy }: Reading): string[] {
  // The world also stands in for streets that cannot be reached.
  const ground = { none: 'projection', osm: 'world', world: 'world' }[basemap] ?? 'tiles';
  const places = search ? 'cities' : '';
  return [...tagsIn(layout), ground, places, placedBy?.kind ?? ''];
}

async function scriptFor({ frame, parts }: Library, needs: string[]): Promise<string> {
  const used: Set<number> = Reflect.get(globalThis, Symbol.for(`geo-map-elements.${BUILD}`)).has;
  const files = needs.flatMap((need) => {
    const [always = [], ifUsed = []] = parts[need] ?? [];
    return [...always, ...ifUsed.filter((file) => used.has(file))];
  });
  const texts = [...new Set(files)].map(async (file): Promise<[number, string]> => [
    file,
    (await fetchText(`${file}.js`)).slice('export default'.length),
  ]);
  return joinScript(frame, await Promise.all(texts));
}

export async function writePage(
  { source, settings }: Project,
  design: Design,
  reading: Reading,
): Promise<string> {
  const library: Library = JSON.parse(await fetchText('parts.json'));
  const layout = layoutOf(markupOf(design, reading, understoodFeed(reading), 'map'));
  const { sheet, placedBy } = reading;
  // A table comes along whole, so that its rows can still be corrected. Other sheets stay private.
  const saved = {
    version: VERSION,
    name: source.name.replace(/(\.\w+)?$/, sheet ? '.csv' : '.geojson'),
    table: sheet?.toCsv(),
    settings: sheet
      ? { ...settings, sheet: '' }
      : { places: placedBy?.kind, placeColumn: placedBy?.column },
    design,
  };
  const title = escaped(design.title);

  return `<!doctype html>
<html lang="${escaped(design.lang)}"${design.lang === 'ar' ? ' dir="rtl"' : ''}>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${title || 'Map'}</title>
<link rel="icon" href="data:,">
<style>
${library.style}:root { --map-height: ${Number(design.height)}px; }
</style>
${title && `<h1>${title}</h1>\n`}${writeTag(layout, 'tags')}
<noscript>This map needs JavaScript.</noscript>
${OPENING}${safeJson(saved)}</script>
<script>${await scriptFor(library, needsOf(layout, design, reading))}</script>
</html>
`;
}

function between(text: string, opening: string): string | undefined {
  const start = text.indexOf(opening) + opening.length;
  return start < opening.length ? undefined : text.slice(start, text.indexOf('</script>', start));
}

/** The project of a downloaded page, or nothing for any other file. None of the page runs. */
export async function projectIn(file: Blob): Promise<Project | undefined> {
  if (!/^\s*<!doctype html/i.test(await file.slice(0, 100).text())) return undefined;
  const text = await file.text();
  const json = between(text, OPENING);
  if (json === undefined) return undefined;

  let saved;
  try {
    saved = Object(JSON.parse(json));
  } catch {
    throw new Error('This page is damaged or cut off. Give the file that it was made from.');
  }
  if (saved.version !== VERSION)
    throw new Error('This page is from a newer builder. Open it in that one.');

  const name = String(saved.name);
  const blob = new Blob([
    saved.table ?? between(text, '<script type="application/geo+json">') ?? '',
  ]);
  return {
    source: { name, blob, address: name, isNew: true },
    settings: likeOf(NO_SETTINGS, saved.settings),
    design: likeOf(PLAIN_DESIGN, saved.design),
  };
}
