import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import {
  BLANK,
  collection,
  expectNear,
  inline,
  look,
  mountMap,
  noticesOf,
  point,
  square,
} from '../../test/support/page.js';
import { csv, rgb, SHOPS, VIEW } from '../../test/support/panels.js';
import { serve } from '../../test/support/server.js';

const [RED, BLUE, GREY] = [
  [255, 0, 0],
  [0, 0, 255],
  [204, 204, 204],
];
const NAMED = `color-by="kind" colors='{"cafe": "#ff0000", "bar": "#0000ff"}'`;

/** Out of view, and enough of them for a table to be drawn as a large one. */
const ballast = (properties) =>
  Array.from({ length: 2500 }, (_, i) => point([100 + i / 100, 40], properties, `far ${i}`));

const TAGS = { 'geo-layer': '', 'geo-markers': 'icon="dot" no-cluster' };

async function show(tag, attributes, content, more = '') {
  const map = await mountMap(VIEW, `<${tag} ${TAGS[tag]} ${attributes}>${content}</${tag}>${more}`);
  return [map, map.firstElementChild];
}

async function colorsAt(map, ...positions) {
  const colorAt = await look(map);
  return positions.map((position) => colorAt(map.camera.project(position)));
}

/** The pixels of a row of the map that a test holds for, within 60 of a position. */
async function widthAt(map, position, test) {
  const colorAt = await look(map);
  const [x, y] = map.camera.project(position);
  return Array.from({ length: 120 }, (_, i) => colorAt([x - 60 + i, y])).filter(test).length;
}

const isRed = ([red, green]) => red > 200 && green < 128;
const isBlue = ([red, , blue]) => blue > 200 && red < 128;
const legendFor = async (values, attributes = '') => {
  const features = values.map((value, i) => point([i / 10, 0], { value }));
  const [, layer] = await show(
    'geo-layer',
    `color-by="value" ${attributes}`,
    inline(collection(...features)),
  );
  return layer.getLegend();
};

for (const tag of Object.keys(TAGS)) {
  for (const [where, isLarge, more] of [
    ['a small table', false, ''],
    ['a large table', true, ''],
    ['the globe', false, '<geo-globe></geo-globe>'],
    ['the globe, with a large table', true, '<geo-globe></geo-globe>'],
  ]) {
    describe(`<${tag}> styled from columns, on ${where}`, () => {
      const data = (...features) =>
        inline(collection(...features, ...(isLarge ? ballast({ kind: 'bar', n: 1 }) : [])));

      it('colours points by text, grey for no data, and follows an edit and an attribute', async () => {
        const places = [
          [-9, 0],
          [0, 0],
          [9, 0],
        ];
        const features = ['cafe', 'bar', null].map((kind, i) =>
          point(places[i], { kind }, `p${i}`),
        );
        const [map, element] = await show(tag, NAMED, data(...features), more);
        expectNear(await colorsAt(map, ...places), [RED, BLUE, GREY], 30);

        element.add(point(places[2], { kind: 'cafe' }, 'p2'));
        expectNear(await colorsAt(map, places[2]), [RED], 30);

        element.setAttribute('colors', '{"cafe": "#0000ff", "bar": "#ff0000"}');
        expectNear(await colorsAt(map, ...places), [BLUE, RED, BLUE], 30);
        expect(map.errors).to.eql([]);
      });

      it('colours areas by class, with a value on a limit in the upper one', async () => {
        const areas = [square([-9, -3, -3, 3], { n: 9.9 }), square([3, -3, 9, 3], { n: 10 })];
        const [map] = await show(
          tag,
          'color-by="N" breaks="10" colors="#ff0000 #0000ff"',
          data(...areas),
          more,
        );
        expectNear(await colorsAt(map, [-6, 1], [6, 1]), [RED, BLUE], 60);
      });

      it('makes the area of a circle proportional, and puts small ones on large ones', async () => {
        const features = [
          point([0, 0], { kind: 'bar', n: 25 }),
          point([0, 0], { kind: 'cafe', n: 100 }),
          point([-9, 0], { kind: 'cafe', n: 100 }),
          point([9, 0], { kind: 'bar', n: 25 }),
        ];
        const [map] = await show(tag, `${NAMED} size-by="n"`, data(...features), more);
        const [large, small] = [
          await widthAt(map, [-9, 0], isRed),
          await widthAt(map, [9, 0], isBlue),
        ];
        expectNear(large / small, 2, 0.25);
        expectNear(await colorsAt(map, [0, 0]), [BLUE], 60);
      });

      it('writes label-by beside a feature, and takes it away', async () => {
        const [map, element] = await show(
          tag,
          'color="red" label-by="name"',
          data(point([0, 0], { name: 'MMMMMMMM' })),
          more,
        );
        const inked = async () => {
          const colorAt = await look(map);
          return Array.from({ length: 1200 }, (_, i) =>
            colorAt([312 + (i % 30), 195 + i / 30]),
          ).filter(([red]) => red < 120).length;
        };
        await waitUntil(async () => (await inked()) > 20, 'a label', { timeout: 4000 });
        element.removeAttribute('label-by');
        await waitUntil(async () => (await inked()) === 0, 'no label', { timeout: 4000 });
      });
    });
  }

  describe(`<${tag}> with a wrong setting`, () => {
    for (const [attributes, ...words] of [
      ['color-by="knid"', 'knid', 'kind', 'seats'],
      ['label-by="title"', 'title', 'name'],
      ['size-by="kind"', 'needs numbers', 'seats'],
      ['color-by="seats" colors="bleus"', 'bleus', 'blues', 'viridis'],
      ['color-by="seats" breaks="jenks"', 'jenks', 'natural', 'quantile'],
      ['color-by="seats" breaks="30 10"', 'rising numbers'],
      ['color-by="kind" breaks="quantile"', 'needs numbers', 'seats'],
      [`color-by="kind" colors='{"pub": "red"}'`, 'pub', 'cafe'],
    ]) {
      it(`says on the map what would be right for ${attributes}, and still draws`, async () => {
        const [map] = await show(tag, attributes, SHOPS);
        const notices = await noticesOf(map);
        expect(notices).to.have.length(1);
        for (const word of words) expect(notices[0]).to.include(word);
        expect((await colorsAt(map, [5, 0]))[0]).not.to.eql(BLANK);
      });
    }

    it('takes the message back when the column is mended', async () => {
      const [map, element] = await show(tag, 'color-by="knid"', SHOPS);
      element.setAttribute('color-by', ' KIND ');
      await map.whenIdle();
      expect(await noticesOf(map)).to.eql([]);
      expect(element.getLegend().map(({ label, count }) => `${label} ${count}`)).to.eql([
        'bar 1',
        'cafe 2',
        'No data 1',
      ]);
    });
  });
}

