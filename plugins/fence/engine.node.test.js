import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { bboxPolygon, lineString, multiPolygon, point, polygon } from '@turf/turf';
import { filter } from 'rxjs';
import { FenceEngine } from './engine.ts';

/** Metres east and north of 0°, 0°. */
const at = (east, north = 0) => [east / 111_195.08, north / 111_195.08];
const box = (id, west, east, properties) =>
  bboxPolygon([...at(west, -500), ...at(east, 500)], { id, properties });
const YARD = box('yard', 0, 1000);

/** An engine with `log`, which gathers events as text, and `walk`, which sends a fix a second. */
function start(fences = YARD, options = {}) {
  const engine = new FenceEngine(options);
  const [log, events] = [[], []];
  let time = 0;

  engine.add(fences);
  engine.events.subscribe((event) => {
    events.push(event);
    log.push(`${event.type} ${event.fence?.id ?? event.code}`);
  });
  const walk = (easts, fix) => {
    for (const east of easts) engine.track(at(east), { time: (time += 1000), ...fix });
    return log.splice(0);
  };
  return { engine, log, events, walk };
}

describe('fences', () => {
  it('hold their boundary, and that of a hole, but not the hole', () => {
    const rings = [bboxPolygon([0, 0, 4, 4]), bboxPolygon([1, 1, 2, 2])];
    const { engine } = start(polygon(rings.map(({ geometry }) => geometry.coordinates[0])));
    const count = (...position) => engine.fencesAt(position).length;
    assert.deepEqual(
      [count(0, 0), count(4, 2), count(1, 1.5), count(1.5, 1.5), count(4.000001, 2)],
      [1, 1, 1, 0, 0],
    );
  });

  it('are circles and corridors with a radius in metres', () => {
    const { engine, walk } = start([
      point(at(0), { radius: 100 }, { id: 'circle' }),
      lineString([at(1000, -500), at(1000, 500)], { radius: 20 }, { id: 'road' }),
    ]);
    const found = [99, 101, 981, 1021].map((east) => engine.fencesAt(at(east)));
    assert.deepEqual(found, [['circle'], [], ['road'], []]);
    assert.deepEqual(walk([900, 1100]), ['cross road']);
  });

  it('cut at the date line are one fence, whose seam is no boundary', () => {
    const halves = [bboxPolygon([179, 0, 180, 1]), bboxPolygon([-180, 0, -179, 1])];
    const parts = halves.map(({ geometry }) => geometry.coordinates);
    const { engine, log } = start(multiPolygon(parts, {}, { id: 'isle' }));
    engine.track([179.9999, 0.5], { accuracy: 100 });
    assert.deepEqual(log, ['enter isle']);
    for (const lon of [180, -180, -179.5]) engine.track([lon, 0.5]);
    assert.deepEqual(log, ['enter isle']);
  });

  it("take Mapbox's radius in metres and dwell time in minutes", () => {
    const properties = { MBX_GEOFENCE_POINT_RADIUS: 50, MBX_GEOFENCE_DWELL_TIME: 2 };
    const { engine, events } = start(point(at(0), properties, { id: 'shop' }));
    engine.track(at(49), { time: 0 });
    engine.track(at(51), { time: 200_000 });
    assert.deepEqual(
      events.map(({ type, time }) => `${type} ${time}`),
      ['enter 0', 'dwell 120000', 'exit 200000'],
    );
  });

  it('are updated by id, copied both ways, deleted and cleared', () => {
    const given = box(7, 0, 10, { name: 'Old' });
    const { engine } = start([given, YARD]);
    given.properties.name = engine.get(7).properties.name = 'Changed';
    assert.equal(engine.get('7').properties.name, 'Old');

    engine.add(box('7', 0, 10, { name: 'New' }));
    assert.deepEqual([engine.size, engine.get(7).properties.name], [2, 'New']);
    assert.deepEqual(engine.delete(7).getAll().features, [YARD]);
    assert.deepEqual([engine.deleteAll().size, engine.fencesAt(at(5))], [0, []]);
  });

  for (const [geometry, properties, reason] of [
    [point(at(0)).geometry, {}, /needs the property "radius"/],
    [point(at(0)).geometry, { radius: -5 }, /"radius" must be a number, 0 or more, not -5/],
    [YARD.geometry, { dwell: 'soon' }, /"dwell" must be .* not "soon"/],
    [{ type: 'Polygon', coordinates: [[at(0), at(1), at(0)]] }, {}, /three corners/],
    [{ type: 'Point', coordinates: [10, 100] }, { radius: 1 }, /swapped/],
    [{ type: 'MultiPoint', coordinates: [] }, {}, /not "MultiPoint"/],
    [null, {}, /must be a Polygon/],
  ]) {
    it(`are refused with their whole batch: ${reason.source}`, () => {
      const { engine } = start([]);
      const batch = [YARD, { type: 'Feature', id: 'bad', geometry, properties }];
      assert.throws(() => engine.add(batch), { code: 'invalid-fence', message: reason });
      assert.equal(engine.size, 0);
    });
  }

  it('past maxFences are refused, but an update is not', () => {
    const { engine } = start(YARD, { maxFences: 1 });
    assert.throws(() => engine.add(box('more', 0, 1)), { code: 'too-many-fences' });
    assert.deepEqual([engine.add(box('yard', 0, 1)), engine.set(box(2, 0, 1))], [['yard'], [2]]);
  });
});

