import { expect } from '@open-wc/testing';
import { drag, press } from '../../../test/support/input.js';
import { BLANK, collection, expectNear, look, mount, point } from '../../../test/support/page.js';
import { plainImage, serve } from '../../../test/support/server.js';
import { box, mountDraw, pause, thrown, VIEW } from './setup.js';

describe('a <geo-draw> in a form whose data has not arrived', () => {
  function mountForm(attributes, children = '') {
    const form = mount(
      `<form><geo-map ${VIEW} basemap="none"><geo-draw name="area" ${attributes}>${children}</geo-draw></geo-map></form>`,
    ).firstChild;
    const sent = () => new FormData(form).get('area');
    return { form, sent, map: form.firstChild, draw: form.querySelector('geo-draw') };
  }

  it('is left out until src has loaded, also after a reset, and then sends even an empty file', async () => {
    const { url } = await serve(
      { body: collection(point([0, 0], {}, 'a')), delay: 100 },
      { body: collection() },
    );
    const { form, sent, map, draw } = mountForm(`src="${url}"`);
    form.reset();
    expect(sent()).to.equal(null);
    await map.whenIdle();
    expect(JSON.parse(sent()).features[0].id).to.equal('a');

    draw.src = `${url}/other`;
    expect(sent()).to.equal(null);
    await map.whenIdle();
    expect([sent(), form.checkValidity()]).to.eql(['', true]);
  });

  it('is left out when its data failed, and invalid once it has shapes that would be lost', async () => {
    const { url } = await serve({ status: 404 });
    for (const markup of [
      [`src="${url}"`],
      ['value="{"'],
      ['', '<script type="application/geo+json">{</script>'],
    ]) {
      const { form, sent, map, draw } = mountForm(...markup);
      await map.whenIdle();
      expect([sent(), form.checkValidity()], String(markup)).to.eql([null, true]);
      draw.add(point([0, 0]));
      expect([sent(), form.checkValidity()]).to.eql([null, false]);
      draw.deleteAll();
      expect([sent(), form.checkValidity()]).to.eql(['', true]);
    }
  });
});

describe("a user's selection or edit", () => {
  it('selects the vertex of a selected shape that is clicked, so that Delete takes it', async () => {
    const { draw, put, clicks, pixels, log } = await mountDraw();
    put('a', 'Polygon', [box(100, 100, 300, 250)]);
    await clicks([200, 200]);
    await pause();
    await clicks([299, 248]);
    expect([draw.getMode(), log.at(-1)[1].coordPaths]).to.eql(['direct_select', ['0.2']]);

    await press('Delete');
    expect(pixels()[0].length).to.equal(4);
    const [, deletion] = log.findLast(([name]) => name === 'update');
    expect([deletion.coordPaths, deletion.pixel]).to.eql([['0.2'], undefined]);
  });

  it("tells where it happened and to which vertices, and a script's does not", async () => {
    const { map, draw, put, clicks, at, log } = await mountDraw();
    const last = (wanted) => log.findLast(([name]) => name === wanted)[1];
    put('a', 'Polygon', [box(100, 100, 300, 250)]);
    await clicks([200, 200]);
    expectNear(
      [last('selectionchange').pixel, last('selectionchange').position],
      [[200, 200], at([200, 200])],
    );

    draw.changeMode('direct_select', { featureId: 'a' });
    await drag(map, [300, 100], [340, 80]);
    expect(last('update')).to.deep.include({ pixel: [340, 80], coordPaths: ['0.1'] });
    await clicks([200, 250]);
    expect(last('update')).to.deep.include({ pixel: [200, 250], coordPaths: ['0.3'] });
    draw.undo();
    expect(last('update')).to.have.all.keys('features', 'action');
  });
});

describe('isValidId', () => {
  it('keeps out the features whose ids it refuses, however they come', async () => {
    const { map, draw } = await mountDraw();
    const [good, bad] = [point([0, 0], {}, 7), point([0, 0], {}, 'seven')];
    const ids = () => draw.getAll().features.map(({ id }) => id);
    draw.isValidId = Number.isInteger;

    const calls = [
      () => draw.add([good, bad]),
      () => draw.set([bad]),
      () => draw.changeMode('draw_point', { id: 'x' }),
    ];
    expect([calls.map((call) => thrown(call)?.code), ids()]).to.eql([
      Array(3).fill('invalid-id'),
      [],
    ]);
    expect(draw.tryAdd([good, bad]).map(({ valid }) => valid)).to.eql([true, false]);

    draw.data = collection(bad, { ...good, id: 8 }, point([1, 1]));
    await map.whenIdle();
    expect([ids()[0], ids().length, map.errors.map(({ code }) => code)]).to.eql([
      8,
      2,
      ['invalid-id'],
    ]);
  });
});

describe('styles', () => {
  const RED = [255, 0, 0];

  it('give a point an icon or a square, and a feature a label that leaves with it', async () => {
    const { url } = await serve({ body: await plainImage('#00f', 16) });
    const { map, draw, put } = await mountDraw('controls="none"');
    draw.featureStyle = {
      color: '#f00',
      fillOpacity: 0,
      radius: 15,
      shape: ({ id }) => (id === 'square' ? 'square' : undefined),
      icon: ({ id }) => (id === 'icon' ? url : undefined),
      label: ({ properties }) => properties.name,
    };
    put('round', 'Point', [100, 100], { name: '██████' });
    put('square', 'Point', [300, 100]);
    put('icon', 'Point', [400, 100]);
    put('area', 'Polygon', [box(100, 200, 300, 300)], { name: '█' });

    const INK = [31, 41, 55];
    expect(
      [
        [86, 86],
        [288, 88],
        [388, 88],
        [200, 250],
      ].map(await look(map)),
    ).to.eql([BLANK, RED, [0, 0, 255], INK]);
    const row = Array.from({ length: 20 }, (_, i) => [140 + i, 100]);
    expect(row.map(await look(map))).to.deep.include(INK);
    draw.delete('round');
    expect(row.map(await look(map))).to.eql(row.map(() => BLANK));
  });

  it('tell handleStyle the path of each vertex', async () => {
    const { map, draw, put } = await mountDraw();
    draw.handleStyle = {
      fill: (_feature, _state, kind, path) =>
        kind === 'vertex' && path === '0.1' ? '#f00' : '#0f0',
    };
    put('a', 'Polygon', [box(100, 100, 300, 250)]);
    draw.changeMode('direct_select', { featureId: 'a' });
    expect(
      [
        [100, 100],
        [300, 100],
        [300, 250],
      ].map(await look(map)),
    ).to.eql([[0, 255, 0], RED, [0, 255, 0]]);
  });
});
