import { GeoError, translate } from '../../src/index.js';

export function contextLost(element: HTMLElement): GeoError {
  const text = 'The graphics card has stopped the 3D view, so the map is flat for now.';
  return new GeoError('webgl-lost', translate(element, text));
}
