// Features of GML and GeoRSS, which wait until their coordinate system and its order of axes are known.
import type { Feature } from 'geojson';
import { inSteps } from '../../base/slices.js';
import { samplesOf } from '../features.js';
import type { ReadJob } from '../job.js';

export interface Located {
  feature: Feature;
  srsName: string | undefined;
  line: number;
}

/** Each system is loaded and tested, so a file cannot have any number. */
const MOST_SYSTEMS = 200;

/** A URN or an address of the OGC promises EPSG's own order. A bare code has the easting first by custom. */
const HAS_EPSG_ORDER = /^(urn:|https?:\/\/www\.opengis\.net\/def\/).*EPSG/i;

/** Converts and adds features. Those of one system stay together. */
export async function addLocated(all: Located[], job: ReadJob): Promise<void> {
  const groups = new Map<string | undefined, Located[]>();
  const usual = all.find(({ srsName }) => srsName)?.srsName;
  for (const located of all) {
    const srsName = located.srsName ?? usual;
    (groups.get(srsName) ?? groups.set(srsName, []).get(srsName))?.push(located);
  }
  if (groups.size > MOST_SYSTEMS)
    job.fail('too-large', `It has more than the limit of ${MOST_SYSTEMS} coordinate systems.`);

  for (const [srsName, group] of groups) {
    const hasOwnOrder = HAS_EPSG_ORDER.test(srsName ?? '');
    const samples = samplesOf(group.map(({ feature }) => feature));
    await job.useCrs(srsName && plainNameOf(srsName), samples, hasOwnOrder);
    await job.run(inSteps(group.length, (i) => job.add(group[i].feature, () => group[i].line), 16));
  }
}

/** The spellings that only GML has: GML 2's address, a compound URN, and those of German cadastres. */
function plainNameOf(srsName: string): string {
  const zone = /^urn:adv:crs:ETRS89_UTM(\d\d)/.exec(srsName)?.[1];
  const first = /(?:^urn:ogc:def:crs,crs:EPSG:[\d.]*:|epsg\.xml#)(\d+)/.exec(srsName)?.[1];
  return zone ? `EPSG:258${zone}` : first ? `EPSG:${first}` : srsName;
}
