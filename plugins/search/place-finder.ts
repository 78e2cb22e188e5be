// Searches the bundled countries, regions and towns, and reads typed coordinates.
import {
  loadPlaces,
  localeOf,
  runInSlices,
  translate,
  type Place,
  type PlaceKind,
} from '../../src/index.js';
import type { Credit, Suggestion } from './result.js';
import { TextIndex } from './text-index.js';

const GEONAMES: Credit = { text: 'GeoNames', href: 'https://www.geonames.org' };
const NATURAL_EARTH: Credit = { text: 'Natural Earth', href: 'https://www.naturalearthdata.com' };

interface Places {
  places: Place[];
  index: TextIndex;
  /** Why the regions or the towns are missing. */
  problem: unknown;
}

let loading: Promise<Places> | undefined;

const around = ({ region, country }: Place): Place[] =>
  [region, region?.region, country].filter((one) => one !== undefined);

async function load(): Promise<Places> {
  let problem: unknown;
  const orNone = (kind: PlaceKind): Promise<readonly Place[]> =>
    loadPlaces(kind).catch((error) => {
      problem = error;
      return [];
    });
  const [countries, regions, towns] = await Promise.all([
    loadPlaces('countries'),
    orNone('regions'),
    orNone('cities'),
  ]);

  // A region counts as a little less than its largest town, which mostly has its name.
  const weights = new Map<Place, number>(countries.map((one) => [one, 1e7 + one.population]));
  for (const town of towns) {
    weights.set(town, town.population);
    for (const region of [town.region, town.region?.region])
      if (region) weights.set(region, Math.max(weights.get(region) ?? 0, 0.9 * town.population));
  }
  const places = [...countries, ...regions, ...towns]
    .map((place) => ({ place, weight: weights.get(place) ?? 0 }))
    .sort((a, b) => b.weight - a.weight)
    .map(({ place }) => place);

  const index = new TextIndex((i) => [
    [...places[i].names, ...places[i].otherNames],
    around(places[i])
      .reverse()
      .flatMap(({ names, otherNames, codes }) => [
        ...codes.slice(0, 2),
        ...names.slice(0, 2),
        ...otherNames.slice(0, 5),
      ])
      .join(' '),
  ]);
  await runInSlices(index.catchUp(places.length));
  return { places, index, problem };
}

let isPartial = false;

/** Loads and indexes the places, once for all the search boxes of a page. What was missing is tried again. */
export function preparePlaces(): Promise<Places> {
  if (!loading || isPartial) {
    [loading, isPartial] = [load(), false];
    loading.then(
      ({ problem }) => (isPartial = Boolean(problem)),
      () => (loading = undefined),
    );
  }
  return loading;
}

export async function findPlaces(
  text: string,
  limit: number,
  element: Element,
  signal: AbortSignal,
): Promise<Suggestion[]> {
  const { places, index, problem } = await (loading ?? preparePlaces());
  const found = await runInSlices(index.search(text, limit), signal);
  if (problem && found.length === 0) throw problem;

  const locale = localeOf(element);
  const local = locale.startsWith('en')
    ? undefined
    : new Intl.DisplayNames(locale, { type: 'region', fallback: 'none' });
  const nameOf = (place: Place): string =>
    (!place.country && local?.of(place.codes[0])) || place.names[0];

  return found.map(({ index: i, grade }) => {
    const place = places[i];
    const { position, bbox, population, region, country } = place;
    const name = nameOf(place);
    const detail = [bbox ? undefined : region, country]
      .flatMap((one) => (one ? nameOf(one) : []))
      .join(', ');
    return {
      label: country ? `${name}, ${nameOf(country)}` : name,
      name,
      detail: bbox && country ? `${translate(element, 'Region')} · ${detail}` : detail,
      position: [...position],
      bbox: bbox && [...bbox],
      zoom: population > 1e6 ? 11 : 12,
      credit: bbox ? NATURAL_EARTH : GEONAMES,
      isExact: grade === 0,
      isGuess: grade > 2,
    };
  });
}

/** Whatever a spreadsheet's cell may hold: degrees in any notation, a map's link, a plus code or a grid reference. */
export async function findCoordinates(text: string): Promise<Suggestion[]> {
  const mayBeOne =
    /\d\D+\d.*\d|\d[,\s]+[-−]?\d|\w{8}\+\w\w/.test(text) &&
    (!/\p{L}{6}/u.test(text) || /^\w+:|\+/.test(text));
  if (!mayBeOne || text.length > 2000) return [];

  const { readGeo } = await import('../../src/formats/index.js');
  const cell = text.replaceAll('"', '""');
  const result = await readGeo(`name,coordinates\nx,"${cell}"`).catch(() => undefined);
  const geometry = !result?.placedBy && result?.data.features[0]?.geometry;
  if (!geometry || geometry.type !== 'Point') return [];

  const [lon, lat] = geometry.coordinates;
  const label = `${Number(lat.toFixed(6))}, ${Number(lon.toFixed(6))}`;
  return [{ label, name: label, detail: '', position: [lon, lat], zoom: 15, isExact: true }];
}
