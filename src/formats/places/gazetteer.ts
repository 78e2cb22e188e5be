// Finds the places that a name or a code can stand for. It never guesses at a misspelling.
import { inSteps, runInSlices, type Work } from '../../base/slices.js';
import { typosBetween } from '../../base/text.js';
import { loadPlaces, once, type Place, type PlaceKind } from './bundled.js';
import {
  bareKeyOf,
  keyOf,
  LONGEST_NAME,
  spelledOut,
  unorderedKeyOf,
  withoutFootnotes,
} from './keys.js';

/** How a text fits a place: as its own name or code, as another name, or with words moved or left out. */
export const [OWN, OTHER, LOOSE] = [0, 1, 2];

export interface Candidate {
  place: Place;
  fit: number;
}

/** `Intl` gives the countries' names in these too, where the browser has them. */
const LANGUAGES =
  'en es fr de pt it nl pl cs sk hu ro bg el sv da nb fi uk ru tr ar fa he hi bn th vi id zh zh-Hant ja ko hr sr sl lt lv et ca';

/** Names that could mean either of two countries, with the one that ISO or the OECD means first. */
const DOUBTFUL: Record<string, string[]> = {
  congo: ['CG', 'CD'],
  kongo: ['CG', 'CD'],
  korea: ['KR', 'KP'],
};

/** The codes of regions in the countries where people write their second half alone. */
const POSTAL = /^(?:US|CA|AU|BR|MX|IN|DE|CH|IT|NL|ZA)-([A-Z]{2,3})$/;

export class Gazetteer {
  readonly kind: PlaceKind | 'shapes';
  readonly places: Place[];

  readonly #byKey = new Map<string, Candidate[]>();
  readonly #byLooseKey = new Map<string, Candidate[]>();
  readonly #looseKeyOf: ((name: string) => string) | undefined;

  constructor(kind: Gazetteer['kind'], places: Place[]) {
    this.kind = kind;
    this.places = places;
    if (kind !== 'cities') this.#looseKeyOf = kind === 'countries' ? unorderedKeyOf : bareKeyOf;
  }

  *indexing(): Work<this> {
    yield* inSteps(this.places.length, (i) => this.#addPlace(this.places[i]), 64);
    if (this.kind !== 'countries') return this;

    for (const language of Intl.DisplayNames.supportedLocalesOf(LANGUAGES.split(' '))) {
      const names = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' });
      for (const place of this.places) this.#add(names.of(place.codes[0]) ?? '', place, OTHER);
      yield;
    }
    return this;
  }

  /** Every place that a text can stand for, the best fit first. */
  find(text: string): Candidate[] {
    if (text.length > LONGEST_NAME) return [];

    const name = withoutFootnotes(text.trim());
    const key = keyOf(name);
    const found = [...(this.#byKey.get(key) ?? [])];
    if (this.kind === 'countries' && Object.hasOwn(DOUBTFUL, key))
      return DOUBTFUL[key].map((code, i) => ({ ...this.find(code)[0], fit: i }));

    // "Georgia" is never "South Georgia", so the loose form only counts where nothing else does.
    const loose = found.length === 0 || this.kind === 'regions' ? this.#looseKeyOf?.(name) : '';
    for (const one of (loose && this.#byLooseKey.get(loose)) || [])
      if (!found.some(({ place }) => place === one.place)) found.push(one);

    if (found.length > 0 || this.kind !== 'countries') return found.sort((a, b) => a.fit - b.fit);

    // A remark in brackets says nothing new, unless it names another country.
    const [, head, remark] = /^(.+?)\s*\((.+)\)$/.exec(name) ?? [];
    if (!head || Object.hasOwn(DOUBTFUL, keyOf(head))) return [];
    const [outer, inner] = [this.find(head), this.find(remark)];
    const isPart = /\b(part|north|south|east|west|excl|rest)/i.test(remark);
    return isPart || inner.some(({ place }) => place !== outer[0]?.place) ? [] : outer;
  }

  /** Whether a name is one that people use for either of two countries. */
  isDoubtful(text: string): boolean {
    return this.kind === 'countries' && Object.hasOwn(DOUBTFUL, keyOf(text));
  }

  /** The places whose names are spelt most like a text. */
  *nearest(text: string, isPreferred: (place: Place) => boolean): Work<Place[]> {
    const wanted = keyOf(text.slice(0, LONGEST_NAME));
    const most = wanted.length < 4 ? 1 : 2;
    const scores = new Map<Place, number>();
    let seen = 0;

    for (const [key, candidates] of this.#byKey) {
      if (++seen % 512 === 0) yield;
      const isLonger = wanted.length > 4 && key.startsWith(wanted);
      const typos = isLonger ? most : typosBetween(key, wanted, most);
      for (const { place, fit } of typos <= most ? candidates : []) {
        const score = typos + fit / 4 - Number(isPreferred(place)) - place.population / 1e10;
        scores.set(place, Math.min(score, scores.get(place) ?? Infinity));
      }
    }
    return [...scores]
      .sort((a, b) => a[1] - b[1])
      .slice(0, 3)
      .map(([place]) => place);
  }

  #addPlace(place: Place): void {
    for (const name of place.names) this.#add(name, place, OWN);
    for (const name of place.otherNames) this.#add(name, place, OTHER);
    for (const code of place.codes) {
      put(this.#byKey, keyOf(code), place, OWN);
      const postal = this.kind === 'regions' && POSTAL.exec(code)?.[1];
      if (postal) put(this.#byKey, postal.toLowerCase(), place, OTHER);
    }
  }

  #add(name: string, place: Place, fit: number): void {
    const other = spelledOut(name);
    put(this.#byKey, keyOf(name), place, fit);
    if (other) put(this.#byKey, keyOf(other), place, fit);
    if (this.#looseKeyOf) put(this.#byLooseKey, this.#looseKeyOf(name), place, LOOSE);
  }
}

function put(index: Map<string, Candidate[]>, key: string, place: Place, fit: number): void {
  const known = index.get(key);
  if (!known) return void (key && index.set(key, [{ place, fit }]));

  // A place's names are added together, and a key that thousands of shapes share needs no search.
  const same = known.length < 8 ? known.find((one) => one.place === place) : known.at(-1);
  if (same?.place === place) same.fit = Math.min(same.fit, fit);
  else known.push({ place, fit });
}

export function loadGazetteer(kind: PlaceKind): Promise<Gazetteer> {
  return once(`gazetteer of ${kind}`, async () =>
    runInSlices(new Gazetteer(kind, await loadPlaces(kind)).indexing()),
  );
}

/** A place as a message names it. */
export function labelOf({ names, codes, region, country, bbox }: Place): string {
  const around = [bbox ? undefined : region, country].flatMap((place) => place?.names[0] ?? []);
  return [...new Set([names[0] ?? codes[0], ...around])].join(', ');
}
