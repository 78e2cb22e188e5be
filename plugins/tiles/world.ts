import type { Geometry } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { FeatureTable, type Frame, type PluginContext, type ScreenRect } from '../../src/index.js';

type Label = [name: string, longitude: number, latitude: number, squareKilometres: number];

interface Atlas {
  land: FeatureTable;
  borders: FeatureTable;
  labels: Label[];
}

const LIGHT = { sea: '#c9dfee', land: '#f7f5ee', border: '#c4bdb3', text: '#6b6a66' };
const DARK = { sea: '#141b26', land: '#2a323e', border: '#4d5868', text: '#9aa6b5' };

/** Past this zoom the coarse outlines look angular, and the finer ones are worth their size. */
const DETAIL_ZOOM = 3;

/** Shared by every map on the page. */
const atlases: Partial<Record<'coarse' | 'fine', Promise<Atlas>>> = {};

async function loadAtlas(detail: 'coarse' | 'fine'): Promise<Atlas> {
  const module = await (detail === 'fine'
    ? import('../../generated/world/world-50m.js')
    : import('../../generated/world/world-110m.js'));
  const {
    topology,
    labels,
  }: { topology: Topology<Record<string, GeometryCollection>>; labels: Label[] } = JSON.parse(
    module.default,
  );

  const { countries, land } = topology.objects;
  const polygons = feature(topology, land).features.flatMap(({ geometry }) =>
    geometry.type === 'MultiPolygon' ? geometry.coordinates : [],
  );

  // One feature for each island and each border, so that the engine can skip those out of view.
  const collect = (geometries: Geometry[]): FeatureTable => {
    const table = new FeatureTable();
    table.replace(geometries.map((geometry) => ({ type: 'Feature', properties: null, geometry })));
    return table;
  };
  const borders = mesh(topology, countries, (a, b) => a !== b).coordinates;
  return {
    land: collect(polygons.map((coordinates) => ({ type: 'Polygon', coordinates }))),
    borders: collect(borders.map((coordinates) => ({ type: 'LineString', coordinates }))),
    labels,
  };
}

/** A load that failed is not kept, so the next move or `reload()` tries again. */
function atlasOf(detail: 'coarse' | 'fine'): Promise<Atlas> {
  return (atlases[detail] ??= loadAtlas(detail).catch((error) => {
    delete atlases[detail];
    throw error;
  }));
}

function drawLabels(
  canvas: CanvasRenderingContext2D,
  frame: Frame,
  labels: Label[],
  colors: typeof LIGHT,
): void {
  const taken: ScreenRect[] = [];
  const pixelsPerKilometre = (256 * 2 ** frame.view.zoom) / 40075;
  const size = Math.min(14, 9.5 + frame.view.zoom * 0.7);
  canvas.font = `500 ${size}px system-ui, sans-serif`;
  Object.assign(canvas, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  Object.assign(canvas, { fillStyle: colors.text, strokeStyle: colors.land, lineWidth: 2.5 });

  for (const [name, longitude, latitude, surface] of labels) {
    const pixel = frame.project([longitude, latitude]);
    if (!pixel || pixel.some((value, axis) => value < -100 || value > frame.size[axis] + 100))
      continue;

    // A name shows once its country is about as wide as the name.
    const stretch = frame.mercator ? 1 / Math.cos((latitude * Math.PI) / 180) : 1;
    const { width } = canvas.measureText(name);
    const span = Math.sqrt(surface) * pixelsPerKilometre * stretch;
    if (span < Math.max(36, width * 0.75) && frame.view.zoom < 6) continue;

    const [x, y] = pixel;
    const box: ScreenRect = [x - width / 2 - 4, y - size, x + width / 2 + 4, y + size];
    if (taken.some(([l, t, r, b]) => l < box[2] && r > box[0] && t < box[3] && b > box[1]))
      continue;

    taken.push(box);
    canvas.strokeText(name, x, y);
    canvas.fillText(name, x, y);
  }
}

/** Shows the bundled map of countries. */
export async function showWorld(context: PluginContext): Promise<void> {
  const backdrop = {
    data: new FeatureTable(),
    fit: false,
    interactive: false,
  };
  const colors = (): typeof LIGHT => (context.map.dark ? DARK : LIGHT);
  let labels: Label[] = [];
  let shown: 'coarse' | 'fine' | undefined;

  const land = context.addLayer({
    ...backdrop,
    attribution: { text: 'Natural Earth', href: 'https://www.naturalearthdata.com' },
  });
  const borders = context.addLayer(backdrop);
  context.addLayer({ draw: (canvas, frame) => drawLabels(canvas, frame, labels, colors()) });

  const restyle = (): void => {
    land.update({ style: { fill: colors().land, width: 0 }, background: colors().sea });
    borders.update({ style: { color: colors().border, width: 0.8 } });
  };

  const refine = async (): Promise<void> => {
    const detail = context.camera.getView().zoom > DETAIL_ZOOM ? 'fine' : 'coarse';
    if (detail === shown) return;
    shown = detail;

    // With no network for the fine outlines, the coarse ones are still a map.
    let isRight = true;
    const atlas = await atlasOf(detail)
      .catch((error) => {
        isRight = false;
        return detail === 'fine' ? atlasOf('coarse') : Promise.reject(error);
      })
      .catch((error) => {
        shown = undefined;
        throw error;
      });
    if (detail !== shown) return;
    if (!isRight) shown = 'coarse';
    context.withdraw('load');

    land.update({ data: atlas.land });
    borders.update({ data: atlas.borders });
    labels = atlas.labels;
  };

  restyle();
  context.on('geo-scheme').subscribe(restyle);
  context.on('geo-moveend').subscribe(() => context.waitFor(refine()));
  await refine();
}
