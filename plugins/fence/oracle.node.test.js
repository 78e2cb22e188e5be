// The engine against a scan of every fence with Turf. Turf knows no date line, so it gets scenes
// whose longitudes run on past 180, while the engine gets them wrapped.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as turf from '@turf/turf';
import fc from 'fast-check';
import { between, forAll } from '../../test/support/properties.js';
import { FenceEngine } from './engine.ts';

const SUBJECTS = ['a', 'b', 'c'];
const IDS = ['f', 'g', 'h', 'i'];
const METRES = { units: 'meters' };

/** Seeded and even, where fast-check's own numbers crowd at the ends and line up by chance. */
const share = fc.noBias(between(0, 1));
const spot = fc.tuple(share, share);
const spikes = (most) => fc.array(share, { minLength: 5, maxLength: most, size: 'max' });
const outline = fc.record({
  middle: spot,
  spikes: fc.oneof(spikes(8), spikes(60)),
  hasHole: fc.boolean(),
});
const polygons = fc.record({ outlines: fc.array(outline, { minLength: 1, maxLength: 2 }) });
const circle = fc.record({ line: fc.tuple(spot), reach: share });
const corridor = fc.record({ line: fc.array(spot, { minLength: 2, maxLength: 4 }), reach: share });

/** A box that is `size` degrees wide and high, in which everything happens. */
const scene = fc
  .record({
    west: fc.oneof(between(-179, 170), fc.constant(null)),
    south: fc.oneof(between(-70, 70), fc.constantFrom('north', 'south')),
    size: fc.constantFrom(0.01, 0.3, 4),
  })
  .map(({ west, south, size }) => ({
    size,
    west: west ?? 180 - size / 2,
    south: { north: 90 - 1.5 * size, south: size / 2 - 90 }[south] ?? south,
  }));

const place = ({ west, south, size }, [x, y]) => [west + x * size, south + y * size];
const wrap = ([lon, lat]) => [lon - 360 * Math.round(lon / 360), lat];

function wrapped(feature) {
  const copy = structuredClone(feature);
  turf.coordEach(copy, (position) => Object.assign(position, wrap(position)));
  return copy;
}

