// What the headers of a spreadsheet say about where its coordinates are.
import type { MeaningOfO } from './coordinates.js';

const words = (list: string): Set<string> => new Set(list.split(' '));

/** The surest names first. The last are also used for other things, such as a width and a length. */
const NAMES = {
  lat: [
    words(
      'lat latitude lattitude breitengrad latitud latitudine breedtegraad breddegrad leveysaste szerokosc sirka szelesseg enlem широта πλατος',
    ),
    words('y northing hochwert nordwert north nord noord'),
    words('breite breedte bredde leveys n'),
  ],
  lon: [
    words(
      'lon lng long longitude longtitude langengrad laengengrad longitud longitudine lengtegraad lengdegrad laengdegrad pituusaste długosc dlugosc delka hosszusag boylam долгота μηκος',
    ),
    words('x easting rechtswert ostwert east ost est oost'),
    words('lange laenge lengte lengde laengde pituus e'),
  ],
};

/** Words that add nothing to the name of an axis. */
const NOISE =
  /^(\d+|wgs|epsg|etrs|utm|lv|deg|degrees?|dd|dg|dms|dec|decimal|dezimal|grad|gps|geo|point|position|pos|coord.*|koord.*|geogra.*|geogr|zemepisna|foldrajzi|γεωγραφικο|in|m)$/;

const PAIR_NAMES =
  /coord|koord|wspołrz|souradn|координат|locat|local|posi|posiz|standort|ubica|lage|gps|geo|point|punkt|lat.*(lon|lng)|(lon|lng).*lat|^xy$/;

/** Lower case words with no accents, and without what stands in brackets. */
function wordsOf(header: string): string[] {
  const bare = header.slice(0, 200).replace(/\([^()]*\)|\[[^[\]]*\]/g, ' ');
  return (
    (/\p{L}/u.test(bare) ? bare : header.slice(0, 200))
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .replaceAll('æ', 'ae')
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** How surely a header names an axis: 0 is surest, and `Infinity` is not at all. */
export function rankOf(header: string, axis: 'lat' | 'lon'): number {
  const own = wordsOf(header)
    .map((word) => word.replace(/^(geo|gps)(?=l)|(?<=^[xy])[ck]oord.*/, ''))
    .filter((word) => !NOISE.test(word));
  const [sure] = NAMES[axis];
  const [other] = NAMES[axis === 'lat' ? 'lon' : 'lat'];
  if (own.some((word) => other.has(word))) return Infinity;

  // "store_lat" ranks just below "lat", and above "y".
  const tier = own.length === 1 ? NAMES[axis].findIndex((names) => names.has(own[0])) : -1;
  if (tier >= 0) return tier * 2;
  if (own.some((word) => sure.has(word))) return 1;

  const inBrackets = /[([]([^()[\]]+)[)\]]/.exec(header)?.[1] ?? '';
  return sure.has(inBrackets.toLowerCase()) ? 1 : Infinity;
}

/** The words of a header besides the axis: "start" for both "start_lat" and "start_lon". */
export function qualifierOf(header: string): string {
  return wordsOf(header)
    .filter((word) => !NAMES.lat[0].has(word) && !NAMES.lon[0].has(word))
    .join(' ');
}

export function namesPair(header: string): boolean {
  return PAIR_NAMES.test(header.toLowerCase().normalize('NFD').replace(/\p{M}/gu, ''));
}

/** People write the latitude first, unless the header says otherwise. */
export function isLongitudeFirst(header: string): boolean {
  return /(lon|lng).*lat|\bx\W*y\b|east.*north/i.test(header.slice(0, 200));
}

export function meaningOfO(header: string): MeaningOfO {
  const text = wordsOf(header).join(' ');
  if (/lae?nge|lengte|koord|standort/.test(text)) return 1;
  return /longitud(ine)?\b|coorden|coordonn|ubica/.test(text) ? -1 : 0;
}

/** The column that an option names, in any case and with any spaces. -1 if there is none. */
export function columnNamed(headers: string[], name: string): number {
  const loose = (text: string): string =>
    text.normalize().trim().toLowerCase().replace(/\s+/g, ' ');
  const exact = headers.indexOf(name);
  return exact >= 0 ? exact : headers.findIndex((header) => loose(header) === loose(name));
}
