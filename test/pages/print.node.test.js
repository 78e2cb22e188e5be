// Real PDFs, turned into pixels by Poppler.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { after, afterEach, before, describe, it } from 'node:test';
import { canInstall, installPackages } from '../../scripts/debian.mjs';
import { assertNear } from '../support/properties.js';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

if (canInstall) installPackages(['poppler-utils']);
const skip = spawnSync('pdftoppm', ['-v']).error && "Poppler's pdftoppm is not installed.";

const WINDOW = { viewport: { width: 1400, height: 900 } };
const BODY = `${LOADER}<style>body { margin: 0 }</style>`;

const json = (geometry) =>
  `<script type="application/geo+json">${JSON.stringify(geometry)}</script>`;
const AREA = json({
  type: 'Polygon',
  coordinates: [
    [
      [0, 44],
      [8, 44],
      [8, 48],
      [0, 48],
      [0, 44],
    ],
  ],
});

/** One of each way to draw, each in a colour of its own. */
const COLORS = {
  layer: [255, 0, 0],
  markers: [0, 0, 255],
  pin: [0, 255, 0],
  outsider: [255, 0, 255],
  legend: [0, 255, 255],
};
const everything = (attributes, more = '') => `
  <geo-map id="map" basemap="none" fit ${attributes}>
    <geo-layer fill="#f00" fill-opacity="1" stroke="#f00">${AREA}</geo-layer>
    <geo-markers color="#00f">${json({ type: 'Point', coordinates: [-30, 46] })}</geo-markers>
    <geo-marker lat="46" lon="40" color="#0f0"></geo-marker>
    <geo-layer label="Key" fill="#0ff" fill-opacity="1" min-zoom="20">${AREA}</geo-layer>
    <geo-legend></geo-legend>${more}
  </geo-map>
  <geo-marker for="map" lat="46" lon="20" color="#f0f"></geo-marker>`;

/** The first page of a PDF, at 96 pixels an inch. */
function rasterize(pdf) {
  const ppm = execFileSync('pdftoppm', ['-r', '96', '-singlefile', '-'], {
    input: pdf,
    maxBuffer: 1e8,
  });
  const [header, width] = /^P6\s(\d+)\s\d+\s255\s/.exec(ppm.toString('latin1', 0, 40));
  return { width: Number(width), data: ppm.subarray(header.length), step: 3 };
}

/** The middle of what has a colour, in shares of the picture's width. */
function middleOf({ width, data, step }, color) {
  let [x, y, count] = [0, 0, 0];
  for (let i = 0; i < data.length; i += step) {
    if (!color.every((value, channel) => Math.abs(data[i + channel] - value) < 60)) continue;
    x += (i / step) % width;
    y += Math.floor(i / step / width);
    count++;
  }
  return count > 0 ? [x / count / width, y / count / width] : undefined;
}

describe('on A4, from a wide window', { skip }, () => {
  let site;
  let page;
  before(async () => (site = await startSite()));
  after(() => site.close());
  afterEach(() => page.close());

  async function screen() {
    const png = (await page.locator('geo-map').screenshot()).toString('base64');
    const { width, text } = await page.evaluate(async (png) => {
      const image = await createImageBitmap(
        await (await fetch(`data:image/png;base64,${png}`)).blob(),
      );
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      const { data } = canvas.getImageData(0, 0, image.width, image.height);
      return { width: image.width, text: data.join() };
    }, png);
    return { width, data: text.split(',').map(Number), step: 4 };
  }

  for (const [name, markup] of [
    ['a flat map', everything('')],
    ['a map in a page that runs from the right', `<div dir="rtl">${everything('')}</div>`],
    ['a globe', everything('', '<geo-globe></geo-globe>')],
  ]) {
    it(`${name} has everything where it is on the screen`, async () => {
      page = await site.open(BODY + markup, WINDOW);
      await idle(page);
      await page.waitForLoadState('networkidle');
      const shown = await screen();
      const printed = rasterize(await page.pdf({ format: 'A4' }));

      for (const [what, color] of Object.entries(COLORS)) {
        const [wanted, got] = [middleOf(shown, color), middleOf(printed, color)];
        assert.ok(wanted && got, `${what}: ${wanted} on the screen, ${got} on paper`);
        for (const axis of [0, 1])
          assertNear(got[axis], wanted[axis], what === 'legend' ? 0.02 : 0.004);
      }

      await idle(page);
      assert.deepEqual(middleOf(await screen(), COLORS.outsider), middleOf(shown, COLORS.outsider));
      assert.equal(await page.locator('geo-map > [for]').count(), 0);
    });
  }

  it('a lazy map says that it is loading, and the next print has it', async () => {
    const far = '<style>@media screen { body { padding-top: 5000px } }</style>';
    page = await site.open(`${BODY}${far}${everything('loading="lazy"')}`, WINDOW);
    // Another map has loaded the elements, as an app's bundle would have.
    await page.evaluate(async () => {
      const map = document.querySelector('geo-map').cloneNode(true);
      for (const name of ['id', 'loading']) map.removeAttribute(name);
      document.body.append(map);
      await customElements.whenDefined('geo-map');
      await map.whenIdle();
      map.remove();
    });

    const first = await page.pdf({ format: 'A4' });
    assert.match(String(execFileSync('pdftotext', ['-', '-'], { input: first })), /Print again/);
    await idle(page);
    assert.ok(middleOf(rasterize(await page.pdf({ format: 'A4' })), COLORS.layer));
    assert.deepEqual(await noticesOf(page), []);
  });
});
