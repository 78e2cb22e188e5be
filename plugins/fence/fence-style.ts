// Fences as the data and the style of a described layer.
import type { Feature } from 'geojson';
import { Circle, EARTH_RADIUS } from '../../src/geo/index.js';
import { setting, type LayerStyle } from '../../src/index.js';
import type { FenceFeature } from './engine.js';
import { radiusOf } from './rules/fence.js';
import { DEGREE, RADIANS } from './shapes/segment.js';

export const STYLE_SETTINGS = {
  color: setting.color('#64748b'),
  occupiedColor: setting.color('#16a34a'),
  dwellingColor: setting.color('#7c3aed'),
  leftColor: setting.color('#ea8a0c'),
  fillOpacity: setting.number(0, 1, 0.25),
  width: setting.number(0, 1000, 2),
};

export interface FenceStyle {
  color: string;
  occupiedColor: string;
  dwellingColor: string;
  leftColor: string;
  fillOpacity: number;
  width: number;
}

/** The property with a corridor's width in pixels, when the world is 512 pixels wide. */
const WIDTH = 'geo-fence-width';

/** A fence as it is drawn: a circle becomes a polygon, and a corridor a wide line. */
export function drawnFence(fence: FenceFeature): Feature {
  const { geometry, properties } = fence;

  if (geometry.type === 'Point') {
    // No ring can describe a circle that holds both poles.
    const farPole = (90 + Math.abs(geometry.coordinates[1])) * DEGREE;
    const circle = new Circle(geometry.coordinates, Math.min(radiusOf(fence), farPole - 1));
    return { ...fence, geometry: circle.toGeoJSON(96).geometry };
  }
  if (geometry.type !== 'LineString') return fence;

  const line = geometry.coordinates;
  const latitude = line.reduce((sum, position) => sum + position[1], 0) / line.length;
  const parallel =
    2 * Math.PI * EARTH_RADIUS * Math.cos(Math.min(85, Math.abs(latitude)) * RADIANS);
  return {
    ...fence,
    properties: { ...properties, [WIDTH]: (2 * radiusOf(fence) * 512) / parallel },
  };
}

/** Style expressions know fewer ways to write a colour than CSS does. */
function toRgba(color: string): string {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!canvas) return color;

  canvas.fillStyle = color;
  canvas.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = canvas.getImageData(0, 0, 1, 1).data;
  return `rgba(${red}, ${green}, ${blue}, ${alpha / 255})`;
}

/** It reads the feature state `status`. */
export function fenceStyle(look: FenceStyle): LayerStyle {
  const color = [
    ...['match', ['coalesce', ['feature-state', 'status'], 'inactive']],
    ...['occupied', toRgba(look.occupiedColor)],
    ...['dwelling', toRgba(look.dwellingColor)],
    ...['left', toRgba(look.leftColor)],
    toRgba(look.color),
  ];
  const isArea = ['!', ['has', WIDTH]];
  const layout = { 'line-cap': 'round', 'line-join': 'round' };
  const growing = ['interpolate', ['exponential', 2], ['zoom']];

  return {
    layers: [
      {
        id: 'area',
        type: 'fill',
        filter: isArea,
        paint: { 'fill-color': color, 'fill-opacity': look.fillOpacity },
      },
      {
        id: 'corridor',
        type: 'line',
        filter: ['has', WIDTH],
        layout,
        paint: {
          'line-color': color,
          'line-opacity': look.fillOpacity,
          'line-width': [...growing, 0, ['get', WIDTH], 24, ['*', ['get', WIDTH], 2 ** 24]],
        },
      },
      {
        id: 'line',
        type: 'line',
        layout,
        paint: { 'line-color': color, 'line-width': look.width },
      },
    ],
  };
}
