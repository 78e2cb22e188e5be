import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { click, mouse, press } from '../../../test/support/input.js';
import { collection, point } from '../../../test/support/page.js';
import { box, mountDraw, path } from './setup.js';

const RUNS = 30;

/** A coarse grid, so that gestures often meet vertices, midpoints and each other. */
const pixel = fc
  .tuple(fc.integer({ min: 2, max: 8 }), fc.integer({ min: 1, max: 5 }))
  .map((cell) => cell.map((n) => n * 50));
const pick = fc.nat(9);
const MODES = ['point', 'line_string', 'polygon', 'rectangle', 'circle', 'freehand', 'hole'];

const action = fc.oneof(
  fc.tuple(fc.constant('click'), pixel, fc.boolean()),
  fc.tuple(fc.constant('drag'), pixel, pixel, fc.boolean()),
  fc.tuple(fc.constant('vertex'), pick, pick, pixel),
  fc.tuple(fc.constant('vertex'), pick, pick, pixel),
  fc.tuple(
    fc.constant('sketch'),
    fc.constantFrom(...MODES),
    fc.array(pixel, { minLength: 1, maxLength: 4 }),
  ),
  fc.tuple(
    fc.constant('key'),
    fc.constantFrom('Enter', 'Escape', 'Delete', 'ArrowUp', 'n', 'i', 'Control+z'),
  ),
  fc.tuple(
    fc.constant('select'),
    pick,
    pick,
    fc.constantFrom('trash', 'combineFeatures', 'uncombineFeatures', 'getMode'),
  ),
  fc.tuple(fc.constant('call'), fc.constantFrom('trash', 'undo', 'redo')),
  fc.tuple(fc.constantFrom('add', 'delete', 'property', 'reverse'), pick),
);

function expectValid({ type, coordinates }) {
  const depth = {
    Point: 0,
    MultiPoint: 1,
    LineString: 1,
    MultiLineString: 2,
    Polygon: 2,
    MultiPolygon: 3,
  }[type];
  for (const [lon, lat] of [coordinates].flat(depth)) {
    expect(Math.abs(lon) <= 180 && Math.abs(lat) <= 90).to.equal(true);
  }
  for (const line of /Point/.test(type) ? [] : [coordinates].flat(depth - 1)) {
    expect(line.length).to.be.at.least(/Polygon/.test(type) ? 4 : 2);
    if (/Polygon/.test(type)) expect(line.at(-1)).to.eql(line[0]);
  }
}

const positionsOf = ({ geometry }) => JSON.stringify(geometry.coordinates).match(/\[[^[\]]+\]/g);

describe('random gestures and calls', () => {
  it('keep the data valid, leave the untouched alone, and can all be undone and redone', async function () {
    this.timeout(180_000);
    const { map, draw, put, at } = await mountDraw('controls="none"', {
      view: 'lat="40" lon="180" zoom="8"',
    });
    put('area', 'Polygon', [box(100, 50, 300, 250), box(150, 100, 200, 150)], {
      tags: ['a', { b: null }],
    });
    put('lines', 'MultiLineString', [path('350,50 400,150'), path('350,250 400,200 400,250')], {
      n: 1,
    });
    draw.add({
      ...point([]),
      id: 7,
      geometry: {
        type: 'LineString',
        coordinates: at(path('250,100 350,150 250,200')).map((end, i) => [...end, 10 * i]),
      },
    });
    const start = draw.getAll();
    const view = map.camera.getView();

    const dragTo = async (from, to, shift) => {
      await mouse('mousePressed', map, from, { shift });
      await mouse('mouseMoved', map, to, { button: 'left', buttons: 1, shift });
      await mouse('mouseReleased', map, to, { shift });
    };
    const nth = (n) => draw.getAll().features.at(n % (draw.getAll().features.length || 1));

    // Each gives the ids that it may change besides the selected ones.
    const actions = {
      click: (to, shift) => click(map, to, { shift }),
      drag: dragTo,
      key: (key) => press(key),
      call: (name) => void draw[name](),
      add: (n) => void draw.add(point([179 + n / 10, 40])),
      delete: (n) => [nth(n)?.id].filter((id) => id !== undefined && draw.delete(id)),
      property: (n) =>
        [nth(n)?.id].filter((id) => id !== undefined && draw.setFeatureProperty(id, 'n', n)),
      reverse: () => void draw.set(draw.getAll().features.reverse()),
      select(a, b, name) {
        const featureIds = [nth(a), nth(b)].flatMap((feature) => feature?.id ?? []);
        draw.changeMode('simple_select', { featureIds })[name]();
        return featureIds;
      },
      async sketch(mode, pixels) {
        draw.changeMode(`draw_${mode}`);
        const host = mode === 'hole' ? draw.getFeatureIdsAt(pixels[0]) : [];
        for (const to of pixels) if (draw.getMode().startsWith('draw_')) await click(map, to);
        await press('Enter');
        return mode === 'hole' ? [...host, ...draw.getSelectedIds()] : [];
      },
      async vertex(n, index, to) {
        const feature = nth(n);
        if (!feature || feature.geometry.type === 'Point' || feature.properties.shape) return [];

        const before = positionsOf(feature);
        const from = map.camera.project(JSON.parse(before[index % before.length]));
        if (!from.every((value, axis) => value > 60 && value < [540, 300][axis])) return [];
        draw.changeMode('direct_select', { featureId: feature.id });
        await dragTo(from, to);

        const after = positionsOf(draw.get(feature.id));
        expect(new Set(before.filter((position, i) => position !== after[i])).size).to.be.at.most(
          1,
        );
        expect(draw.get(feature.id).properties).to.eql(feature.properties);
        return [feature.id];
      },
    };

    let edits = 0;
    draw.addEventListener('geo-draw-change', ({ detail }) => (edits += detail.cause === 'user'));
    let can = {};
    draw.addEventListener('geo-draw-actionable', ({ detail }) => (can = detail.actions));

    const run = async (steps) => {
      draw.data = null;
      draw.changeMode('simple_select').data = collection();
      draw.data = start;
      map.focus();

      for (const [name, ...args] of steps) {
        await map.camera.moveTo(view);
        const [before, selected] = [draw.getAll().features, draw.getSelectedIds()];
        const touched = await actions[name](...args);
        const mayChange = [...selected, ...(Array.isArray(touched) ? touched : [])];

        const { features } = draw.getAll();
        expect(new Set(features.map(({ id }) => String(id))).size).to.equal(features.length);
        for (const { geometry } of features) expectValid(geometry);
        if (/undo|redo|Control/.test(args[0])) continue;
        for (const feature of before)
          if (!mayChange.includes(feature.id)) expect(draw.get(feature.id)).to.eql(feature);
      }

      const end = draw.changeMode('simple_select').getAll();
      let undone = 0;
      for (; can.undo; undone++) draw.undo();
      expect(JSON.stringify(draw.getAll())).to.equal(JSON.stringify(start));
      while (undone-- > 0) draw.redo();
      expect(draw.getAll()).to.eql(end);
    };
    await fc.assert(fc.asyncProperty(fc.array(action, { minLength: 10, maxLength: 14 }), run), {
      seed: 20261221,
      numRuns: RUNS,
      endOnFailure: true,
    });
    expect(edits).to.be.above(RUNS);
    expect(map.errors).to.eql([]);
  });
});
