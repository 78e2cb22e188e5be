import { expect, waitUntil } from '@open-wc/testing';
import { GeoDraw } from '../../../entries/draw.js';
import { click, frame, press, sleep } from '../../../test/support/input.js';
import {
  collection,
  expectNear,
  inline,
  mount,
  noticesOf,
  point,
  record,
  square,
} from '../../../test/support/page.js';
import { benchOf, box, mountDraw, path, thrown, VIEW } from './setup.js';

const idsOf = (draw) => draw.getAll().features.map(({ id }) => id);
const FIELD = square([0, 0, 0.1, 0.1], { name: 'Field' }, 'field');

describe('the methods of <geo-draw>', () => {
  it('work with no map, chain, and hand out copies', () => {
    const draw = document.createElement('geo-draw');
    const changes = record(draw, 'geo-draw-change');
    const given = structuredClone(FIELD);
    expect(draw.add(given)).to.eql(['field']);
    given.geometry.coordinates[0][0][0] = draw.get('field').geometry.coordinates[0][1][0] = 50;
    expect(draw.get('field')).to.eql(FIELD);

    expect(draw.setFeatureProperty('field', 'crop', 'rye').get('field').properties.crop).to.equal(
      'rye',
    );
    expect(draw.getFeaturesAt([0.05, 0.05]).map(({ id }) => id)).to.eql(['field']);
    expect([
      draw.getFeaturesAt([0.101, 0.05]),
      draw.getFeaturesAt([0.101, 0.05], { tolerance: 112 }).length,
    ]).to.eql([[], 1]);
    expect(draw.set(collection(point([1, 2], {}, 7)))).to.eql([7]);
    expect(draw.delete('7').deleteAll().undo().undo().undo().getAll()).to.eql(collection(FIELD));
    expect(changes.map(({ cause }) => cause)).to.eql(Array(7).fill('call'));
  });

  it('fire their side effects, but not the event that repeats the call', async () => {
    const { draw, heard } = await mountDraw();
    draw.add(FIELD);
    draw.changeMode('direct_select', { featureId: 'field' });
    expect(heard()).to.eql(['change']);
    draw.delete('field');
    expect(heard()).to.eql(['change', 'modechange', 'selectionchange']);

    draw.undo().changeMode('simple_select', { featureIds: ['field'] });
    expect(heard()).to.eql(['create', 'change']);
    draw.changeMode('draw_point');
    expect(heard()).to.eql(['selectionchange']);
    draw.changeMode('simple_select', { featureIds: ['field'] }).trash();
    expect(heard()).to.eql(['delete', 'change', 'selectionchange']);
  });

  it('tell what can be done, and when the drawing was painted', async () => {
    const { map, draw } = await mountDraw();
    const [actionable, renders] = [[], record(draw, 'geo-draw-render')];
    map.bus
      .on('geo-draw-actionable')
      .subscribe(({ actions }) =>
        actionable.push(Object.keys(actions).filter((name) => actions[name])),
      );
    draw.changeMode('simple_select', { featureIds: draw.add([point([0, 0]), point([1, 1])]) });
    await frame();
    expect(actionable).to.eql([['undo'], ['trash', 'combineFeatures', 'undo']]);
    expect(renders).to.have.length(1);
  });

  it('combine features of one kind only, and split them again', async () => {
    const { draw, log } = await mountDraw();
    draw.add([FIELD, square([1, 1, 2, 2], {}, 'wood'), point([0, 0], {}, 'well')]);
    draw.changeMode('simple_select', { featureIds: ['field', 'well'] }).combineFeatures();
    expect(idsOf(draw)).to.have.length(3);

    draw.changeMode('simple_select', { featureIds: ['field', 'wood'] }).combineFeatures();
    const [whole] = draw.getSelected().features;
    const [, detail] = log.find(([name]) => name === 'combine');
    expect([whole.geometry.type, whole.properties]).to.eql(['MultiPolygon', FIELD.properties]);
    expect([detail.createdFeatures, detail.deletedFeatures.map(({ id }) => id)]).to.eql([
      [whole],
      ['field', 'wood'],
    ]);

    expect(draw.uncombineFeatures().getSelected().features[0].geometry).to.eql(FIELD.geometry);
    expect(idsOf(draw.undo().undo())).to.eql(['field', 'wood', 'well']);
  });

  it('let a handler redirect the mode, and count its edits into the same step', async () => {
    const { draw, clicks } = await mountDraw('mode="draw_point"');
    draw.addEventListener('geo-draw-create', ({ detail }) =>
      draw.setFeatureProperty(detail.features[0].id, 'by', 'me'),
    );
    draw.addEventListener('geo-draw-modechange', () => draw.changeMode('draw_point'));
    await clicks([100, 100], [200, 100]);

    expect(draw.getAll().features.map(({ properties }) => properties.by)).to.eql(['me', 'me']);
    expect([draw.getMode(), idsOf(draw.undo()).length]).to.eql(['draw_point', 1]);
  });

  it('take ids from a strategy, also for loaded data and ahead of time', async () => {
    const { draw, clicks } = await mountDraw('', { children: inline(point([0, 0])) });
    expect(idsOf(draw)[0]).to.have.length(36);

    let count = 0;
    draw.idStrategy = () => ++count;
    draw.data = collection(point([0, 0], {}, 1), point([1, 1]));
    const id = draw.reserveId();
    draw.add(point([2, 2]));
    draw.changeMode('draw_point', { id, properties: { kind: 'well' } });
    await clicks([100, 100]);
    expect([idsOf(draw), draw.get(3).properties]).to.eql([[1, 2, 4, 3], { kind: 'well' }]);

    draw.idStrategy = () => 1;
    expect(thrown(() => draw.reserveId()).code).to.equal('invalid-id');
  });

  it('tryAdd gives a verdict for each feature', async () => {
    const bay = { type: 'Polygon', coordinates: [path('0,0 9,0 9,9 6,9 6,3 3,3 3,9 0,9 0,0')] };
    const { draw } = await mountDraw(`max-features="2" within='${JSON.stringify(bay)}'`);
    const across = { ...point([]), geometry: { type: 'LineString', coordinates: path('1,8 8,8') } };
    const results = draw.tryAdd([
      point([1, 1], {}, 'a'),
      point([1, 99], {}, 'b'),
      null,
      across,
      point([2, 2]),
      point([1, 2]),
    ]);

    expect(results.map(({ valid }) => valid)).to.eql([true, false, false, false, true, false]);
    expect(results.map(({ reason }) => reason).join()).to.match(
      /swapped.*Expected a Feature.*boundary.*At most 2/,
    );
    expect(idsOf(draw)).to.eql(['a', results[4].id]);
  });

  it('refuse bad calls and bad attributes, and change nothing', async () => {
    const { map, draw, heard } = await mountDraw();
    draw.add([FIELD, point([0, 0], {}, 'well')]);
    draw.changeMode('direct_select', { featureId: 'field' });
    heard();

    const calls = [
      ['unknown-mode', () => draw.changeMode('draw_dragon')],
      ['unknown-id', () => draw.changeMode('direct_select', { featureId: 'nope' })],
      ['invalid-argument', () => draw.changeMode('direct_select', { featureId: 'well' })],
      ['invalid-argument', () => draw.changeMode('draw_line_string', { featureId: 'field' })],
      ['invalid-argument', () => draw.changeMode('draw_hole', { featureId: 'well' })],
      ['invalid-id', () => draw.changeMode('draw_point', { id: 'well' })],
      ['unknown-id', () => draw.setFeatureProperty('nope', 'a', 1)],
      ['invalid-geojson', () => draw.add([point([1, 1]), point(['x', 1])])],
      ['invalid-geojson', () => draw.add({ type: 'Polygon', coordinates: [path('0,0 1,1 0,0')] })],
      ['invalid-argument', () => draw.getFeatureIdsAt({ lng: 1 })],
      ['invalid-argument', () => GeoDraw.registerMode('static', () => ({}))],
    ];
    for (const [code, call] of calls) expect(thrown(call)?.code, String(call)).to.equal(code);

    Object.assign(draw, {
      within: point([0, 0]),
      featureStyle: { colour: 'red' },
      value: '{',
      mode: 'lasso',
    });
    await sleep(20);
    expect(map.errors.map(({ code }) => code)).to.eql([
      'invalid-attribute',
      'invalid-attribute',
      'invalid-geojson',
      'unknown-mode',
    ]);
    expect([draw.getMode(), idsOf(draw), heard()]).to.eql(['direct_select', ['field', 'well'], []]);
  });

  it("runs an outsider's mode, which may be registered after the markup names it", async () => {
    const holder = mount(
      `<geo-map ${VIEW} basemap="none"><geo-draw mode="stamp"></geo-draw></geo-map>`,
    );
    const stamp = (tools) => ({
      isDrawing: true,
      tap({ pixel: [x, y] }) {
        tools.create(
          tools.shapes.rectangle(
            tools.unproject([x - 20, y - 20]),
            tools.unproject([x + 20, y + 20]),
          ),
        );
      },
    });
    GeoDraw.registerMode('stamp', stamp, { label: 'Stamp', icon: 'M4 4h12v12H4z' });
    await holder.firstChild.whenIdle();

    const { draw, clicks, pixels, button } = benchOf(holder.firstChild);
    await clicks([100, 100]);
    expectNear(pixels()[0][0], [80, 120]);
    expect([button('Stamp').ariaPressed, idsOf(draw.undo()), holder.errors]).to.eql([
      'true',
      [],
      [],
    ]);
  });

  it('imports dropped files as one step each, and says what was left out', async () => {
    const { map, draw } = await mountDraw('max-features="2"');
    const drop = (text, name) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      map.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
      return map.whenIdle();
    };
    await drop('name,lat,lon\nA,1,2\nB,3,4\nC,5,6', 'shops.csv');
    expect(draw.getAll().features.map(({ properties }) => properties.name)).to.eql(['A', 'B']);
    expect((await noticesOf(map))[0]).to.contain('1 of 3 shapes were left out');

    await drop('no map here', 'notes.txt');
    await waitUntil(() => map.errors.length > 0);
    expect(idsOf(draw.undo())).to.eql([]);

    draw.toggleAttribute('no-drop');
    await drop('name,lat,lon\nA,1,2', 'shops.csv');
    expect(idsOf(draw)).to.eql([]);
  });
});

