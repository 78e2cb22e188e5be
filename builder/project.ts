// What the editor has given and chosen. It is stored in the browser, and inside a downloaded page.

/** The version of both stored forms. */
export const VERSION = 1;

/** How the file is read. An empty one is worked out. The names are those of `readGeo`'s options. */
export const NO_SETTINGS = {
  sheet: '',
  latColumn: '',
  lonColumn: '',
  crs: '',
  placeColumn: '',
  places: '',
};
export type ReadSettings = typeof NO_SETTINGS;

export const PLAIN_DESIGN = {
  title: '',
  /** Shows countries and regions as points. */
  asPoints: false,
  color: '',
  colorBy: '',
  colors: '',
  sizeBy: '',
  labelBy: '',
  /** The column that heads a popup and a row of the list. */
  heading: '',
  popup: new Array<string>(),
  /** The text of a link to directions. */
  directions: '',
  legend: false,
  filters: new Array<string>(),
  list: false,
  search: false,
  profile: false,
  basemap: 'osm',
  lang: 'en',
  height: 400,
  /** Latitude, longitude and zoom. With none, the map frames its data. */
  view: new Array<number>(),
};
export type Design = typeof PLAIN_DESIGN;

export interface Source {
  name: string;
  blob: Blob;
  /** Where the editor's site has this file, or will. */
  address: string;
  /** Whether the editor has no such file yet: it was pasted, corrected, packed or taken from a page. */
  isNew: boolean;
  /** The encoding that its server gave. */
  charset?: string;
  /** What was amiss when a service was fetched. */
  warnings?: { message: string }[];
}

export interface Project {
  source: Source;
  settings: ReadSettings;
  /** Until the file has been read, there is none. */
  design?: Design;
}

/** The members of `given` that are of the same kind as those of `plain`, and else those of `plain`. */
export function likeOf<Shape extends object>(plain: Shape, given: unknown): Shape {
  const isPlain = (item: unknown): boolean => ['string', 'number'].includes(typeof item);
  const members = Object.entries(plain).map(([key, fallback]) => {
    const value: unknown = Object(given)[key];
    const isLike = Array.isArray(fallback)
      ? Array.isArray(value) && value.every(isPlain)
      : typeof value === typeof fallback;
    return [key, isLike ? value : fallback];
  });
  return Object.fromEntries(members);
}
