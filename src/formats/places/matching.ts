// Decides which place each name stands for. The other names of its column have a say.
import { inSteps, type Work } from '../../base/slices.js';
import type { Place } from './bundled.js';
import { OWN, type Candidate, type Gazetteer } from './gazetteer.js';
import { isTotal } from './keys.js';

/** A name as some rows write it, with what else they say about where it is. */
export interface Mention {
  text: string;
  /** The cells of the columns of countries and of regions. */
  within: string[];
  rows: number[];
  /** Those that remain. With several and no `place`, it is ambiguous. */
  candidates: Candidate[];
  place?: Place;
  /** A place that it could as well have meant. */
  rival?: Place;
  /** Places of that name, which lie elsewhere than the row says. */
  elsewhere?: Place[];
  isTotal?: boolean;
}

/** A town is the one that is meant if it has so many times the people of the next of its name. */
const [FAR_LARGER, LARGER] = [10, 3];

const groupOf = ({ country, region }: Place): string => `${country?.codes[0]} ${Boolean(region)}`;

function bestFitting(candidates: Candidate[]): Candidate[] {
  const best = candidates.reduce((least, { fit }) => Math.min(least, fit), Infinity);
  return candidates.filter(({ fit }) => fit === best);
}

function tally<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

export class Matcher {
  readonly #gazetteer: Gazetteer;
  /** Of the countries and the regions that its places lie in. */
  readonly #wider: Gazetteer[];
  readonly #areas = new Map<string, Set<Place>>();

  constructor(gazetteer: Gazetteer, wider: Gazetteer[]) {
    this.#gazetteer = gazetteer;
    this.#wider = wider;
  }

