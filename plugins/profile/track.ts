// A track's heights along its length, and what they come to.
import type { Feature, Geometry } from 'geojson';
import { distance, type Position } from '../../src/geo/index.js';

/** Metres, and milliseconds. What the track does not record is `null`. */
export interface TrackSummary {
  distance: number;
  ascent: number | null;
  descent: number | null;
  min: number | null;
  max: number | null;
  duration: number | null;
}

export interface Sample {
  position: Position;
  /** Metres from the start. A gap between two segments adds none. */
  along: number;
  /** NaN where it is missing. */
  height: number;
}

export interface Track {
  segments: Sample[][];
  summary: TrackSummary;
}

/** Metres to either side over which heights are averaged. */
const REACH = 30;

/** Metres: the least and the greatest that a rise must be to count, by the noise of the track. */
const [LEAST_RISE, MOST_RISE] = [3.2, 8];

export function linesOf(geometry: Geometry | null): Position[][] {
  if (geometry?.type === 'LineString') return [geometry.coordinates];
  if (geometry?.type === 'MultiLineString') return geometry.coordinates;
  return geometry?.type === 'GeometryCollection' ? geometry.geometries.flatMap(linesOf) : [];
}

/** The times of a feature's positions, in milliseconds. */
export function timesOf({ properties }: Feature): number[] {
  const times: unknown = properties?.coordinateProperties?.times ?? properties?.coordTimes;
  return (Array.isArray(times) ? times.flat() : [])
    .map((time) => (typeof time === 'number' ? time : Date.parse(time)))
    .filter(Number.isFinite);
}

/** Devices write 0 where they have no height. It is a real one unless it is a cliff away from the last. */
function dropFalseZeros(samples: Sample[]): void {
  for (const list of [samples, samples.toReversed()]) {
    let last: Sample | undefined;
    let isFalse = false;
    for (const sample of list) {
      if (sample.height !== 0) {
        if (!Number.isNaN(sample.height)) [last, isFalse] = [sample, false];
        continue;
      }
      isFalse ||=
        last !== undefined &&
        Math.abs(last.height) > Math.max(30, Math.abs(sample.along - last.along));
      if (isFalse) sample.height = NaN;
      else last = undefined;
    }
  }
}

/** The mean of the heights near each. It takes as many from before as from after, so a slope stays as it is. */
function smoothed(samples: Sample[]): number[] {
  const sums = [0];
  for (const { height } of samples) sums.push(sums[sums.length - 1] + height);

  let [first, last] = [0, 0];
  return samples.map(({ along }, i) => {
    while (samples[first].along < along - REACH) first++;
    while (last + 1 < samples.length && samples[last + 1].along <= along + REACH) last++;
    const reach = Math.min(i - first, last - i);
    return (sums[i + reach + 1] - sums[i - reach]) / (2 * reach + 1);
  });
}

/** Up and down, between the summits and the dips that stand out from the noise. */
function climbsOf(heights: number[]): [ascent: number, descent: number] {
  const bends = heights
    .slice(2)
    .map((height, i) => Math.abs(height - 2 * heights[i + 1] + heights[i]))
    .sort((a, b) => a - b);
  const least = Math.min(MOST_RISE, Math.max(LEAST_RISE, 3 * (bends[bends.length >> 1] ?? 0)));

  const climbs: [number, number] = [0, 0];
  const add = (rise: number): number => (climbs[rise > 0 ? 0 : 1] += Math.abs(rise));
  let [from, extreme] = [heights[0], heights[0]];

  for (const height of heights) {
    const direction = Math.sign(extreme - from);
    if (direction === 0 ? Math.abs(height - from) > least : (height - extreme) * direction > 0) {
      extreme = height;
    } else if (direction !== 0 && Math.abs(height - extreme) > least) {
      add(extreme - from);
      [from, extreme] = [extreme, height];
    }
  }
  add(extreme - from);
  return climbs;
}

/** The lines of some features, one after the other. */
export function trackOf(features: Feature[]): Track {
  let along = 0;
  const segments = features
    .flatMap(({ geometry }) => linesOf(geometry))
    .map((line) =>
      line.map(([lon, lat, height = NaN], i): Sample => {
        if (i > 0) along += distance(line[i - 1].slice(0, 2), [lon, lat]);
        return { position: [lon, lat], along, height };
      }),
    );

  let [ascent, descent, min, max] = [0, 0, Infinity, -Infinity];
  for (const samples of segments) {
    dropFalseZeros(samples);
    const known = samples.filter(({ height }) => !Number.isNaN(height));
    if (known.length === 0) continue;

    const [up, down] = climbsOf(smoothed(known));
    [ascent, descent] = [ascent + up, descent + down];
    for (const { height } of known) [min, max] = [Math.min(min, height), Math.max(max, height)];
  }

  let [start, end] = [Infinity, -Infinity];
  for (const time of features.flatMap(timesOf))
    [start, end] = [Math.min(start, time), Math.max(end, time)];

  const heights =
    min <= max
      ? { ascent, descent, min, max }
      : { ascent: null, descent: null, min: null, max: null };
  return {
    segments,
    summary: { distance: along, ...heights, duration: start <= end ? end - start : null },
  };
}
