// Reads the project's file, and says what is in it.
import type { Feature, Point } from 'geojson';
import { FeatureTable, readGeo, type FieldInfo } from '../entries/cdn/api.js';
import type { ReadResult, ReadWarning } from '../src/formats/types.js';
import type { Project } from './project.js';
import { Sheet } from './sheet.js';

export interface Reading {
  /** The features that have a place. */
  features: Feature[];
  fields: FieldInfo[];
  shape: 'points' | 'lines' | 'areas';
  format?: string;
  placedBy?: ReadResult['placedBy'];
  warnings: ReadWarning[];
  /** Why there are no features. */
  error?: string;
  sheetNames: string[];
  sheet?: Sheet;
  /** By line, the places that a name may have meant. */
  candidates: Map<number, string[]>;
}

/** Features that show which columns there are, and of what kind. */
const MOST_SAMPLED = 5000;

export function sampleOf(features: Feature[]): Feature[] {
  const stride = Math.ceil(features.length / MOST_SAMPLED);
  return features.filter((_, i) => i % stride === 0);
}

function fieldsOf(features: Feature[]): FieldInfo[] {
  const table = new FeatureTable();
  const geometry: Point = { type: 'Point', coordinates: [0, 0] };
  table.replace(
    sampleOf(features).map(({ properties }) => ({ type: 'Feature', geometry, properties })),
  );
  // A template cannot name a column with a brace in it, and a track's times belong to its points.
  return table
    .fields()
    .filter(({ name }) => name.trim() && !/[{}]|^coordinateProperties$/.test(name));
}

function shapeOf(features: Feature[]): Reading['shape'] {
  const types = [...new Set(features.map(({ geometry }) => geometry.type))].join();
  return types === 'Point' ? 'points' : /Polygon|Collection/.test(types) ? 'areas' : 'lines';
}

/** A published map would warn of them, and has no use for them. */
function dropRepeatedIds(features: Feature[]): void {
  const ids = new Set<string>();
  for (const feature of features) {
    if (ids.has(String(feature.id))) delete feature.id;
    else if (feature.id !== undefined) ids.add(String(feature.id));
  }
}

export async function read({ source, settings }: Project, signal: AbortSignal): Promise<Reading> {
  const reading: Reading = {
    features: [],
    fields: [],
    shape: 'points',
    warnings: [],
    sheetNames: [],
    candidates: new Map(),
  };
  try {
    const { data, ...rest } = await readGeo(source.blob, {
      ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value)),
      name: source.name,
      charset: source.charset,
      signal,
      onlooker: {
        layers: (names) => (reading.sheetNames = names),
        // Of JSON records, the reader lays out only a sample.
        table: (grid, headers) =>
          (reading.sheet = grid.origin === 'json' ? undefined : new Sheet(grid, headers)),
        candidates: (line, names) => reading.candidates.set(line, names),
      },
    });
    const features = data.features.filter(({ geometry }) => geometry);
    dropRepeatedIds(features);
    const cause = rest.warnings[0]?.message ?? '';
    const error =
      features.length > 0 ? undefined : `Nothing in ${source.name} has a place. ${cause}`;
    // A table may also be one file among several in an archive.
    const isTable = /^(csv|xlsx|ods|html|spreadsheetml)$/.test(rest.format);
    return {
      ...reading,
      ...rest,
      warnings: [...(source.warnings ?? []), ...rest.warnings],
      features,
      error,
      fields: fieldsOf(features),
      shape: shapeOf(features),
      sheet: isTable ? reading.sheet : undefined,
    };
  } catch (error) {
    signal.throwIfAborted();
    const message = error instanceof Error ? error.message : String(error);
    return { ...reading, error: message };
  }
}

const NOUNS = {
  points: ['place', 'places'],
  areas: ['area', 'areas'],
  countries: ['country', 'countries'],
  regions: ['region', 'regions'],
  cities: ['town', 'towns'],
  shapes: ['area', 'areas'],
};

const countOf = (count: number, [one, many]: string[]): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

/** Such as "3,376 places", or "1 line and 4 places". */
export function summaryOf({ features, shape, placedBy }: Reading): string {
  if (placedBy)
    return `${countOf(features.length, NOUNS[placedBy.kind])}, by the column “${placedBy.column}”`;
  if (shape === 'points') return countOf(features.length, NOUNS.points);

  const kinds: [RegExp, string[]][] = [
    [/Polygon/, NOUNS.areas],
    [/Line/, ['line', 'lines']],
    [/Point/, NOUNS.points],
    [/Collection/, ['group of shapes', 'groups of shapes']],
  ];
  const counts = kinds.flatMap(([type, noun]) => {
    const { length } = features.filter(({ geometry }) => type.test(geometry.type));
    return length > 0 ? countOf(length, noun) : [];
  });
  return new Intl.ListFormat('en-GB').format(counts);
}
