// FenceEngine beside which-polygon: in Node, in turns, on the same seeded fences and positions.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { feature } from 'topojson-client';
import whichPolygon from 'which-polygon';
import { root } from '../scripts/root.mjs';
import { median } from './measure.mjs';

const FENCES = 100_000;
const SUBJECTS = 10_000;
const STEPS = 20;
const ROUNDS = 7;

/** A degree of longitude is this share of a degree of latitude where the small fences are. */
const SQUEEZE = Math.cos((48 * Math.PI) / 180);
const METRE = 1 / 111_195;

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const inRegion = () => [8 + random() * 3, 47 + random() * 2];
const moved = ([lon, lat], metres, angle) => [
  lon + (metres * METRE * Math.sin(angle)) / SQUEEZE,
  lat + metres * METRE * Math.cos(angle),
];

async function loadEngine() {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ['plugins/fence/engine.ts'],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  const code = Buffer.from(outputFiles[0].contents).toString('base64');
  return (await import(`data:text/javascript;base64,${code}`)).FenceEngine;
}

/** Eight uneven corners, 100 to 300 m from the middle. Together they cover a fifth of the region. */
function smallPolygon(id) {
  const middle = inRegion();
  const ring = Array.from({ length: 8 }, (_, i) =>
    moved(middle, 100 + 200 * random(), (-i * Math.PI) / 4),
  );
  const geometry = { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
  return { type: 'Feature', id, properties: { id }, geometry };
}

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Runs each contestant in turns, after one round to warm up. Gives the median calls a second. */
function rates(contestants) {
  const rounds = Array.from({ length: ROUNDS + 1 }, () =>
    contestants.map(({ calls, prepare = () => calls, call }) => {
      const list = prepare();
      return (1000 * list.length) / timed(() => list.forEach(call));
    }),
  );
  return contestants.map((_, i) => median(rounds.slice(1).map((round) => round[i])));
}

/** Throws unless both name the same fences at each position, leaving out those in `unlike`. */
function compare(engine, query, positions, unlike = []) {
  const text = (ids) => String(ids.filter((id) => !unlike.includes(id)).sort());
  for (const position of positions) {
    const theirs = (query(position, true) ?? []).map(({ id }) => id);
    if (text(engine.fencesAt(position)) !== text(theirs)) {
      throw new Error(`The engine and which-polygon disagree at ${position}.`);
    }
  }
}

/** Vehicles that drive 10 to 30 m between fixes, a second apart. Each call gives their next fixes. */
function fleet(name, { accuracy, isLive } = {}) {
  const vehicles = Array.from({ length: SUBJECTS }, (_, i) => ({
    subject: `${name}-${i}`,
    position: inRegion(),
    angle: random() * 2 * Math.PI,
  }));
  let time = 0;

  return () =>
    Array.from({ length: STEPS }, () => (time += 1000)).flatMap((now) =>
      vehicles.map((vehicle) => {
        vehicle.angle += random() - 0.5;
        vehicle.position = moved(vehicle.position, 10 + 20 * random(), vehicle.angle);
        return [
          vehicle.position,
          { subject: vehicle.subject, time: isLive ? undefined : now, accuracy },
        ];
      }),
    );
}

function smallFences(FenceEngine, report) {
  const features = Array.from({ length: FENCES }, (_, id) => smallPolygon(id));
  const positions = Array.from({ length: SUBJECTS * STEPS }, inRegion);
  const query = whichPolygon({ features });
  const engine = new FenceEngine({ dwell: 10_000 });
  const building = timed(() => engine.add(features));
  compare(engine, query, positions);

  const seen = new Set();
  engine.events.subscribe(({ type }) => seen.add(type));
  const track = (fix) => engine.track(fix[0], fix[1]);
  const [theirs, ours, exact, noisy, live] = rates([
    { calls: positions, call: (position) => query(position) },
    { calls: positions, call: (position) => engine.fencesAt(position) },
    { prepare: fleet('exact'), call: track },
    { prepare: fleet('noisy', { accuracy: 15 }), call: track },
    { prepare: fleet('live', { isLive: true }), call: track },
  ]);
  if (seen.size < 4) throw new Error(`The vehicles caused only ${[...seen]}.`);

  const label = '100,000 small polygons:';
  report(`${label} which-polygon`, theirs, '/s');
  report(`${label} fencesAt`, ours, '/s');
  report(`${label} fencesAt against which-polygon`, ours / theirs, '×', { atLeast: 1.5 });
  report('10,000 subjects among them: track', exact, '/s');
  report('10,000 subjects: track against which-polygon', exact / theirs, '×', { atLeast: 0.5 });
  report('10,000 subjects: the same with an accuracy of 15 m', noisy / theirs, '×');
  report('10,000 subjects: the same on the wall clock, with timers', live / theirs, '×');

  for (let i = 0; i < SUBJECTS; i++) engine.forget(`noisy-${i}`).forget(`live-${i}`);
  const edits = features.slice(0, 201).map(({ id }) => smallPolygon(id));
  report(`${label} adding all`, building, 'ms');
  report(
    `${label} moving one, with 10,000 subjects`,
    median(edits.map((edit) => timed(() => engine.add(edit)))),
    'ms',
  );
  engine.dispose();
}

function countries(FenceEngine, report) {
  const file = createRequire(import.meta.url).resolve('world-atlas/countries-10m.json');
  const world = JSON.parse(readFileSync(file, 'utf8'));
  const features = feature(world, world.objects.countries).features.map((country, id) => ({
    ...country,
    id,
    properties: { id, name: country.properties.name },
  }));
  const positions = Array.from({ length: 10_000 }, () => [
    random() * 360 - 180,
    random() * 180 - 90,
  ]);
  const query = whichPolygon({ features });
  const engine = new FenceEngine();
  engine.add(features);

  // which-polygon takes an edge across the date line the long way round.
  const cut = features.filter(({ properties }) => /Russia|Fiji|Antarctica/.test(properties.name));
  const unlike = cut.map(({ id }) => id);
  compare(engine, query, positions, unlike);

  const [theirs, ours] = rates([
    { calls: positions, call: (position) => query(position) },
    { calls: positions, call: (position) => engine.fencesAt(position) },
  ]);
  report('1:10m countries: which-polygon', theirs, '/s');
  report('1:10m countries: fencesAt', ours, '/s');
  report('1:10m countries: fencesAt against which-polygon', ours / theirs, '×', { atLeast: 10 });
}

export default async function ({ report }) {
  const FenceEngine = await loadEngine();
  smallFences(FenceEngine, report);
  countries(FenceEngine, report);
}
