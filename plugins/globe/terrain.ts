import type { Map as GlMap, RasterDEMSourceSpecification } from 'maplibre-gl';
import type { StackedLayer } from '../../src/index.js';

/** Keeps the engine's terrain that of the element, or else that of the topmost style that has one. */
export class Terrain {
  own: RasterDEMSourceSpecification | undefined;
  exaggeration = 1;

  readonly #gl: GlMap;
  /** The source in the engine, as JSON. */
  #source = '';

  constructor(gl: GlMap) {
    this.#gl = gl;
  }

  get isOn(): boolean {
    return this.#source !== '';
  }

  /** Says whether anything changed. */
  update(layers: readonly StackedLayer[]): boolean {
    const gl = this.#gl;
    const host = layers.findLast(
      ({ definition, options }) => definition.mapStyle?.terrain && !options.hidden,
    );
    const { terrain, sources } = (!this.own && host?.definition.mapStyle) || {};
    const spec = terrain ? sources?.[terrain.source] : this.own;
    const source = spec?.type === 'raster-dem' ? JSON.stringify(spec) : '';
    const factor = typeof terrain?.exaggeration === 'number' ? terrain.exaggeration : 1;
    const exaggeration = factor * this.exaggeration;
    if (source === this.#source && (!source || gl.getTerrain()?.exaggeration === exaggeration))
      return false;

    if (source !== this.#source) {
      gl.setTerrain(null);
      if (this.#source) gl.removeSource('terrain');
      if (source) gl.addSource('terrain', JSON.parse(source));
      this.#source = source;
    }
    if (source) gl.setTerrain({ source: 'terrain', exaggeration });
    return true;
  }
}
