import GeoJSON from 'ol/format/GeoJSON.js';
import VectorLayer from 'ol/layer/Vector.js';
import OlMap from 'ol/Map.js';
import { fromLonLat } from 'ol/proj.js';
import Cluster from 'ol/source/Cluster.js';
import VectorSource from 'ol/source/Vector.js';
import { Icon, Style } from 'ol/style.js';
import View from 'ol/View.js';
import { addBox, iconUrl, inView, timeGesture, timeLoad, VIEW } from './page.js';

const drawn = (map) => new Promise((resolve) => map.once('rendercomplete', resolve));

async function mount() {
  const view = new View({ center: fromLonLat(VIEW.center), zoom: VIEW.zoom });
  const map = new OlMap({ target: addBox(), view, controls: [] });
  await drawn(map);
  return map;
}

function sourceOf(data) {
  const features = new GeoJSON().readFeatures(data, { featureProjection: 'EPSG:3857' });
  return new VectorSource({ features });
}

export async function load(count) {
  const map = await mount();
  return timeLoad((data) => {
    map.addLayer(
      new VectorLayer({ source: new Cluster({ distance: 60, source: sourceOf(data) }) }),
    );
    return drawn(map);
  }, count);
}

export async function icons(count) {
  const map = await mount();
  const img = Object.assign(new Image(), { src: iconUrl() });
  await img.decode();

  map.addLayer(
    new VectorLayer({
      source: sourceOf(inView(count)),
      style: new Style({ image: new Icon({ img }) }),
    }),
  );
  await drawn(map);
  return { pan: await timeGesture(map, 'pan', 40), zoom: await timeGesture(map, 'zoom', 20) };
}
