import proj4 from 'proj4';
import { quote } from '../../../base/error.js';

const UTM =
  /^(?:UTM ?)?(?:zone )?(\d\d?) ?([C-HJ-NP-X]|north|south)[ ,;]+(?:E ?)?(\d{6,7}(?:[.,]\d+)?) ?m? ?E?[ ,;/]+(?:N ?)?(\d{1,8}(?:[.,]\d+)?) ?m? ?[NS]?$/i;

/** Of 8° each, from 80° south. The last has 12°. */
const BANDS = 'CDEFGHJKLMNPQRSTUVWX';

const converters = new Map<string, proj4.Converter>();

function unproject(zone: number, isSouth: boolean, point: number[]): number[] {
  const definition = `+proj=utm +zone=${zone}${isSouth ? ' +south' : ''} +datum=WGS84`;
  const converter = converters.get(definition) ?? proj4(definition, 'EPSG:4326');
  converters.set(definition, converter);
  return converter.forward(point);
}

/** A zone, a band or a hemisphere, an easting and a northing, on WGS 84. */
export function parseUtm(cell: string, doubt: (cause: string) => void): number[] | string {
  const [, zoneText, side = '', ...metres] = UTM.exec(cell) ?? [];
  const zone = Number(zoneText);
  const point = metres.map((text) => Number(text.replace(',', '.')));
  if (!(zone >= 1 && zone <= 60 && point[0] < 1e6 && point[1] <= 1e7))
    return `${quote(cell)} is not a UTM zone, easting and northing.`;

  const letter = side.toUpperCase();
  if (letter === 'N' || letter.length > 1) return unproject(zone, letter === 'SOUTH', point);

  const position = unproject(zone, letter < 'N', point);
  const beyond = position[1] - (8 * BANDS.indexOf(letter) - 80);
  const isInBand = beyond > -0.5 && beyond < (letter === 'X' ? 12.5 : 8.5);
  if (letter !== 'S')
    return isInBand ? position : `${quote(cell)} lies outside its band ${letter}.`;

  // S is a band in the north, and also short for south.
  if (!isInBand || /S$/i.test(cell)) return unproject(zone, true, point);
  doubt(
    `The S in ${quote(cell)} was read as the band from 32° to 40° north. If it means south, write "${zone} south".`,
  );
  return position;
}
