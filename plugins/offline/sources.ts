// What a map consists of, as far as it comes from the network.
import { GeoDataElement, GeoError, GeoPlugin, type GeoMap } from '../../src/index.js';
import { GeoTiles, type SourceDescription } from '../tiles/index.js';

/** A file that an element has loaded through the map. */
export interface LoadedFile {
  url: string;
  kind: string;
  element: HTMLElement;
  /** 0 where the server did not say. */
  bytes: number;
}

type Describable = GeoPlugin & { describeSource(): Promise<SourceDescription> };

const isDescribable = (element: Element): element is Describable => 'describeSource' in element;

const TILE_SETTINGS = [
  ...['type', 'subdomains', 'tileSize', 'tileMaxZoom', 'layers', 'params'],
  ...['apiKey', 'apiKeyParam', 'headers', 'ownHosts'],
];

/** Opens a source that is not showing, in an element that draws nothing and is gone at once. */
async function describeUnseen(map: GeoMap, settings: object): Promise<SourceDescription> {
  const tiles = Object.assign(new GeoTiles(), settings, { hidden: true });
  map.append(tiles);
  try {
    return await tiles.describeSource();
  } finally {
    tiles.remove();
  }
}

/** The settings of the tiles that an element may need, beyond those that it describes. */
function unseenTilesOf(element: GeoPlugin, map: GeoMap): object[] {
  // A phone that turns dark at dusk must still have its map.
  if (element instanceof GeoTiles && element.src && element.srcDark) {
    const settings = TILE_SETTINGS.map((name) => [name, Reflect.get(element, name)]);
    return [{ ...Object.fromEntries(settings), src: map.dark ? element.src : element.srcDark }];
  }

  const { terrain, terrainMaxZoom } = Object(element);
  if (element.localName !== 'geo-globe' || !terrain) return [];
  return [{ src: terrain, tileMaxZoom: terrain.includes('{z}') ? terrainMaxZoom : undefined }];
}

async function describe(element: Describable): Promise<SourceDescription> {
  const description = await element.describeSource();

  // An element whose tiles did not open takes their address for that of a data file.
  const isBroken = element.readyState === 'error' && description.tiles.length === 0;
  if (!isBroken) return description;

  const message = `<${element.localName}> has not loaded, so it cannot be saved. Reload it, or hide it.`;
  throw new GeoError('invalid-source', message);
}

function refuseForbidden(sources: SourceDescription[]): void {
  if (!sources.some(({ isOpenStreetMap }) => isOpenStreetMap)) return;

  throw new GeoError(
    'bulk-download-forbidden',
    'The terms of OpenStreetMap’s tile servers forbid bulk download. Host a PMTiles archive of the region yourself, and give its address as the map’s basemap.',
  );
}

/** The sources of the map's elements that are not hidden, and last the files that they have loaded. */
export async function sourcesOf(map: GeoMap, loaded: LoadedFile[]): Promise<SourceDescription[]> {
  const isLoading = (child: Element): boolean =>
    child.localName.startsWith('geo-') && !child.matches(':defined');
  if ([...map.querySelectorAll('*')].some(isLoading)) await map.whenIdle();

  const members = [...new Set([...map.layers, ...map.plugins])].filter(
    (element): element is GeoPlugin => element instanceof GeoPlugin,
  );
  const shown = members.filter(({ hidden }) => !hidden);

  const described = await Promise.all(shown.filter(isDescribable).map(describe));
  refuseForbidden(described);
  const unseen = await Promise.all(
    shown.flatMap((element) => unseenTilesOf(element, map)).map((one) => describeUnseen(map, one)),
  );
  refuseForbidden(unseen);

  const dataFiles = shown.flatMap((element) =>
    element instanceof GeoDataElement && element.src?.trim() && !isDescribable(element)
      ? [{ url: new URL(element.src, document.baseURI).href, kind: 'data' }]
      : [],
  );
  const known = new Set(
    [...described, ...unseen].flatMap(({ resources }) => resources.map(({ url }) => url)),
  );
  const rest: SourceDescription = {
    tiles: [],
    resources: [
      ...dataFiles,
      ...loaded.filter(({ element }) => members.some((member) => member === element)),
    ].filter(({ url }) => !known.has(url)),
    isOpenStreetMap: false,
    requestOptions: (_url, kind) => ({ kind }),
  };
  return [...described, ...unseen, rest];
}