describe('<geo-draw> in a form', () => {
  async function mountForm(attributes, children = '') {
    const holder = mount(
      `<form><fieldset><geo-map ${VIEW} basemap="none"><geo-draw ${attributes}>${children}</geo-draw></geo-map></fieldset></form>`,
    );
    await holder.querySelector('geo-map').whenIdle();
    const form = holder.firstChild;
    return {
      form,
      sent: () => new FormData(form).get('area'),
      ...benchOf(holder.querySelector('geo-map')),
    };
  }

  it('is required, submits GeoJSON, and fires input and change for the user only', async () => {
    const { form, draw, sent, button, clicks, part } = await mountForm('name="area" required');
    const events = [];
    for (const name of ['input', 'change'])
      form.addEventListener(name, () => events.push([name, sent()]));
    expect([form.reportValidity(), draw.validity.valueMissing, sent()]).to.eql([false, true, '']);
    await frame();
    expect(part('draw-problem').textContent).to.contain('Draw a shape');

    await click(button('Draw a point'));
    await clicks([100, 100]);
    expect([form.checkValidity(), JSON.parse(sent())]).to.eql([true, draw.getAll()]);
    const drawn = draw.value;
    draw.add(FIELD);
    expect(events).to.eql([
      ['input', drawn],
      ['change', drawn],
    ]);

    draw.maxArea = 10;
    expect([form.checkValidity(), draw.validationMessage]).to.eql([
      false,
      'The area must be at most 10 m².',
    ]);
  });

  it('is invalid for as long as it has a custom message', async () => {
    const { form, draw } = await mountForm('name="area"');
    draw.setCustomValidity('Too far');
    expect([form.checkValidity(), draw.validationMessage]).to.eql([false, 'Too far']);
    draw.setCustomValidity('');
    expect(form.checkValidity()).to.equal(true);
  });

  it('resets to its markup, from an attribute or a script', async () => {
    for (const markup of [
      [`name="area" value='${JSON.stringify(FIELD)}'`],
      ['name="area"', inline(FIELD)],
    ]) {
      const { form, draw, sent } = await mountForm(...markup);
      draw.value = JSON.stringify(point([1, 1], {}, 'p'));
      expect(idsOf(draw)).to.eql(['p']);
      form.reset();
      expect(JSON.parse(sent())).to.eql(collection(FIELD));
    }
  });

  it('is left out and cannot be edited while it or its fieldset is disabled', async () => {
    const { form, draw, put, sent, clicks, button } = await mountForm('');
    draw.name = 'area';
    put('a', 'Polygon', [box(100, 100, 200, 200)]);

    for (const element of [draw, form.firstChild]) {
      element.disabled = true;
      await clicks([150, 150]);
      await press('n', 'Delete');
      expect([sent(), idsOf(draw), button('Draw a point').disabled]).to.eql([null, ['a'], true]);
      element.disabled = false;
    }
    expect(sent()).to.equal(draw.value);
  });

  it('gives a large drawing to a form that is read straight after a change', async () => {
    const { draw, sent } = await mountForm('name="area"');
    for (let i = 0; i < 300; i++) draw.add(point([i / 10, 0]));
    expect(JSON.parse(sent()).features).to.have.length(300);
  });
});
