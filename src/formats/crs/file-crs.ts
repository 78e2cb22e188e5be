// The coordinate system of a file, held against the numbers that the file has.
import type { Position } from 'geojson';
import { GeoError, quote } from '../../base/error.js';
import { boxWidth } from '../../geo/box.js';
import { epsgCodeOf, loadCrs, type Crs } from './crs.js';
import { isWktCrs, readPrj } from './prj.js';

export interface CrsClaim {
  name: string;
  /** Whether the `crs` option names it, and not the file. */
  isOption: boolean;
  /** Some positions as the file writes them. */
  samples: Position[];
  /** For a format that may put the northing or the latitude first: whether it has the system's own order. */
  hasOwnOrder?: boolean;
}

export interface FileCrs {
  /** There is none for longitude and latitude in WGS 84. */
  crs?: Crs;
  warning?: string;
}

/** Degrees beyond a system's area in which data is still at home, and from which it is surely lost. */
const [NEAR, FAR] = [3, 25];

/** Metres: the error that needs no word, and that from which a position is of no use. */
const [USUAL_ERROR, WORST_ERROR] = [5, 2000];

const WGS_84: Crs = {
  name: 'EPSG:4326',
  method: 'longlat',
  origin: [0, 0],
  isDegrees: true,
  metresPerUnit: 111319.49079327357,
  fromLonLat: ([x, y]) => [x, y],
  toLonLat: ([x, y]) => (Math.abs(x) <= 360 && Math.abs(y) <= 90 ? [x, y] : null),
};

const swapped = (crs: Crs): Crs => ({
  ...crs,
  toLonLat: ([a, b]) => crs.toLonLat([b, a]),
  errorAt: (points) => crs.errorAt?.(points.map(([a, b]) => [b, a])) ?? 0,
});

function inUnitsOf(crs: Crs, degrees: number): Crs {
  if (degrees === 1) return crs;
  return { ...crs, toLonLat: ([x, y]) => crs.toLonLat([x * degrees, y * degrees]) };
}

/** Whether most of the samples, read in one way, lie within some degrees of a system's area. */
function isAtHome(samples: Position[], reading: Crs, { box }: Crs, margin: number): boolean {
  const inside = samples.filter((sample) => {
    const position = reading.toLonLat(sample);
    if (!position || !box) return position !== null;

    const east = (position[0] - box[0] + margin + 720) % 360;
    const [south, north] = [box[1] - margin, box[3] + margin];
    return east <= boxWidth(box) + 2 * margin && position[1] >= south && position[1] <= north;
  });
  return 2 * inside.length > samples.length;
}

function fit(crs: Crs, title: string, claim: CrsClaim): FileCrs {
  const { samples, isOption } = claim;
  const isNorthFirst = claim.hasOwnOrder && (crs.isNorthFirst ?? crs.isDegrees);
  const [usual, other] = isNorthFirst ? [swapped(crs), crs] : [crs, swapped(crs)];
  if (samples.length === 0) return { crs: usual };

  const example = quote(samples[0].slice(0, 2));
  const looksLikeDegrees = !crs.isDegrees && samples.every((sample) => WGS_84.toLonLat(sample));
  if (looksLikeDegrees && isOption) {
    const warning = `Numbers such as ${example} look like degrees, but crs is ${title}. If they are, remove crs.`;
    return { crs: usual, warning };
  }
  if (looksLikeDegrees) {
    const contradiction = `It names ${title}, but numbers such as ${example} look like degrees`;
    const degrees = [WGS_84, swapped(WGS_84)].find((way) => isAtHome(samples, way, crs, NEAR));
    if (!degrees) throw new GeoError('needs-crs', `${contradiction}. Set crs to the right system.`);
    return { crs: degrees, warning: `${contradiction}, and were read so. Set crs to settle it.` };
  }

  if (isAtHome(samples, usual, crs, NEAR)) return { crs: usual };
  if (isAtHome(samples, other, crs, 0.5)) {
    const [north, east] = crs.isDegrees ? ['latitude', 'longitude'] : ['northing', 'easting'];
    const warning = `Numbers such as ${example} fit ${title} only with the ${isNorthFirst ? east : north} first, and were read so. If they are in another system, set crs.`;
    return { crs: other, warning };
  }

  // A zone of UTM is used well past its edge, but a small country's grid is not.
  const reach = crs.box ? Math.max(2 * NEAR, boxWidth(crs.box), crs.box[3] - crs.box[1]) : FAR;
  if (isAtHome(samples, usual, crs, Math.min(FAR, reach))) return { crs: usual };

  const cause = `Numbers such as ${example} lie far outside the area of ${title}. Set crs to the system that they are in.`;
  if (samples.some((sample) => usual.toLonLat(sample))) return { crs: usual, warning: cause };
  throw new GeoError('needs-crs', cause);
}

/** The warning for a system that cannot be converted to within a few metres. */
function doubtAbout(crs: Crs, samples: Position[]): string | undefined {
  const error = crs.errorAt?.(samples) ?? 0;
  const remedy = 'Convert the file to WGS 84 first';
  if (error > WORST_ERROR)
    throw new GeoError('unknown-crs', `${crs.name} cannot be converted here. ${remedy}.`);

  if (Number.isNaN(error))
    return `No shift from the datum of ${crs.name} to WGS 84 is known, so positions may be off by some hundred metres.`;
  if (error <= USUAL_ERROR) return undefined;
  return `Positions in ${crs.name} may be off by up to ${Math.ceil(error)} m. ${remedy} if that matters.`;
}

/** Loads a system, and corrects the claim where the numbers leave no doubt. Each correction has a warning. */
export async function loadFileCrs(claim: CrsClaim): Promise<FileCrs> {
  const prj = isWktCrs(claim.name) ? readPrj(claim.name) : undefined;
  const name = prj?.definition ?? claim.name;
  if (prj && !prj.definition && !claim.isOption)
    throw new GeoError('unknown-crs', `The projection of ${quote(prj.title)} is not known.`);

  const isWgs84 = epsgCodeOf(name) === 4326;
  if (isWgs84 && claim.hasOwnOrder === undefined) return {};

  const loaded = isWgs84
    ? WGS_84
    : inUnitsOf(await loadCrs(name, { byRegion: true }), prj?.degreesPerUnit ?? 1);
  const { crs, warning } = fit(loaded, prj ? quote(prj.title) : loaded.name, claim);
  const doubt = prj?.unknownDatum
    ? `The datum ${quote(prj.unknownDatum)} is not known, so positions may be off by some hundred metres. Set crs to the EPSG code.`
    : crs && doubtAbout(crs, claim.samples);
  return { crs: crs === WGS_84 ? undefined : crs, warning: warning ?? doubt };
}