describe('events', () => {
  it('carry the subject, the feature, the time and the position', () => {
    const { engine, events } = start();
    engine.track(at(5), { subject: 'van', time: 42 });
    assert.deepEqual(events, [
      { type: 'enter', subject: 'van', fence: YARD, time: 42, position: at(5) },
    ]);
  });

  it('of one fix come as exits, crossings, entries', () => {
    const { walk } = start([box('c', 40, 50), box('b', 20, 30), box('a', 0, 10)]);
    assert.deepEqual(walk([5, 45]), ['enter a', 'exit a', 'cross b', 'enter c']);
  });

  it('follow a step over a pole, and not round it', () => {
    const { engine, log } = start([
      point([0, -90], { radius: 500 }, { id: 'station' }),
      point([90, -89.9], { radius: 500 }, { id: 'east' }),
      point([-90, -89.9], { radius: 500 }, { id: 'west' }),
    ]);
    for (const lon of [0, 179]) engine.track([lon, -89.9]);
    assert.deepEqual(log, ['cross station']);
  });

  it('include one dwell a visit, on time with no new fix', async () => {
    const { engine, events, log } = start(YARD, { dwell: 30 });
    engine.track(at(5));
    await sleep(120);
    assert.deepEqual([log, events[1].time - events[0].time], [['enter yard', 'dwell yard'], 30]);

    for (const east of [6, -5, 5, -5]) engine.track(at(east));
    await sleep(80);
    assert.deepEqual(log.slice(2), ['exit yard', 'enter yard', 'exit yard']);
  });

  it("of a replay wait for the track's own time", async () => {
    const { engine, walk } = start(box('yard', 0, 1000, { dwell: 10 }), { dwell: 1e9 });
    walk([5]);
    await sleep(50);
    assert.deepEqual(engine.occupantsOf('yard'), [{ subject: 'me', since: 1000, dwelling: false }]);
    assert.deepEqual(walk([5, 5]), ['dwell yard']);
  });

  it('follow edits while the subject stands still', () => {
    const { engine, walk, log } = start([]);
    walk([5]);
    for (const west of [0, 1, 10, 0]) engine.add(box('yard', west, 20));
    engine.delete('yard');
    assert.deepEqual(log, ['enter yard', 'exit yard', 'enter yard', 'exit yard']);
  });

  it('of a forgotten subject are exits from the fences that it was in', () => {
    const { engine, walk, log } = start([YARD, box('far', 2000, 3000)]);
    walk([5], { subject: 'van' });
    walk([2500], { subject: 'bus' });
    engine.forget('van').forget('nobody');
    assert.deepEqual([log, engine.fencesOf('bus')], [['exit yard'], ['far']]);
  });

  it('reach the other observers when one throws, and tell of the fault', async () => {
    const { engine, walk } = start();
    const later = [];
    engine.events.pipe(filter(({ type }) => type === 'enter')).subscribe(() => assert.fail('No'));
    engine.events.subscribe(({ type }) => later.push(type));
    assert.deepEqual(walk([5, -5]), ['enter yard', 'error observer-failed', 'exit yard']);
    await sleep(10);
    assert.deepEqual(later, ['enter', 'error', 'exit']);
  });

  it('tell once of an async observer that rejects at every event', async () => {
    const { engine, walk } = start();
    const later = [];
    engine.events.subscribe(async () => assert.fail('No'));
    engine.events.subscribe(({ type, code }) => later.push(code ?? type));
    walk([5]);
    await sleep(10);
    assert.deepEqual(later, ['enter', 'observer-failed']);
  });

  it('keep their order when an observer edits the fences', () => {
    const { engine, walk } = start();
    const later = [];
    engine.events.subscribe(() => engine.delete('yard'));
    engine.events.subscribe(({ type }) => later.push(type));
    walk([5]);
    assert.deepEqual(later, ['enter', 'exit']);
  });
});

