import { GeoError, quote } from '../base/error.js';
import type { View } from './view.js';

// Version 1 is `v1_zoom_lat_lon_bearing_pitch_check`, with `_roll` before the check if there is one.
// The check is a checksum of the rest, because
// a link that was cut short would otherwise still read as a view.
const VERSION = 1;

function checksum(text: string): string {
  let sum = 0;
  for (const character of text) sum = (sum * 31 + character.charCodeAt(0)) % 1291;
  return sum.toString(36).padStart(2, '0');
}

function round(value: number, digits: number): string {
  return value
    .toFixed(digits)
    .replace(/\.?0+$/, '')
    .replace(/^-0$/, '0');
}

export function writeView({ center, zoom, bearing, pitch, roll }: View): string {
  // Enough digits for a small fraction of a pixel, and never coarser than 11 cm.
  const digits = Math.max(6, Math.ceil(zoom * 0.302) + 2);
  const fields = [
    round(zoom, 4),
    round(center[1], digits),
    round(center[0], digits),
    round(bearing, 3),
    round(pitch, 3),
    ...(roll ? [round(roll, 3)] : []),
  ];
  const body = `v${VERSION}_${fields.join('_')}`;
  return `${body}_${checksum(body)}`;
}

export function readView(text: string): View {
  const refuse = (reason: string): never => {
    throw new GeoError('invalid-view', `${quote(text)} ${reason}.`);
  };

  const [version, ...fields] = String(text).trim().split('_', 12);
  if (!/^v\d+$/.test(version)) refuse('is not a saved view. Use the text that save() gave');
  if (Number(version.slice(1)) > VERSION)
    refuse('was saved by a newer release. Update the library');

  const check = fields.pop();
  const numbers = fields.map(Number);
  const [zoom, latitude, longitude, bearing, pitch, roll = 0] = numbers;
  const isWhole =
    [5, 6].includes(numbers.length) && check === checksum([version, ...fields].join('_'));
  if (!isWhole || !numbers.every(Number.isFinite) || Math.abs(latitude) > 90) {
    refuse('is a damaged saved view. Use the whole text that save() gave');
  }
  return { center: [longitude, latitude], zoom, bearing, pitch, roll };
}
