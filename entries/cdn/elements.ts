/** The script of each tag. */
export const ELEMENTS: Record<string, () => Promise<unknown>> = {
  'geo-map': () => import('./basic.js'),
  'geo-tiles': () => import('./basic.js'),
  'geo-camera': () => import('../camera.js'),
  'geo-stop': () => import('../camera.js'),
  'geo-controls': () => import('../controls.js'),
  'geo-draw': () => import('../draw.js'),
  'geo-locate': () => import('../locate.js'),
  'geo-globe': () => import('../globe.js'),
  'geo-fence': () => import('../fence.js'),
  'geo-layer': () => import('../layer.js'),
  'geo-source': () => import('../layer.js'),
  'geo-license': () => import('../license.js'),
  'geo-marker': () => import('../marker.js'),
  'geo-markers': () => import('../markers.js'),
  'geo-offline': () => import('../offline.js'),
  'geo-popup': () => import('../popup.js'),
};