describe('color-by alone', () => {
  it('diverges at zero when values cross it', async () => {
    const legend = await legendFor(Array.from({ length: 60 }, (_, i) => i * 1.37 - 30));
    const zero = legend.findIndex(({ label }) => label.startsWith('0 '));
    expect(zero).to.be.above(0);
    const isWarm = legend.map(({ color }) => rgb(color)[0] > rgb(color)[2]);
    expect(isWarm).to.eql(legend.map((_, i) => i >= zero));
  });

  it('gathers the rarest of many values as "Other"', async () => {
    const values = [...'abcdefghijklmn'].flatMap((letter, i) => Array(14 - i).fill(letter));
    const legend = await legendFor(values);
    expect(legend.map(({ label }) => label)).to.eql([...'abcdefghi', 'Other']);
    expect(legend.at(-1).count).to.equal(15);
    expect(new Set(legend.map(({ color }) => color)).size).to.equal(10);
  });

  it('lets a value keep its colour under a filter and a refresh', async () => {
    const table = (...kinds) =>
      `id,kind,lat,lon\n${kinds.map((kind, i) => `${i},${kind},0,${i}`).join('\n')}`;
    const { url } = await serve(
      { body: table('tram', 'tram', 'bus') },
      { body: table('air', 'air', 'air', 'bus', 'bus', 'tram') },
    );
    const [map, layer] = await show('geo-layer', `src="${url}/a.csv" color-by="kind"`, '');
    const colors = () =>
      Object.fromEntries(layer.getLegend().map(({ label, color }) => [label, color]));
    const before = colors();
    expect(before).to.have.keys('tram', 'bus');

    await layer.setFilter('mine', ['==', ['get', 'kind'], 'bus']);
    await map.whenIdle();
    expect(colors()).to.eql(before);
    layer.setAttribute('refresh', '100ms');
    await waitUntil(() => colors().air, 'the new value', { timeout: 4000 });
    expect(colors()).to.include(before);
  });
});

describe('a cluster under color-by', () => {
  it('has a ring with the mix of its members, which follows filters and edits', async () => {
    const rows = ['cafe', 'cafe', 'cafe', 'bar'].map((kind, i) => `p${i},${kind},0,${i / 1000}`);
    const map = await mountMap(
      VIEW,
      `<geo-markers ${NAMED}>${csv(`id,kind,lat,lon\n${rows.join('\n')}`)}</geo-markers>`,
    );
    const markers = map.firstElementChild;
    const shareOfRed = async () => {
      const colorAt = await look(map);
      const pixels = Array.from({ length: 2500 }, (_, i) =>
        colorAt([275 + (i % 50), 175 + i / 50]),
      );
      const [reds, blues] = [isRed, isBlue].map((test) => pixels.filter(test).length);
      return reds / (reds + blues);
    };
    expectNear(await shareOfRed(), 3 / 4, 0.05);

    await markers.setFilter('mine', ({ id }) => id !== 'p0');
    expectNear(await shareOfRed(), 2 / 3, 0.04);
    markers.add(point([0.001, 0], { kind: 'bar' }, 'p1'));
    expectNear(await shareOfRed(), 1 / 3, 0.04);
  });
});
