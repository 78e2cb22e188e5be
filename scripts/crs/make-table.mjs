// Writes table.json from PROJ's database, and measures each system against PROJ. It takes some minutes:
//   node --import tsx scripts/crs/make-table.mjs
import { execFileSync } from 'node:child_process';
import proj4 from 'proj4';
import { crsOf } from '../../src/formats/crs/crs.ts';
import { distance } from '../../src/geo/sphere.ts';
import { askProj, isNorthFirst } from './proj.mjs';
import { writeTable } from './table.mjs';

const STEPS = [0.5, 0.02, 0.14, 0.26, 0.38, 0.62, 0.74, 0.86, 0.98];

/** Metres. The promise is 5, and the worst place may lie between those that are measured. */
const TOLERANCE = 4.5;

/** Metres that the warning for a datum with no known shift covers. */
const ADRIFT = 1500;

/** Datums that EPSG ties to WGS 84 only by a grid file, and a near relative. */
const RELATIVES = {
  'NAD27(76)': 'NAD27',
  'NAD27(CGQ77)': 'NAD27',
  'Corrego Alegre 1961': 'Corrego Alegre 1970-72',
};

const { versions, systems } = await askProj(
  'all',
  STEPS.flatMap((across) => STEPS.map((up) => [across, up])),
);

/** A list of PROJ's own, such as that of ellipsoids, by name. */
function listOf(option) {
  const lines = execFileSync('cs2cs', [option], { encoding: 'utf8' }).trim().split('\n');
  return Object.fromEntries(
    lines.map((line) => line.trim().split(/\s+/)).map(([name, ...rest]) => [name, rest]),
  );
}

const [ELLIPSOIDS, MERIDIANS, UNITS] = ['-le', '-lm', '-lu'].map(listOf);
const DATUM_ELLIPSOIDS = { WGS84: 'WGS84', NAD83: 'GRS80', NAD27: 'clrk66' };

const parametersOf = (text) =>
  Object.fromEntries(
    [...text.matchAll(/\+(\w+)(?:=(\S+))?/g)].map(([, key, value = '']) => [key, value]),
  );

function degreesOf(text) {
  const [degrees, minutes = 0, seconds = 0] = text.match(/[\d.]+/g).map(Number);
  return +((degrees + minutes / 60 + seconds / 3600) * (/W|^-/.test(text) ? -1 : 1)).toFixed(10);
}

/** With numbers for names, since proj4 takes a name that it does not know for its default. */
function definitionOf(text) {
  const { ellps, datum, a, b, rf, f, R, pm, units, ...others } = parametersOf(text);
  const named = ELLIPSOIDS[ellps ?? DATUM_ELLIPSOIDS[datum]]
    ?.slice(0, 2)
    .map((part) => part.split('='));
  const size =
    (a ?? R)
      ? { a: a ?? R, ...(rf ? { rf } : Number(f) ? { rf: 1 / f } : { b: b ?? a ?? R }) }
      : Object.fromEntries(named);
  const own = Object.entries(others).filter(
    ([key, value]) =>
      !/^(no_defs|type|wktext|towgs84|nadgrids|geoid\w+|vunits|vto_meter)$/.test(key) &&
      !(/^[xy]_0$/.test(key) && value === '0' && others.proj === 'tmerc'),
  );
  const all = [
    ...own,
    ...Object.entries(size),
    ...(pm ? [['pm', degreesOf(MERIDIANS[pm]?.[0] ?? pm)]] : []),
    ...(units && units !== 'm' ? [['to_meter', UNITS[units][0]]] : []),
  ];
  return all.map(([key, value]) => (value === '' ? `+${key}` : `+${key}=${value}`)).join(' ');
}

/** One step as `+towgs84` has it: metres, seconds of arc as a position vector, and parts per million. */
function helmertOf(step) {
  const numbers = (...keys) => keys.map((key) => Number(step[key] ?? 0));
  const move = step.proj === 'molodensky' ? numbers('dx', 'dy', 'dz') : numbers('x', 'y', 'z');
  const turn = numbers('rx', 'ry', 'rz').map((angle) =>
    step.convention === 'coordinate_frame' ? -angle : angle,
  );
  const [scale, x, y, z] = numbers('s', 'px', 'py', 'pz');

  // Molodensky-Badekas turns and scales about a point of its own, which comes to a further move.
  const [rx, ry, rz] = turn.map((seconds) => (seconds * Math.PI) / 648000);
  const drift = [ry * z - rz * y, rz * x - rx * z, rx * y - ry * x].map(
    (part, i) => part + ([x, y, z][i] * scale) / 1e6,
  );
  const values = [...move.map((part, i) => part - drift[i]), ...turn, scale];
  return 'inv' in step ? values.map((value) => -value) : values;
}

/** Small steps in a row add up. A step of another kind, such as a grid, makes it `undefined`. */
function valuesOf(pipeline) {
  if (
    !pipeline ||
    /grid|tinshift|geogoffset|horner|deformation|affine/.test(
      pipeline.replace(/\+proj=vgridshift \+grids/g, ''),
    )
  )
    return undefined;

  const steps = pipeline
    .split('+step')
    .map(parametersOf)
    .filter(({ proj }) => /^(helmert|molo)/.test(proj));
  const sums = steps
    .map(helmertOf)
    .reduce((sum, step) => sum.map((value, i) => value + step[i]), Array(7).fill(0));
  const rounded = sums.map((value, i) => +value.toFixed(i < 3 ? 3 : 5));
  return rounded
    .join()
    .replace(/,0,0,0,0$/, '')
    .replace(/^0,0,0$/, steps.length > 0 ? '0,0,0' : '');
}

