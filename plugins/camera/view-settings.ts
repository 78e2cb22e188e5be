// The attributes that `<geo-camera>` and `<geo-stop>` are written with.
import { Rectangle } from '../../src/geo/index.js';
import {
  expected,
  setting,
  type Box,
  type Padding,
  type Pixel,
  type Setting,
  type Size,
  type View,
} from '../../src/index.js';

type Length = number | `${number}%`;

export interface ViewAttributes {
  lat?: number;
  lon?: number;
  zoom?: number;
  bearing?: number;
  pitch?: number;
  roll?: number;
}

export const VIEW_SETTINGS = {
  lat: setting.number(-90, 90),
  lon: setting.number(-360, 360),
  zoom: setting.number(0, 24),
  bearing: setting.number(),
  pitch: setting.number(0, 180),
  roll: setting.number(),
};

export function viewOf(
  { lat, lon, zoom, bearing, pitch, roll }: ViewAttributes,
  now: View,
): Partial<View> {
  const center =
    (lat ?? lon) === undefined ? undefined : [lon ?? now.center[0], lat ?? now.center[1]];
  return { center, zoom, bearing, pitch, roll };
}

function toLengths(value: unknown, counts: number[], what: string): Length[] {
  const items = Array.isArray(value) ? value : (String(value).match(/[^\s,]+/g) ?? []);
  if (!counts.includes(items.length)) expected(what);

  return items.map((item): Length => {
    const [, digits, unit] = /^(\d+(?:\.\d+)?)(px|%)?$/.exec(String(item)) ?? expected(what);
    return unit === '%' ? `${Number(digits)}%` : Number(digits);
  });
}

/** One to four lengths, in the order of CSS. */
export const paddingSetting: Setting<Padding | undefined> = {
  parse(value) {
    if (value === '') return undefined;

    const { top: t = 0, right: r = 0, bottom: b = 0, left: l = 0 } = Object(value);
    const given = typeof value === 'object' && !Array.isArray(value) ? [t, r, b, l] : value;
    const [top, right = top, bottom = top, left = right] = toLengths(
      given,
      [1, 2, 3, 4],
      'one to four lengths, like "0 0 0 300" or "10%"',
    );
    return { top, right, bottom, left };
  },
};

export const placeSetting: Setting<Length[] | undefined> = {
  parse: (value) => (value === '' ? undefined : toLengths(value, [2], 'x and y, like "50% 75%"')),
};

export function pixelOf([x, y]: Length[], [width, height]: Size): Pixel {
  const toPixels = (length: Length, whole: number): number =>
    typeof length === 'number' ? length : (parseFloat(length) * whole) / 100;
  return [toPixels(x, width), toPixels(y, height)];
}

export const boundsSetting: Setting<Box | undefined> = {
  parse(value) {
    const numbers = setting
      .numbers(4, 'west, south, east and north, like "5.9 45.8 10.5 47.8"')
      .parse(Object(value).bbox ?? value);
    return numbers && new Rectangle([numbers[0], numbers[1], numbers[2], numbers[3]]).bbox;
  },
};
