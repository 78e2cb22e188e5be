import { expect } from '@open-wc/testing';
import { vectorTile } from '../../../test/support/vector-tile.js';
import { isSound } from './soundness.js';

const bytesOf = (content) => new Blob([content]).arrayBuffer();

function image(type) {
  const canvas = new OffscreenCanvas(64, 64);
  canvas.getContext('2d').fillText('Tile', 10, 30);
  return canvas.convertToBlob({ type });
}

const gzip = (bytes) =>
  new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream('gzip'))).blob();

describe('the check of a reply', () => {
  for (const [what, content, make] of [
    ['PNG', 'raster', () => image('image/png')],
    ['JPEG', 'raster', () => image('image/jpeg')],
    ['WebP', 'raster', () => image('image/webp')],
    ['a vector tile', 'vector', () => vectorTile('land')],
    ['a gzipped vector tile', 'vector', () => gzip(vectorTile('land', 'water'))],
    ['a style', 'style', () => JSON.stringify({ version: 8, layers: [{ id: 'a' }] }, null, 1)],
    ['GPX', 'data', () => '<?xml version="1.0"?><gpx><wpt lat="1" lon="2"></wpt><trk></trk></gpx>'],
  ]) {
    it(`takes ${what} whole, and neither cut short nor as an error page`, async () => {
      const whole = await bytesOf(await make());
      const page = await bytesOf('\n<!DOCTYPE html><html><body>Sign in</body></html>');
      const bodies = [whole, whole.slice(0, -7), whole.slice(0, whole.byteLength >> 1), page];

      const verdicts = await Promise.all(bodies.map((body) => isSound(content, body)));
      expect(verdicts).to.eql([true, false, false, false]);
    });
  }

  it('takes a spreadsheet and lines of JSON as data, but not an empty file', async () => {
    const texts = ['lat,lon\n1,2', '{"a":1}\n{"a":2}\n', ''];
    const verdicts = texts.map(async (text) => isSound('data', await bytesOf(text)));
    expect(await Promise.all(verdicts)).to.eql([true, true, false]);
  });
});
