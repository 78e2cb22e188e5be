// A proj4 definition as two functions that give `null` where they have no answer.
import type Proj4 from 'proj4';
import { wrapLongitude, type Position } from '../../geo/position.js';

export interface Converter {
  fromLonLat(position: Position): [x: number, y: number] | null;
  toLonLat(point: readonly number[]): Position | null;
}

export const parameterOf = (definition: string, key: string): string | undefined =>
  new RegExp(`\\+${key}=(\\S+)`).exec(definition)?.[1];

function attempt(
  convert: (point: number[]) => number[],
  x: number,
  y: number,
): [number, number] | null {
  try {
    const point = convert([x, y]);
    return Number.isFinite(point[0]) && Number.isFinite(point[1]) ? [point[0], point[1]] : null;
  } catch {
    return null;
  }
}

/** It throws for a projection that proj4 does not have. `degrees` is the unit of a system in grads. */
export function converterOf(proj4: typeof Proj4, definition: string, degrees = 1): Converter {
  // proj4 obeys +axis only on request, and then also for the other system of the pair.
  const axis = parameterOf(definition, 'axis') ?? 'enu';
  const { forward, inverse } = proj4('EPSG:4326', definition.replace(/\+axis=\S+/, ''));
  const isSwapped = /^[ns]/.test(axis);
  const [east, north] = ['w', 's'].map((back) => (axis.includes(back) ? -degrees : degrees));

  return {
    fromLonLat(position) {
      const point = attempt(forward, position[0], position[1]);
      if (!point) return null;
      return isSwapped ? [point[1] / north, point[0] / east] : [point[0] / east, point[1] / north];
    },
    toLonLat(point) {
      const position = attempt(
        inverse,
        point[isSwapped ? 1 : 0] * east,
        point[isSwapped ? 0 : 1] * north,
      );
      if (!position || Math.abs(position[1]) > 90.000001) return null;
      return [wrapLongitude(position[0]), position[1]];
    },
  };
}
