// What the headers of a spreadsheet say about where its coordinates are.
import type { MeaningOfO } from './coordinates.js';

export type AxisName = 'lat' | 'lon';

/** Lower case, with no accents. */
const folded = (text: string): string =>
  text.toLowerCase().replaceAll('æ', 'ae').normalize('NFKD').replace(/\p{M}/gu, '').normalize();

const words = (list: string): Set<string> => new Set(folded(list).split(/\s+/));

/** The surest names first. The last are also used for other things, such as a width and a length. */
const NAMES = {
  lat: [
    words(`lat latitude lattitude breitengrad latitud latitudine latitudo breedtegraad breddegrad
      breddgrad leveysaste laiuskraad platuma szerokosc sirka szelesseg enlem enlik lintang vido широта
      шырата ендік πλατος განედი 緯度 纬度 北緯 北纬 南緯 南纬 위도 العرض عرض רוחב अक्षांश অক্ষাংশ ละติจูด`),
    words('y northing hochwert nordwert north nord noord norte'),
    words('breite breedte bredde leveys laius platums sirina ширина gjeresia n'),
  ],
  lon: [
    words(`lon lng long longitude longtitude langengrad laengengrad longitud longitudine longitudo
      lengtegraad lengdegrad laengdegrad langdgrad pituusaste pikkuskraad ilguma długosc dlugosc delka
      dlzka hosszusag boylam uzunluq bujur kinhdo долгота довгота даўгата бойлық μηκος გრძედი 経度 经度
      經度 東経 东经 東經 西経 西经 西經 경도 الطول طول אורך देशांतर देशान्तर रेखांश দ্রাঘিমাংশ ลองจิจูด`),
    words('x easting rechtswert ostwert east ost est oost este'),
    words(`lange laenge lengte lengde laengde pituus pikkus garums duzina duljina dolzina дължина
      дужина gjatesia e`),
  ],
};

/** Words that add nothing to the name of an axis. */
const NOISE =
  /^(\d+|wgs|epsg|etrs|utm|lv|deg|degrees?|d|dd|dg|dms|dec|decimal|dezimal|grad|gps|geo|point|position|pos|coord.*|koord.*|geogra.*|geogr|географ.*|координат.*|zemepisna|foldrajzi|γεωγραφικο|خط|קו|座標|坐标|좌표|in|m)$/;

/** Names of an axis that are found even where no space parts them from their neighbours. */
const RUN_TOGETHER =
  /latitude|longitude|(?<![经經])[緯纬]度|(?<![緯纬])[経经經]度|위도|경도|座標|坐标|좌표/g;
const WITH_UNIT = /\b(lat|long?|lng)(d|m|s|deg|min|sec|dd|dec|ns|ew|dir|ref)\b/;
const SHORT_NAMES = { lat: /^lat|lat$/, lon: /^(long?|lng)|(long?|lng)$/ };

const PAIR_NAMES =
  /coord|koord|wspołrz|souradn|координат|locat|local|posi|posiz|standort|ubica|lage|gps|geo|point|punkt|lat.*(lon|lng)|(lon|lng).*lat|^xy$|^loc$|[座坐][標标]|[緯纬]度|좌표|위경도|位置/;

