import { expected } from '../../src/index.js';

/** One value, or `[zoom, value]` pairs with straight lines between them. */
export type ByZoom = number | [zoom: number, value: number][];

export interface CameraConfiguration {
  minZoom?: number;
  maxZoom?: number;
  /** `false` keeps the user from moving the map. */
  interactive?: boolean;
  /** Degrees a second. */
  spin?: number;
  pitch?: ByZoom;
  /** How far below the middle the centre shows, as a share of the map's height, from −0.45 to 0.45. */
  displacement?: ByZoom;
}

export function valueAt(curve: ByZoom, zoom: number): number {
  if (typeof curve === 'number') return curve;

  const next = curve.findIndex(([stop]) => stop > zoom);
  if (next <= 0) return curve[next === 0 ? 0 : curve.length - 1][1];
  const [[fromZoom, from], [toZoom, to]] = [curve[next - 1], curve[next]];
  return from + ((to - from) * (zoom - fromZoom)) / (toZoom - fromZoom);
}

function isCurve(curve: unknown, min: number, max: number): boolean {
  const isInRange = (value: unknown): boolean =>
    typeof value === 'number' && value >= min && value <= max;
  if (!Array.isArray(curve)) return curve === undefined || isInRange(curve);
  return (
    curve.length > 0 &&
    curve.every((stop, i) => isInRange(stop?.[1]) && stop[0] > (curve[i - 1]?.[0] ?? -Infinity))
  );
}

export function toConfigurations(value: unknown): Record<string, CameraConfiguration> {
  if (value?.constructor !== Object) expected('an object of configurations by name');

  for (const [name, given] of Object.entries(value)) {
    const { minZoom = 0, maxZoom = 24, spin = 0, pitch, displacement } = Object(given);
    if (!(minZoom >= 0 && minZoom <= maxZoom && maxZoom <= 24))
      expected(`"${name}" to have minZoom and maxZoom in order, from 0 to 24`);
    if (!Number.isFinite(spin)) expected(`the spin of "${name}" to be a number`);
    if (!isCurve(pitch, 0, 90))
      expected(
        `the pitch of "${name}" to be from 0 to 90, or [zoom, pitch] pairs with rising zooms`,
      );
    if (!isCurve(displacement, -0.45, 0.45))
      expected(
        `the displacement of "${name}" to be from -0.45 to 0.45, or pairs with rising zooms`,
      );
  }
  return Object(value);
}
