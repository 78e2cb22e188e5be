import { geoJSON, map as createMap } from 'leaflet';
import { MarkerClusterGroup } from 'leaflet.markercluster';
import { addBox, nextFrame, timeLoad, VIEW } from './page.js';

export async function load(count) {
  const sheet = Object.assign(document.createElement('link'), {
    rel: 'stylesheet',
    href: '/node_modules/leaflet/dist/leaflet.css',
  });
  await new Promise((resolve) => (document.head.appendChild(sheet).onload = resolve));
  const map = createMap(addBox(), {
    center: VIEW.center.toReversed(),
    zoom: VIEW.zoom,
    maxZoom: 18,
  });
  await nextFrame();

  return timeLoad((data) => {
    const group = new MarkerClusterGroup({ maxClusterRadius: 60 });
    group.addLayers(geoJSON(data).getLayers());
    map.addLayer(group);
    return nextFrame();
  }, count);
}