/** Lower case words with no accents, those in brackets too. */
function allWordsOf(header: string): string[] {
  return (
    folded(header.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
      .replaceAll('_', ' ')
      .replace(/\b(vi|kinh) ?đo\b/, '$1do')
      .replace(RUN_TOGETHER, ' $& ')
      .replace(WITH_UNIT, '$1 $2')
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** The same without what stands in brackets. */
function wordsOf(header: string): string[] {
  const bare = header.slice(0, 200).replace(/\([^()]*\)|\[[^[\]]*\]/g, ' ');
  return allWordsOf(/\p{L}/u.test(bare) ? bare : header);
}

export interface AxisHeader {
  /** How surely the header names the axis. 0 is surest, and from `WEAK` on it may mean another thing. */
  rank: number;
  /** Its other words: "start" for both "start_lat" and "start_lon". */
  qualifier: string;
  /** Whether it counts only beside a header of the other axis with the same qualifier. */
  needsPartner?: boolean;
}

export const WEAK = 2;

/** `undefined` if a header does not name the axis. */
export function axisHeader(header: string, axis: AxisName): AxisHeader | undefined {
  const all = wordsOf(header);
  const own = all
    .map((word) => word.replace(/^(geo|gps)(?=l)|(?<=^[xy])[ck]oord.*/, ''))
    .filter((word) => !NOISE.test(word));
  const [sure, planar] = NAMES[axis];
  const [other] = NAMES[axis === 'lat' ? 'lon' : 'lat'];
  if (own.some((word) => other.has(word))) return undefined;

  const without = (names: Set<string>): string => all.filter((word) => !names.has(word)).join(' ');
  const qualifier = without(sure);

  // "store_lat" ranks just below "lat", and above "y".
  const tier = own.length === 1 ? NAMES[axis].findIndex((names) => names.has(own[0])) : -1;
  if (tier >= 0) return { rank: tier * WEAK, qualifier: without(NAMES[axis][tier]) };
  if (own.some((word) => sure.has(word))) return { rank: 1, qualifier };

  const inBrackets = /[([]([^()[\]]+)[)\]]/.exec(header.slice(0, 200))?.[1] ?? '';
  if (sure.has(folded(inBrackets))) return { rank: 1, qualifier };

  // The census has INTPTLAT and INTPTLONG.
  const stems = all.map((word) => word.replace(SHORT_NAMES[axis], '')).join(' ');
  if (stems !== all.join(' ')) return { rank: 1.25, qualifier: stems, needsPartner: true };

  const isPlanar = own.some((word) => /^[xy]$|ing$/.test(word) && planar.has(word));
  return isPlanar ? { rank: 4.5, qualifier: without(planar), needsPartner: true } : undefined;
}

/** Whether the name of a longitude is also a word for a length. */
export const mayBeLength = (header: string): boolean =>
  wordsOf(header).some((word) => /^(long|longitud|długosc|dlugosc|delka|الطول|طول)$/.test(word));

const WORDS_FOR = {
  minutes: /^(m|mm|mins?|minut.*|мин.*|分|분)$/,
  seconds: /^(s|ss|se[ck]s?|se[ckg][ou]nd.*|сек.*|秒|초)$/,
  maximum: /^max/,
  hemisphere: /^(hem|hemi.*|halbkugel|ns|ew|we|sn|eo)$/,
  north: /^(n|north|nord|norte|utara|lu|с)$/,
  south: /^(s|south|sud|sued|sur|sul|zuid|selatan|ls|ю|южная|南緯|南纬)$/,
  east: /^(e|east|ost|este?|leste|timur|bt|в)$/,
  west: /^(w|west|oeste|ouest|ovest|barat|bb|з|западная|西経|西经|西經)$/,
  eastOrWest: /^o$/,
  signed: /^(neg.*|minus)$/,
};

/** Whether a header, or a cell, has a word for something. */
export function mentions(header: string, what: keyof typeof WORDS_FOR): boolean {
  if (what === 'minutes' && /['′](?!['′\p{L}])/u.test(header)) return true;
  if (what === 'seconds' && /["″]/.test(header)) return true;
  return allWordsOf(header).some((word) => WORDS_FOR[what].test(word));
}

export const namesPair = (header: string): boolean => PAIR_NAMES.test(folded(header.slice(0, 200)));

/** The axis that the header of a pair puts first, if it says. */
export function firstAxisOf(header: string): AxisName | undefined {
  const text = folded(header.slice(0, 200));
  if (/(lon|lng).*lat|\bx\W*y\b|east.*north|[経经經].*[緯纬]|경도.*위도/.test(text)) return 'lon';
  return /lat.*(lon|lng)|\by\W*x\b|north.*east|geo_point_2d/.test(text) ? 'lat' : undefined;
}

export function meaningOfO(header: string): MeaningOfO {
  const text = wordsOf(header).join(' ');
  if (/lae?nge|lengte|koord|standort/.test(text)) return 1;
  return /longitud(ine)?\b|coorden|coordonn|ubica/.test(text) ? -1 : 0;
}
