// The position in a link to a web map, or in a geo: URI. No link is ever followed.
import { quote } from '../../../base/error.js';
import { parseAngle, parsePair } from '../coordinates.js';

const NUMBER = String.raw`(-?\d{1,3}(?:\.\d+)?)`;
const PAIR = String.raw`${NUMBER}(?: *[,~_] *|(?<=\.\d+) +)${NUMBER}(?![\d.]| *\p{L})`;
const pattern = (source: string): RegExp => new RegExp(source, 'iu');

/** A link may hold a marked place and the centre of the view. The patterns for the place come first. */
const PATTERNS = [
  // Of several places in one link of Google's, the last is the chosen one.
  `^.*!3d${NUMBER}!4d${NUMBER}`,
  `^(?=.*[?&]mlat=${NUMBER}).*[?&]mlon=${NUMBER}`,
  String.raw`[?&](?:q|query|daddr|destination|coordinate|marker|pt|to|sp|whatshere\[point\])=(?:loc: ?|ll\.|point\.)?${PAIR}`,
  `/(?:place|search|dir/)/${PAIR}`,
  `^geo:${PAIR}`,
  `^(?=.*[?&#]lat(?:itude)?=${NUMBER}).*[?&#](?:lon|lng|long|longitude)=${NUMBER}`,
  `[?&](?:ll|center|cp|map|viewpoint)=${PAIR}`,
  `/@${PAIR}`,
  String.raw`#(?:map=)?[\d.]+/${NUMBER}/${NUMBER}`,
  `[?&]sll=${PAIR}`,
].map(pattern);

/** These write the longitude first. */
const LONGITUDE_FIRST = /^[^?#]*\byandex\./i;

function decoded(link: string): string {
  const spaced = link.replaceAll('&amp;', '&').replaceAll('+', ' ');
  try {
    return decodeURIComponent(spaced);
  } catch {
    return spaced.replace(/%2C/gi, ',');
  }
}

export function parseMapLink(cell: string): number[] | string {
  const link = decoded(cell.slice(0, 2000));

  // Google names a dropped pin by its degrees, minutes and seconds.
  const pin = link.includes('!3d') ? '' : (/\/place\/([^/]+°[^/]+)/.exec(link)?.[1] ?? '');
  const [north, east] = parsePair(pin, (text) => parseAngle(text, 0)) ?? [];
  if (north?.axis === 'lat' && east?.axis === 'lon') return [east.value, north.value];

  for (const candidate of PATTERNS) {
    const match = candidate.exec(link);
    if (!match) continue;

    const pair = [Number(match[1]), Number(match[2])];
    return LONGITUDE_FIRST.test(link) ? pair : pair.reverse();
  }
  return `${quote(cell)} holds no position. Open a short link, and copy the full address.`;
}