function shiftsOf({ operations }) {
  const shifts = operations.flatMap(({ pipeline, isBallpark, box, accuracy, isOffshore }) => {
    const values = isBallpark ? null : valuesOf(pipeline);
    return values === undefined ? [] : [[values, box, accuracy, ...(isOffshore ? [1] : [])]];
  });
  return shifts.some(([values]) => values) ? shifts : undefined;
}

/** How far from PROJ's answers ours are, at the points where it does not say so already. */
function errorOf(system, { points }) {
  const crs = crsOf(proj4, '', { ...system, isAdrift: false }, { byRegion: true });
  const errors = points.map(([first, second, ...expected]) => {
    const point = system.isNorthFirst ? [second, first] : [first, second];
    const position = crs.toLonLat(point);
    const error = position ? distance(position, expected) : 0;
    return error > crs.errorAt([point]) + 0.5 ? error : 0;
  });
  const most = Math.max(0, ...errors);
  return most > (system.isAdrift ? ADRIFT : TOLERANCE)
    ? Number((most * 1.25).toPrecision(2))
    : undefined;
}

/** Where EPSG has no shift for a system's area, its datum's shift elsewhere is nearer than none. */
function borrowedShifts({ title, box }) {
  const [datum] = title.split(' / ');
  const relative = systems.find((other) => other.title === (RELATIVES[datum] ?? datum));
  const [values] = (relative && shiftsOf(relative)?.find(([known]) => known)) ?? [];
  return values && [[values, box, -1]];
}

/** The move of the earth's centre that gives PROJ's answer at the middle of the area. */
function fittedShift(system, { points: [[first, second, ...expected]] }) {
  const unshifted = crsOf(proj4, '', system).toLonLat(
    system.isNorthFirst ? [second, first] : [first, second],
  );
  const [earth] = /\+a=\S+ \S+/.exec(system.definition);
  const centred = (size, position) =>
    proj4(`+proj=longlat ${size}`, `+proj=geocent ${size}`, [...position, 0]);
  const [from, to] = [centred(earth, unshifted), centred('+datum=WGS84', expected)];
  return to.map((part, i) => +(part - from[i]).toFixed(1)).join();
}

/** PROJ computes some projections on a sphere, and leaves the axes out of some definitions. */
function rewordingsOf(definition, axes) {
  const { a, rf } = parametersOf(definition);
  const eccentricity = Math.sqrt((2 - 1 / rf) / rf);
  const equalArea =
    a * Math.sqrt((1 + ((1 - eccentricity ** 2) * Math.atanh(eccentricity)) / eccentricity) / 2);
  const onSphere = (radius) =>
    definition.replace('+R_A ', '').replace(/\+a=\S+ \S+/, `+a=${radius} +b=${radius}`);
  const axis = axes.map(({ direction }) => direction[0]).join('');
  return [
    onSphere(a),
    ...(rf ? [onSphere(equalArea.toFixed(3))] : []),
    ...(axis === 'sw' ? [definition.replace(' +a=', ' +axis=swu +a=')] : []),
  ];
}

function systemOf(facts) {
  if (!facts.definition) return {};

  const [west, south, east, north] = facts.box;
  const definition = definitionOf(facts.definition);
  const { a, b, proj } = parametersOf(definition);
  const degrees = +((facts.axes[0].unit * 180) / Math.PI).toFixed(9);

  // Datums on the ellipsoid of GPS are within about a metre of WGS 84, and a sphere needs no
  // shift, unless it is another planet.
  const isOld = Math.abs(a - 6378137) > (a === b ? 30_000 : 3);
  const isAdrift = isOld && facts.operations.every(({ isBallpark }) => isBallpark);
  const system = {
    definition,
    box: west < -180 || (east - west === 360 && north - south > 160) ? undefined : facts.box,
    shifts: isAdrift ? borrowedShifts(facts) : shiftsOf(facts),
    isNorthFirst: isNorthFirst(facts.axes) || undefined,
    degrees: proj === 'longlat' && degrees !== 1 ? degrees : undefined,
    isAdrift: isAdrift || undefined,
  };

  const measured = (variant) => {
    try {
      return [{ ...variant, error: errorOf(variant, facts) }];
    } catch (error) {
      if (error.code !== 'unknown-crs') throw error;
      return [];
    }
  };
  const [plain] = measured(system);
  if (!plain) return { unsupported: proj };
  if (!plain.error) return plain;

  const variants = [
    ...rewordingsOf(definition, facts.axes).map((other) => ({ ...system, definition: other })),
    // PROJ shifts some datums in ways that proj4 lacks.
    ...(system.shifts || plain.error > 1000
      ? []
      : [{ ...system, shifts: [[fittedShift(system, facts), facts.box, -1]] }]),
  ];
  const isBetter = (variant, best) => (variant.error ?? 0) < (best.error ?? 0) / 2;
  return variants
    .flatMap(measured)
    .reduce((best, variant) => (isBetter(variant, best) ? variant : best), plain);
}

const source = `EPSG ${versions['EPSG.VERSION']} (IOGP) and Esri's ${versions['ESRI.VERSION']}, from the database of PROJ ${versions['PROJ.VERSION']}. Changed: see CREDITS.md.`;
writeTable(source, new Map(systems.map((facts) => [facts.code, systemOf(facts)])));
