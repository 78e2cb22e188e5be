// The OpenLayers classes that a plugin with no build step can use, from the map's own copy.
export { default as Feature } from 'ol/Feature.js';
export { default as GeoJSON } from 'ol/format/GeoJSON.js';
export {
  Circle as CircleGeometry,
  LineString,
  MultiLineString,
  MultiPoint,
  MultiPolygon,
  Point,
  Polygon,
} from 'ol/geom.js';
export { default as Graticule } from 'ol/layer/Graticule.js';
export { default as LayerGroup } from 'ol/layer/Group.js';
export { default as ImageLayer } from 'ol/layer/Image.js';
export { default as Layer } from 'ol/layer/Layer.js';
export { default as TileLayer } from 'ol/layer/Tile.js';
export { default as VectorLayer } from 'ol/layer/Vector.js';
export { fromLonLat, toLonLat, transform, transformExtent } from 'ol/proj.js';
export { default as ImageStatic } from 'ol/source/ImageStatic.js';
export { default as VectorSource } from 'ol/source/Vector.js';
export { default as XYZ } from 'ol/source/XYZ.js';
export { Circle as CircleStyle, Fill, Icon, RegularShape, Stroke, Style, Text } from 'ol/style.js';
