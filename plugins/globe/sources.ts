// MapLibre sources for each kind of data that a layer can have.
import type { Feature } from 'geojson';
import type { GeoJSONSource, Map as GlMap, RasterDEMSourceSpecification } from 'maplibre-gl';
import { firstValueFrom, merge, Subscription } from 'rxjs';
import { unwrapGeometry } from '../../src/geo/index.js';
import type {
  FeatureStates,
  FeatureTable,
  RasterTiles,
  StateEntry,
  TilePainter,
  VectorTiles,
} from '../../src/index.js';
import { ID } from './native-layers.js';
import type { Protocol } from './protocol.js';

function featuresOf(store: FeatureTable): Feature[] {
  return store
    .order()
    .filter((slot) => store.isShown(slot))
    .map((slot) => store.readSlot(slot))
    .filter(({ geometry }) => geometry)
    .map(({ id, geometry, properties }) => ({
      type: 'Feature',
      geometry: unwrapGeometry(geometry),
      properties: { ...properties, [ID]: id },
    }));
}

/** One source in the engine, and what keeps it up to date. */
export class Source {
  readonly name: string;
  readonly #gl: GlMap;
  readonly #protocol: Protocol;
  readonly #following = new Subscription();
  readonly #states = new Set<FeatureStates>();

  constructor(name: string, gl: GlMap, protocol: Protocol) {
    this.name = name;
    this.#gl = gl;
    this.#protocol = protocol;
  }

  /** `lineMetrics` is for gradients. `onIcons` is called when the features gain or lose the property `icon`. */
  showStore(store: FeatureTable, lineMetrics: boolean, onIcons: () => void): this {
    const collection = (): GeoJSON.FeatureCollection => ({
      type: 'FeatureCollection',
      features: featuresOf(store),
    });
    this.#gl.addSource(this.name, {
      type: 'geojson',
      data: collection(),
      promoteId: ID,
      maxzoom: 20,
      lineMetrics,
    });

    let hasIcons = Boolean(store.column('icon'));
    return this.#onChange(merge(store.changes, store.filters.changes), () => {
      void this.#gl.getSource<GeoJSONSource>(this.name)?.setData(collection());
      if (hasIcons !== Boolean(store.column('icon'))) onIcons();
      hasIcons = Boolean(store.column('icon'));
    });
  }

  showElevation(spec: RasterDEMSourceSpecification): this {
    this.#gl.addSource(this.name, spec);
    return this;
  }

  showVectorTiles(tiles: VectorTiles): this {
    // A stand-in is left out: MapLibre enlarges the parent by itself. A tile that does not exist is empty.
    const template = this.#protocol.serve(this.name, async (tile) => {
      const { content, from } = await firstValueFrom(tiles.watch(tile));
      return from === tile ? (content?.slice(0) ?? new ArrayBuffer(0)) : null;
    });
    const { url: _url, scheme: _scheme, ...spec } = tiles.spec;
    this.#gl.addSource(this.name, { ...spec, tiles: [template] });
    return this;
  }

  showRasterTiles(tiles: RasterTiles): this {
    const template = this.#protocol.serve(this.name, async (tile) => {
      const picture = await tiles.picture(tile);
      return picture && createImageBitmap(picture);
    });
    const { url: _url, scheme: _scheme, ...spec } = tiles.spec;
    this.#gl.addSource(this.name, { ...spec, tiles: [template] });
    return this;
  }

  drape(painter: TilePainter): this {
    const template = this.#protocol.serve(this.name, async (tile, signal) =>
      createImageBitmap(await painter.paint(tile, signal)),
    );
    this.#gl.addSource(this.name, {
      type: 'raster',
      tiles: [template],
      tileSize: painter.tileSize,
    });
    this.#following.add(() => painter.dispose());
    return this.#onChange(painter.changes, () => this.#gl.refreshTiles(this.name));
  }

  followStates(states: FeatureStates): void {
    if (this.#states.has(states)) return;
    this.#states.add(states);

    // A value that has gone is set to null, since MapLibre merges states.
    const apply = ({ id, sourceLayer }: StateEntry): void => {
      // All the sources of a style share its states, and only tiles have layers.
      if (Boolean(sourceLayer) !== (this.#gl.getSource(this.name)?.type === 'vector')) return;

      const target = { source: this.name, sourceLayer, id };
      const cleared = Object.keys(this.#gl.getFeatureState(target)).map((name) => [name, null]);
      // A layer that borrows the basemap's tiles has states of its own.
      const values = [...this.#states].map((one) => one.get(id, sourceLayer));
      this.#gl.setFeatureState(target, Object.assign(Object.fromEntries(cleared), ...values));
    };
    states.all().forEach(apply);
    this.#following.add(states.changes.subscribe(apply));
  }

  /** Stops following. The engine's own source is the caller's to remove. */
  dispose(): void {
    this.#following.unsubscribe();
    this.#protocol.forget(this.name);
  }

  /** Once for all the changes of a task. */
  #onChange(changes: { subscribe(listener: () => void): Subscription }, act: () => void): this {
    let isDue = false;
    const flush = (): void => {
      isDue = false;
      if (!this.#following.closed) act();
    };
    this.#following.add(
      changes.subscribe(() => {
        if (!isDue) queueMicrotask(flush);
        isDue = true;
      }),
    );
    return this;
  }
}