function star(where, [x, y], radii) {
  const ring = radii.map((radius, i) => {
    const angle = (2 * Math.PI * i) / radii.length + x;
    return place(where, [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  });
  return [...ring, [...ring[0]]];
}

function featureOf(where, id, { outlines, line, reach }) {
  if (line) {
    const properties = { radius: (0.02 + 0.2 * reach) * where.size * 111_000 };
    const positions = line.map((corner) => place(where, corner));
    return line.length === 1
      ? turf.point(positions[0], properties, { id })
      : turf.lineString(positions, properties, { id });
  }

  const parts = outlines.map(({ middle, spikes: lengths, hasHole }) => {
    const radii = lengths.map((length) => 0.2 + 0.25 * length);
    const hole = star(where, middle, [0.12, 0.12, 0.12, 0.12]);
    return [star(where, middle, radii), ...(hasHole ? [hole] : [])];
  });
  return parts.length === 1
    ? turf.polygon(parts[0], {}, { id })
    : turf.multiPolygon(parts, {}, { id });
}

/** Edges are straight in degrees, as in GeoJSON, and Turf's are not. So a line becomes points. */
function samplesOf(line, count) {
  return line.flatMap(([x, y], i) => {
    const [nextX, nextY] = line[i + 1] ?? [x, y];
    return Array.from({ length: i + 1 < line.length ? count : 1 }, (_, n) => [
      x + ((nextX - x) * n) / count,
      y + ((nextY - y) * n) / count,
    ]);
  });
}

const gapOf = (feature, position) =>
  Math.min(
    ...samplesOf(turf.coordAll(feature), 400).map((sample) =>
      turf.distance(sample, position, METRES),
    ),
  ) / feature.properties.radius;

/** True, false, or undefined within a hundredth of a corridor's radius, where sampling cannot tell. */
function holds(feature, position) {
  if (!feature.properties.radius) return turf.booleanPointInPolygon(position, feature);

  const gap = gapOf(feature, position);
  return feature.geometry.type === 'LineString' && gap > 1 && gap < 1.01 ? undefined : gap <= 1;
}

function isCrossed(feature, from, to) {
  if (!feature.properties.radius) {
    return turf.booleanIntersects(turf.lineString([from, to]), feature);
  }
  const samples = samplesOf([from, to], 400);
  const gap = Math.min(...samples.map((sample) => gapOf(feature, sample)));
  return gap > 1 && gap < 1.01 ? undefined : gap <= 1;
}

const stepsWith = (shape) => {
  const [subject, id] = [fc.constantFrom(...SUBJECTS), fc.constantFrom(...IDS)];
  return fc.array(
    fc.oneof(
      { weight: 10, arbitrary: fc.record({ subject, to: spot, accuracy: share }) },
      { weight: 4, arbitrary: fc.record({ id, shape }) },
      { weight: 1, arbitrary: fc.record({ id }) },
      { weight: 1, arbitrary: fc.record({ subject }) },
    ),
    { minLength: 20, maxLength: 50 },
  );
};

function play(engine, where, { subject, to, id, shape }, options) {
  if (to) engine.track(wrap(place(where, to)), { subject, ...options });
  else if (shape) engine.add(wrapped(featureOf(where, id, shape)));
  else if (id) engine.delete(id);
  else engine.forget(subject);
}

function listen(engine, log = []) {
  engine.events.subscribe(({ type, subject, fence, time }) =>
    log.push({ type, pair: `${subject} ${fence.id}`, time }),
  );
  return log;
}

describe('FenceEngine beside Turf', () => {
  it('finds the fences that hold a position', async () => {
    const shapes = fc.array(fc.oneof(polygons, circle, corridor), { minLength: 1, maxLength: 5 });
    let hits = 0;

    await forAll(scene, shapes, fc.array(spot, { minLength: 20 }), (where, list, spots) => {
      const features = list.map((shape, id) => featureOf(where, id, shape));
      const engine = new FenceEngine();
      engine.add(features.map(wrapped));

      for (const position of spots.map((each) => place(where, each))) {
        const found = engine.fencesAt(wrap(position));
        hits += found.length;
        for (const feature of features) {
          const wanted = holds(feature, position);
          if (wanted !== undefined) assert.equal(found.includes(feature.id), wanted);
        }
      }
    });
    assert.ok(hits > 1000);
  });

  it('fires the events that a scan calls for, over tracks and edits', async () => {
    const seen = new Set();

    await forAll(scene, stepsWith(fc.oneof(polygons, circle)), (where, steps) => {
      const [engine, fences, positions] = [new FenceEngine(), new Map(), new Map()];
      const log = listen(engine);
      let before = [];

      for (const [time, step] of steps.entries()) {
        const { subject, to, id, shape } = step;
        const from = positions.get(subject);
        if (to) positions.set(subject, place(where, to));
        else if (shape) fences.set(id, featureOf(where, id, shape));
        else if (id) fences.delete(id);
        else positions.delete(subject);

        const inside = [...positions].flatMap(([who, position]) =>
          [...fences.values()].filter((f) => holds(f, position)).map((f) => `${who} ${f.id}`),
        );
        const wanted = [
          ...before.filter((pair) => !inside.includes(pair)).map((pair) => `exit ${pair}`),
          ...inside.filter((pair) => !before.includes(pair)).map((pair) => `enter ${pair}`),
        ];
        play(engine, where, step, { time });
        const events = log.splice(0).map(({ type, pair }) => `${type} ${pair}`);

        for (const fence of from && to ? fences.values() : []) {
          const pair = `${subject} ${fence.id}`;
          if (before.includes(pair) || inside.includes(pair)) continue;

          const isWanted = isCrossed(fence, from, place(where, to));
          if (isWanted ?? events.includes(`cross ${pair}`)) wanted.push(`cross ${pair}`);
        }
        assert.deepEqual(events.toSorted(), wanted.sort());
        if (to) assert.doesNotMatch(events.join(), /enter.*exit/);

        const visits = SUBJECTS.flatMap((who) => engine.fencesOf(who).map((f) => `${who} ${f}`));
        const guests = IDS.flatMap((f) => engine.occupantsOf(f).map((o) => `${o.subject} ${f}`));
        assert.deepEqual([visits.sort(), guests.sort()], [inside.sort(), inside]);
        for (const event of events) seen.add(event.split(' ')[0]);
        before = inside;
      }
    });
    assert.deepEqual([...seen].sort(), ['cross', 'enter', 'exit']);
  });

  it('keeps its index right through thousands of edits to fences of every size', () => {
    const edit = fc.record({ id: fc.noBias(fc.nat(600)), corner: spot, size: share, to: spot });
    const [engine, fences] = [new FenceEngine(), new Map()];
    let [from, crossings] = [[0, 0], 0];
    const log = listen(engine);
    engine.track(from);

    for (const [i, { id, corner, size, to }] of fc
      .sample(edit, { seed: 1, numRuns: 3000 })
      .entries()) {
      const box = [...corner, ...corner.map((degrees) => degrees + 0.3 / 200 ** size)];
      if (i % 4 === 0) {
        fences.delete(id);
        engine.delete(id);
      } else {
        fences.set(id, turf.bboxPolygon(box, { id }));
        engine.add(fences.get(id));
      }
      if (i % 20 > 0) continue;

      log.length = 0;
      engine.track(to);
      const all = [...fences.values()];
      const crossed = all.filter((f) => !holds(f, from) && !holds(f, to) && isCrossed(f, from, to));
      assert.deepEqual(
        [engine.fencesAt(to).sort(), log.flatMap((e) => (e.type === 'cross' ? e.pair : [])).sort()],
        [
          all.flatMap((f) => (holds(f, to) ? f.id : [])).sort(),
          crossed.map((f) => `me ${f.id}`).sort(),
        ],
      );
      crossings += crossed.length;
      from = to;
    }
    assert.ok(crossings > 1000);
  });

  it('knows a circle and a cap that hold a pole', () =>
    forAll(
      fc.constantFrom(1, -1),
      fc.tuple(between(-180, 180), between(88, 90)),
      fc.array(fc.tuple(between(-180, 180), between(85, 90)), { minLength: 20 }),
      (sign, [lon, lat], spots) => {
        const middle = [lon, sign * lat];
        const ring = [0, 90, 180, 270, 0].map((turn) => wrap([lon + turn, sign * 87.0000005]));
        const engine = new FenceEngine();
        engine.add([
          turf.point(middle, { radius: 300_000 }, { id: 'circle' }),
          turf.polygon([ring], {}, { id: 'cap' }),
        ]);

        for (const [x, y] of spots) {
          assert.deepEqual(engine.fencesAt([x, sign * y]).sort(), [
            ...(y > 87 ? ['cap'] : []),
            ...(turf.distance(middle, [x, sign * y], METRES) <= 300_000 ? ['circle'] : []),
          ]);
        }
      },
    ));

  it('alternates and dwells once a visit under noise, whether or not it is restored midway', () =>
    forAll(
      scene,
      stepsWith(fc.oneof(polygons, circle, corridor)),
      fc.record({ hold: fc.constantFrom(0, 2500), dwell: fc.constantFrom(0, 4500) }),
      (where, steps, options) => {
        const [steady, restored] = [new FenceEngine(options), new FenceEngine(options)];
        const [log, otherLog] = [listen(steady), listen(restored)];

        for (const [i, step] of steps.entries()) {
          const fix = { time: i * 1000, accuracy: step.accuracy * where.size * 5000 };
          for (const engine of [steady, restored]) play(engine, where, step, fix);
          if (i === 12) restored.restore(JSON.parse(JSON.stringify(restored.save())));
        }
        for (const engine of [steady, restored]) engine.deleteAll();

        for (const pair of new Set([...log, ...otherLog].map((event) => event.pair))) {
          const [story, other] = [log, otherLog].map((all) => all.filter((e) => e.pair === pair));
          const times = story.map(({ time }) => time);
          assert.match(story.map(({ type }) => type).join(''), /^(cross|enter(dwell)?exit)*$/);
          assert.deepEqual([other, times], [story, times.toSorted((a, b) => a - b)]);
        }
      },
    ));
});
