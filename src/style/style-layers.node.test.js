import assert from 'node:assert/strict';
import { it } from 'node:test';
import { validateStyleMin } from '@maplibre/maplibre-gl-style-spec';
import { styleLayersOf } from '../render/lazy-imports.js';

const highlight = { states: ['hover', 'selected'], color: '#f00' };

for (const [name, look] of Object.entries({
  'the default look': {},
  'colours and a width': { color: '#00f', fill: '#0f08', width: 0, highlight },
  'a legacy filter': { filter: ['==', 'kind', 'park'], highlight },
})) {
  it(`translates ${name} into layers that MapLibre accepts`, async () => {
    const layers = await styleLayersOf({ ...look, sourceLayers: ['a', 'b'] });
    const errors = validateStyleMin({
      version: 8,
      sources: { data: { type: 'vector', tiles: ['/{z}/{x}/{y}'] } },
      layers: layers.map((layer) => ({ ...layer, source: 'data' })),
    });
    assert.deepEqual([errors, layers.length], [[], look.highlight ? 12 : 6]);
  });
}