describe('noise', () => {
  const JITTER = [-8, 8, -8, 8];

  it('flaps only when the test is exact', () => {
    assert.equal(start().walk(JITTER).length, 3);
  });

  for (const [options, fix] of [
    [{}, { accuracy: 10 }],
    [{ tolerance: 10 }, {}],
  ]) {
    it(`must clear the boundary by ${JSON.stringify({ ...options, ...fix })}`, () => {
      const { walk } = start(YARD, options);
      const legs = [JITTER, [11], JITTER, [-11], JITTER].map((leg) => walk(leg, fix));
      assert.deepEqual(legs, [[], ['enter yard'], [], ['exit yard'], []]);
    });
  }

  it('must last for hold', () => {
    const { walk } = start(YARD, { hold: 1500 });
    const legs = [JITTER, [8, 8], JITTER, [-8, -8, -8]].map((leg) => walk(leg));
    assert.deepEqual(legs, [[], ['enter yard'], [], ['exit yard']]);
  });

  it('does not keep a poor fix out of a small fence', () => {
    const small = [
      point(at(0), { radius: 10 }, { id: 'circle' }),
      bboxPolygon([...at(-10, -10), ...at(10, 10)], { id: 'square' }),
    ];
    const { walk } = start(small);
    assert.deepEqual(walk([2, 50], { accuracy: 80 }).sort(), ['enter circle', 'enter square']);
  });

  it('of kilometres enters no small fence, but a large one', () => {
    const { walk } = start([
      point(at(0), { radius: 100 }, { id: 'shop' }),
      bboxPolygon([...at(-100, -100), ...at(100, 100)], { id: 'block' }),
      point(at(0), { radius: 8000 }, { id: 'town' }),
    ]);
    assert.deepEqual(walk([0], { accuracy: 3000 }), ['enter town']);
    assert.deepEqual(walk([0], { accuracy: 20 }).sort(), ['enter block', 'enter shop']);
  });

  for (const radius of [100, 1200]) {
    it(`that is too poor to leave a fence crosses no other of ${radius} m, there or back`, () => {
      const { walk } = start([
        point(at(0), { radius: 100 }, { id: 'home' }),
        point(at(1500), { radius }, { id: 'school' }),
      ]);
      const legs = [
        [0, 10],
        [4000, 17_000],
        [0, 10],
        [4000, 5000],
        [0, 10],
        [4000, 10],
      ];
      assert.deepEqual(
        legs.map(([metres, accuracy]) => walk([metres], { accuracy })),
        [['enter home'], [], [], [], [], ['exit home', 'cross school']],
      );
    });
  }

  it('is ignored when it is too inaccurate, late or repeated', () => {
    const { engine, log } = start(YARD, { maxAccuracy: 50 });
    engine.track(at(-500), { time: 10 });
    const fixes = [{ time: 11, accuracy: 51 }, { time: 9 }, { time: 10 }];
    assert.deepEqual(
      [fixes.map((fix) => engine.track(at(500), fix)), log],
      [[false, false, false], []],
    );
  });

  it('that is NaN is an error, and changes nothing', () => {
    const { engine } = start();
    assert.throws(() => engine.track([NaN, 0]), { code: 'invalid-position' });
    for (const fix of [{ time: NaN }, { accuracy: NaN }, { subject: NaN }]) {
      assert.throws(() => engine.track(at(5), fix), { code: 'invalid-argument', message: /NaN/ });
    }
    assert.throws(() => engine.configure({ hold: NaN }), { code: 'invalid-argument' });
    assert.deepEqual(engine.save().subjects, []);
  });
});

describe('saved state', () => {
  it('carries a visit on, with no second enter', () => {
    const first = start();
    first.walk([5]);
    const { engine, walk } = start([], { dwell: 1500 });
    engine.restore(JSON.parse(JSON.stringify(first.engine.save())));
    assert.deepEqual(walk([5, 5, 5, -5]), ['dwell yard', 'exit yard']);
  });

  it('that is newer or damaged is refused, and changes nothing', () => {
    const { engine, walk } = start();
    walk([5]);
    const state = engine.save();
    for (const damage of [{ version: 2 }, { fences: [] }, { fences: [7] }, { subjects: [{}] }]) {
      assert.throws(() => engine.restore({ ...state, ...damage }), { code: 'invalid-state' });
    }
    assert.deepEqual(engine.save(), state);
  });
});