  /** The places that a text can mean. It may say where, as "Portland, OR" does. */
  candidatesFor(text: string, within: string[] = []): Pick<Mention, 'candidates' | 'elsewhere'> {
    let named = this.#gazetteer.find(text);
    if (named.length === 0 && this.#wider.length > 0 && /[,(]/.test(text)) {
      const [head, ...rest] = text.split(/\s*[,()]\s*/).filter(Boolean);
      if (head && rest.every((part) => this.#areasNamed(part).size > 0))
        [named, within] = [this.#gazetteer.find(head), [...rest, ...within]];
    }

    const candidates = named.filter(({ place }) =>
      within.every((cell) => this.#mayLieIn(place, this.#areasNamed(cell))),
    );
    return {
      candidates,
      elsewhere: candidates.length > 0 ? undefined : named.map(({ place }) => place),
    };
  }

  *matching(mentions: Mention[]): Work {
    const look = (i: number): void => {
      const mention = mentions[i];
      Object.assign(mention, this.candidatesFor(mention.text, mention.within));
      // "World" is in no list, but "Asia" is a town and "EU" the code of a region.
      const isSure = this.#gazetteer.kind !== 'cities' && mention.candidates[0]?.fit === OWN;
      mention.isTotal = !isSure && isTotal(mention.text);
      if (mention.isTotal) mention.candidates = [];
    };
    yield* inSteps(mentions.length, look, 128);

    const named = mentions.filter(({ candidates }) => candidates.length > 0);
    if (this.#gazetteer.kind === 'cities') return yield* chooseTowns(named);
    if (this.#gazetteer.kind === 'regions') yield* keepToCountry(named);
    yield* this.#chooseAreas(named);
  }

  /** The best fit wins. Of two that fit alike, one that another name has taken is out. */
  *#chooseAreas(mentions: Mention[]): Work {
    const taken = new Set<Place>();
    const open: Mention[] = [];
    yield* inSteps(mentions.length, (i) => {
      const mention = mentions[i];
      const best = bestFitting(mention.candidates);
      if (best.length > 1 || this.#gazetteer.isDoubtful(mention.text)) open.push(mention);
      else taken.add((mention.place = best[0].place));
    });

    const choose = (i: number): void => {
      const mention = open[i];
      const free = mention.candidates.filter(({ place }) => !taken.has(place));
      const best = bestFitting(free);
      if (best.length !== 1) return;
      mention.place = best[0].place;
      if (this.#gazetteer.isDoubtful(mention.text)) mention.rival = free[1]?.place;
    };
    yield* inSteps(open.length, choose, 16);
  }

  #areasNamed(text: string): Set<Place> {
    let areas = this.#areas.get(text);
    if (!areas) {
      areas = new Set(this.#wider.flatMap((wider) => wider.find(text).map(({ place }) => place)));
      this.#areas.set(text, areas);
    }
    return areas;
  }

  /** A cell that names nothing known says nothing against a place. */
  #mayLieIn({ country, region }: Place, areas: Set<Place>): boolean {
    if (areas.size === 0 || [country, region, region?.region].some((one) => one && areas.has(one)))
      return true;
    // The country may have regions that are not bundled, of which one has a namesake abroad.
    return !region && [...areas].some((area) => area.country === country);
  }
}

/** Among the states of one country, a name that several countries have is that country's. */
function* keepToCountry(mentions: Mention[]): Work {
  const support = new Map<string, number>();
  const countries = new Map<Place | undefined, number>();
  yield* inSteps(mentions.length, (i) => {
    const places = mentions[i].candidates.map(({ place }) => place);
    for (const group of new Set(places.map(groupOf))) tally(support, group);
    for (const country of new Set(places.map((place) => place.country))) tally(countries, country);
  });

  // Of two levels that fit alike, as Madrid does, the first wins.
  const weightOf = ({ place }: Candidate): number =>
    (support.get(groupOf(place)) ?? 0) + (place.region ? 0 : 0.5 * Number(hasParts(place)));
  const parents = new Set(
    mentions.flatMap(({ candidates }) => candidates.map(({ place }) => place.region)),
  );
  const hasParts = (place: Place): boolean => parents.has(place);

  yield* inSteps(
    mentions.length,
    (i) => {
      const mention = mentions[i];
      const most = Math.max(...mention.candidates.map(weightOf));
      const likeliest = mention.candidates.filter((one) => weightOf(one) === most);
      const { country } = likeliest[0].place;
      const isAtHome = 2 * (countries.get(country) ?? 0) > mentions.length;
      if (isAtHome || mention.candidates.every(({ place }) => place.country === country))
        mention.candidates = likeliest;
      // With no country to go by, a region's second name counts as much as another's first.
      else mention.candidates = mention.candidates.map(({ place }) => ({ place, fit: OWN }));
    },
    256,
  );
}

/** The town that people mean when they say no more, if there is one. */
function foremost(towns: Place[]): Place | undefined {
  const [first, second] = towns;
  if (!second) return first;

  const isFamous = first.isCapital || first.population >= 1e6;
  return first.population >= (isFamous ? LARGER : FAR_LARGER) * second.population
    ? first
    : undefined;
}

function* chooseTowns(mentions: Mention[]): Work {
  // A name counts for the country of its largest town: most capitals have a namesake in America.
  const homes = new Map<Place | undefined, number>();
  yield* inSteps(mentions.length, (i) => {
    const { candidates } = mentions[i];
    candidates.sort((a, b) => b.place.population - a.place.population);
    tally(homes, candidates[0].place.country);
  });
  const [home, count = 0] = [...homes].sort((a, b) => b[1] - a[1])[0] ?? [];
  const share = count < 3 ? 0 : count / mentions.length;

  yield* inSteps(mentions.length, (i) => {
    const mention = mentions[i];
    const towns = mention.candidates.map(({ place }) => place);
    const atHome = share >= 0.6 ? towns.filter(({ country }) => country === home) : [];
    const [anywhere, near] = [foremost(towns), foremost(atHome)];
    if (!anywhere || atHome.length === 0 || anywhere.country === home)
      return void (mention.place = anywhere ?? near);

    // A famous town abroad, and a namesake in the country of the other rows.
    const isNearMeant = share >= 0.9 || atHome[0].population >= 1e5;
    mention.place = isNearMeant ? near : anywhere;
    mention.rival = isNearMeant ? anywhere : atHome[0];
  });
}
