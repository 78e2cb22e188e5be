// Asks Photon, Nominatim or Pelias for addresses, within what each one's usage policy allows.
import { isPosition, type Box, type Position } from '../../src/geo/index.js';
import { GeoError, httpError, isSafeLink, localeOf, type PluginContext } from '../../src/index.js';
import type { Credit, Suggestion } from './result.js';

export const SERVICE_TYPES = ['photon', 'nominatim', 'pelias'] as const;
export type ServiceType = (typeof SERVICE_TYPES)[number];

const OSM: Credit = {
  text: '© OpenStreetMap contributors',
  href: 'https://www.openstreetmap.org/copyright',
};

const PATHS = { photon: '/api/', nominatim: '/search', pelias: '/v1/autocomplete' };

/** Milliseconds: of no typing before a service is asked, between two requests to Nominatim, and to wait for an answer. */
const [PAUSE, NOMINATIM_GAP, TIMEOUT] = [300, 1000, 10_000];

const [LIMIT, SHORTEST, MOST_KEPT] = [5, 3, 100];

/** When Nominatim may next be asked. Its limit is for the page, and not for each search box. */
let nominatimDue = 0;

const wait = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

function boxOf(numbers: unknown, order: number[]): Box | undefined {
  if (!Array.isArray(numbers) || numbers.length !== 4) return undefined;
  const [west, south, east, north] = order.map((index) => Number(numbers[index]));
  const isSound = isPosition([west, south]) && isPosition([east, north]) && south <= north;
  return isSound ? [west, south, east, north] : undefined;
}

function suggestionOf(
  parts: unknown[],
  position: Position,
  bbox: Box | undefined,
  credit: Credit,
): Suggestion[] {
  const [name, ...rest] = new Set(
    parts.filter((part) => typeof part === 'string' && part).map(String),
  );
  if (!name || !isPosition(position)) return [];
  const label = [name, ...rest].join(', ');
  return [{ label, name, detail: rest.join(', '), position, bbox, zoom: 16, credit }];
}

/** A house number alone is no name. */
const partsOf = (label: unknown): string[] =>
  String(label ?? '')
    .replace(/^(\d+\w?), /, '$1 ')
    .split(', ');

/** By its shape, since Nominatim can answer in GeoJSON too. */
function read(answer: unknown): Suggestion[] | undefined {
  if (Array.isArray(answer)) {
    return answer
      .map(Object)
      .flatMap(({ display_name, lon, lat, boundingbox }) =>
        suggestionOf(
          partsOf(display_name),
          [parseFloat(lon), parseFloat(lat)],
          boxOf(boundingbox, [2, 0, 3, 1]),
          OSM,
        ),
      );
  }

  const { features, geocoding } = Object(answer);
  const href = String(geocoding?.attribution ?? '');
  const credit =
    /^https?:/.test(href) && isSafeLink(href) ? { text: 'Pelias and its sources', href } : OSM;
  if (!Array.isArray(features)) return undefined;

  return features.map(Object).flatMap(({ geometry, properties, bbox }) => {
    const { label, display_name, name, street, housenumber, city, state, country, extent } =
      Object(properties);
    const road = [street, housenumber].filter(Boolean).join(' ');
    const parts =
      (label ?? display_name)
        ? partsOf(label ?? display_name)
        : [name, road, city ?? state, country];
    // Photon's extent is west, north, east, south.
    const box = boxOf(extent, [0, 3, 2, 1]) ?? boxOf(bbox, [0, 1, 2, 3]);
    return suggestionOf(parts, geometry?.coordinates, box, credit);
  });
}

export class Geocoder {
  readonly #context: PluginContext;
  readonly #service: string;
  readonly #type: ServiceType;
  readonly #answers = new Map<string, Suggestion[]>();

  /** An address that names Nominatim is one, whatever `type` says. */
  constructor(context: PluginContext, service: string, type: ServiceType | undefined) {
    this.#context = context;
    this.#service = service;
    this.#type = /nominatim/i.test(service)
      ? 'nominatim'
      : (type ?? (/pelias|\/v1\b|geocode\.earth/i.test(service) ? 'pelias' : 'photon'));
  }

  /** Whether it has yet to be asked for a text, and may only be on Enter. */
  awaitsEnter(text: string): boolean {
    return this.#type === 'nominatim' && !this.#answers.has(text);
  }

  async find(text: string, isEntered: boolean, signal: AbortSignal): Promise<Suggestion[]> {
    const known = this.#answers.get(text);
    if (known || (!isEntered && (this.#type === 'nominatim' || text.length < SHORTEST)))
      return known ?? [];

    if (!isEntered) await wait(PAUSE);
    while (this.#type === 'nominatim' && performance.now() < nominatimDue && !signal.aborted)
      await wait(nominatimDue - performance.now());
    signal.throwIfAborted();
    if (this.#type === 'nominatim') nominatimDue = performance.now() + NOMINATIM_GAP + 50;

    const url = this.#addressFor(text);
    const response = await this.#context.fetch(url, {
      signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT)]),
      kind: 'search',
      retries: 0,
    });
    if (!response.ok) throw httpError(url, response);

    const found = read(await response.json().catch(() => signal.throwIfAborted()))?.slice(0, LIMIT);
    if (!found) {
      const message = `${url.origin}${url.pathname} does not answer as ${this.#type} does. Check service and type.`;
      throw new GeoError('invalid-file', message);
    }
    if (this.#answers.size >= MOST_KEPT) this.#answers.clear();
    this.#answers.set(text, found);
    return found;
  }

  #addressFor(text: string): URL {
    const { element, camera } = this.#context;
    const url = new URL(this.#service, document.baseURI);
    if (url.pathname === '/') url.pathname = PATHS[this.#type];

    const [language] = localeOf(element).split('-');
    // The map's centre, to a kilometre, brings near places first.
    const [lon, lat] = camera.getView().center.map((degrees) => degrees.toFixed(2));
    const own = {
      photon: {
        q: text,
        limit: LIMIT,
        lat,
        lon,
        lang: /^(de|en|fr)$/.test(language) ? language : 'default',
      },
      nominatim: { q: text, limit: LIMIT, format: 'jsonv2', 'accept-language': language },
      pelias: { text, size: LIMIT, 'focus.point.lat': lat, 'focus.point.lon': lon, lang: language },
    }[this.#type];

    for (const [name, value] of Object.entries(own))
      if (value === text || !url.searchParams.has(name)) url.searchParams.set(name, String(value));
    return url;
  }
}
