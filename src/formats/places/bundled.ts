// The places that come with the library. scripts/places/pack.mjs writes the files that are read here.
import type { Geometry } from 'geojson';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { FILES } from '../../../generated/places/index.js';
import { GeoError } from '../../base/error.js';
import { inSteps, runInSlices } from '../../base/slices.js';
import type { Box } from '../../geo/box.js';
import type { Position } from '../../geo/position.js';

export type PlaceKind = 'countries' | 'regions' | 'cities';

export interface Place {
  /** The first is the one to show. */
  names: string[];
  /** Names in other languages, and older ones. */
  otherNames: string[];
  /** Of ISO 3166, with the usual one first. */
  codes: string[];
  /** Inside it. */
  position: Position;
  /** Around its main part. A town has none. */
  bbox?: Box;
  /** 0 where it is not known. */
  population: number;
  isCapital?: boolean;
  /** The region that a town lies in, or the larger one that a region is a part of. */
  region?: Place;
  country?: Place;
}

type CountryRow = [codes: string, names: string, others: string, Position, Box, thousands: number];
type RegionRow = [
  country: string,
  codes: string,
  names: string,
  others: string,
  Position,
  Box,
  parent: number,
];

/** Each but the names and the people is the difference from the town before. A capital's people are negative. */
type TownColumns = [
  names: string[],
  x: number[],
  y: number[],
  region: number[],
  thousands: number[],
];

const listed = (text: string): string[] => (text ? text.split('|') : []);
const loading = new Map<string, Promise<unknown>>();

/** Does some work once, unless it fails. */
export function once<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
  if (!loading.has(key)) {
    const work = load();
    loading.set(key, work);
    work.catch(() => loading.delete(key));
  }
  // The cast holds because a key always comes with the same work.
  return loading.get(key) as Promise<Value>;
}

async function read<Value>(name: string): Promise<Value> {
  const module = await FILES[name]().catch((cause) => {
    if (cause instanceof GeoError) throw cause;
    throw new GeoError('network', `The library's file of ${name} could not be loaded.`, { cause });
  });
  return JSON.parse(module.default);
}

async function readCountries(): Promise<Place[]> {
  return (await read<CountryRow[]>('countries')).map(
    ([codes, names, others, position, bbox, thousands]) => ({
      names: listed(names),
      otherNames: listed(others),
      codes: listed(codes),
      position,
      bbox,
      population: 1000 * thousands,
    }),
  );
}

const countriesByCode = async (): Promise<Map<string, Place>> =>
  new Map((await loadPlaces('countries')).map((place) => [place.codes[0], place]));

/** The first region of each file of outlines. */
let shardStarts: number[] = [];

async function readRegions(): Promise<Place[]> {
  const [{ starts, rows }, countries] = await Promise.all([
    read<{ starts: number[]; rows: RegionRow[] }>('regions'),
    countriesByCode(),
  ]);
  shardStarts = starts;

  const places: Place[] = [];
  for (const [country, codes, names, others, position, bbox, parent] of rows) {
    places.push({
      names: listed(names),
      otherNames: listed(others),
      codes: listed(codes),
      position,
      bbox,
      population: 0,
      region: places[parent],
      country: countries.get(country),
    });
  }
  return places;
}

async function readTowns(): Promise<Place[]> {
  const [file, countries, regions] = await Promise.all([
    read<[country: string, TownColumns][]>('cities'),
    countriesByCode(),
    loadPlaces('regions'),
  ]);

  const places: Place[] = [];
  let [x, y, region] = [0, 0, 0];
  const addCountry = (index: number): void => {
    const [code, [names, dx, dy, regionSteps, thousands]] = file[index];
    names.forEach((text, i) => {
      const [name, ...otherNames] = listed(text);
      places.push({
        names: [name],
        otherNames,
        codes: [],
        position: [(x += dx[i]) / 1000, (y += dy[i]) / 1000],
        population: 1000 * Math.abs(thousands[i]),
        isCapital: thousands[i] < 0,
        region: regions[(region += regionSteps[i])],
        country: countries.get(code),
      });
    });
  };
  await runInSlices(inSteps(file.length, addCountry, 4));
  return places;
}

const READERS = { countries: readCountries, regions: readRegions, cities: readTowns };

/** The bundled places of one kind. The list is shared, and must not be changed. */
export function loadPlaces(kind: PlaceKind): Promise<Place[]> {
  if (!Object.hasOwn(READERS, kind))
    throw new GeoError(
      'invalid-argument',
      `The kinds of places are ${Object.keys(READERS).join(', ')}.`,
    );
  return once(kind, READERS[kind]);
}

/** The outlines of some countries, or of some regions. */
export async function loadOutlines(kind: PlaceKind, wanted: Place[]): Promise<Geometry[]> {
  const [all, { feature }] = await Promise.all([loadPlaces(kind), import('topojson-client')]);
  const indexes = new Map(all.map((place, index) => [place, index]));
  const starts = kind === 'regions' ? shardStarts : [0];

  const sources = wanted.map((place) => {
    const index = indexes.get(place) ?? 0;
    const shard = starts.findLastIndex((start) => start <= index);
    const name = kind === 'regions' ? `region-shapes-${shard}` : 'country-shapes';
    return {
      file: once(name, () => read<Topology<{ areas: GeometryCollection }>>(name)),
      index: index - starts[shard],
    };
  });
  const files = await Promise.all(sources.map(({ file }) => file));

  const outlines: Geometry[] = [];
  const unfold = (i: number): void => {
    const area = feature(files[i], files[i].objects.areas.geometries[sources[i].index]);
    if ('geometry' in area) outlines[i] = area.geometry;
  };
  await runInSlices(inSteps(wanted.length, unfold, 4));
  return outlines;
}
