// The forms in which names of places are compared.
import { foldText } from '../../base/text.js';

const SHORT_FORMS: Record<string, string> = {
  st: 'saint',
  ste: 'sainte',
  sankt: 'saint',
  mt: 'mount',
  ft: 'fort',
  rep: 'republic',
  dem: 'democratic',
  fed: 'federated',
  sts: 'states',
  is: 'islands',
  isl: 'islands',
};

const JOINING = /^(the|of|and)$/;

/** Words for a kind of region, which people write or leave out as they like. */
const GENERIC =
  /^(state|province|region|county|co|prefecture|governorate|oblast|krai|voivodeship|canton|department|district|territory|municipality|autonomous|estado|provincia|departamento|departement|regione|regiao|kanton|land|freistaat|wojewodztwo|kraj|fylke|lan|megye|ken|sheng|область|de|del|di|du)$/;

/** Longer texts name no place. */
export const LONGEST_NAME = 120;

function wordsOf(name: string): string[] {
  const words = foldText(name)
    .replace(/['’‘`ʻʼ]/g, '')
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return (words ?? []).map((word) => (Object.hasOwn(SHORT_FORMS, word) ? SHORT_FORMS[word] : word));
}

/** Without case, accents, spaces and punctuation. A code is without its leading zeros. */
export function keyOf(name: string): string {
  const digits = /^\s*0*(\d+)(\.0+)?\s*$/.exec(name);
  if (digits) return digits[1];

  const words = wordsOf(name);
  const kept = words.length > 1 ? words.filter((word) => !JOINING.test(word)) : words;
  // Only the space keeps the code 1-12 from being 11-2.
  return kept.join(' ').replace(/(?<!\d) | (?!\d)/g, '');
}

/** The same for any order of the words: "Korea, Rep." is the "Republic of Korea". */
export function unorderedKeyOf(name: string): string {
  return wordsOf(name)
    .filter((word) => !JOINING.test(word))
    .sort()
    .join('');
}

/** The same without words such as "province". */
export function bareKeyOf(name: string): string {
  return wordsOf(name)
    .filter((word) => !JOINING.test(word) && !GENERIC.test(word))
    .join('')
    .replace(/(?<=..)[県府都省市]$/, '');
}

/** "München" as "Muenchen", or `undefined` for a name that has no such letter. */
export function spelledOut(name: string): string | undefined {
  if (!/[äöüåø]/i.test(name)) return undefined;
  const pairs: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', å: 'aa', ø: 'oe' };
  return name.toLowerCase().replace(/[äöüåø]/g, (letter) => pairs[letter]);
}

/** A name without the marks of its footnotes. */
export const withoutFootnotes = (name: string): string =>
  name.replace(/(\s*(\[\w{1,6}\]|\([\d¹²³⁴⁵⁶⁷⁸⁹,]{1,5}\)|[¹²³⁴⁵⁶⁷⁸⁹]|\d\/))+$/u, '') || name;

/** Rows that sum up others, as statistical offices call them. */
const TOTALS = new RegExp(
  '^((grand|sub)?totals?|totale|totaal|summe|(ins)?gesamt|razem|всего|итого|合計|总计|average|mean|all(countries|states|regions)?|' +
    '(arab|rest)?world(total|average)?|wld|owidwrl|welt|monde|mundo|mondo|мир|世界|global|international|national|others?|unknown|' +
    'europeanunion.*|eu( ?2[578].*)?|euroarea.*|ea ?[12]\\d.*|oecd.*|asean|g7|g20|(low|lower|middle|upper|high).*income.*|' +
    '(subsaharan|(north|east|west)(ern)?|southern|middle|central)?africa(easternsouthern|westerncentral)?|subsaharanafrica.+|' +
    '((north|east|south|west|southeast)(ern)?|central)?(europe|asia)|(north(ern)?|south|central)america|americas|oceania|' +
    '(latinamerica|eastasia|europecentralasia|middleeast|centraleurope|leastdeveloped|heavilyindebted|fragile|ibrd|idab|idat|idao|idai).*|' +
    '.*(smallstates|demographicdividend)|notclassified)$',
);

export const isTotal = (name: string): boolean => TOTALS.test(keyOf(name));

const HINTS = {
  cities:
    /\b(city|cities|town|municipality|locality|stadt|ort|ville|commune|ciudad|municipio|cidade|citta|comune|stad|plaats|miasto|sehir)\b|город|市|도시|مدينة/,
  regions:
    /\b(states?|provinces?|regions?|prefecture|canton|kanton|bundesland|departe?ment|departamento|estado|provincia|provincie|regione|regiao|comunidad|wojewodztwo|oblast|county|uf|admin ?1)\b|област|регион|都道府県|省/,
  countries:
    /\b(country|countries|nation|economy|land|staat|pays|pais|paese|kraj|ulke|iso ?(a|alpha)? ?[23]?|m ?49|geo)\b|стран|国|國|국가|دولة|بلد/,
};

/** The kind of places that a header speaks of. */
export function hintOf(header: string): keyof typeof HINTS | undefined {
  const text = foldText(header.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).replaceAll(
    '_',
    ' ',
  );
  if (/member state|country.*region|region.*country/.test(text)) return 'countries';
  return (['cities', 'regions', 'countries'] as const).find((kind) => HINTS[kind].test(text));
}

export const isAddressHeader = (header: string): boolean =>
  /addr|adres|street|strasse|direccion|endereco|indirizzo|\brue\b|адрес|住所/.test(
    foldText(header),
  );
