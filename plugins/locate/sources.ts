// Where positions come from: the device, or a recorded track.
import { Observable } from 'rxjs';
import { bearing, distance, type Path } from '../../src/geo/index.js';
import { GeoError, type PositionDetail } from '../../src/index.js';

/** By the code of a `GeolocationPositionError`. The texts are for the visitor. */
const FAULTS: Record<number, [code: string, english: string]> = {
  1: ['denied', 'This site may not see your location. Allow it in the settings of your browser.'],
  2: ['unavailable', 'Your location is not available. Check that location services are on.'],
  3: ['timeout', 'Finding your location took too long. Try again with a clear view of the sky.'],
};

const BLOCKED =
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.';

/** Whether the page, and not the visitor, has refused. Only some browsers show their policy. */
function isBlocked(message: string): boolean {
  const { permissionsPolicy, featurePolicy } = Object(document);
  const isAllowed = (permissionsPolicy ?? featurePolicy)?.allowsFeature('geolocation') ?? true;
  return !isAllowed || /(permissions|feature)[ -]policy/i.test(message);
}

/** Metres a second, for a track that has no times: a walk. */
const PACE = 1.4;

/** Milliseconds. At a high speed, fixes come in batches this far apart. */
const TICK = 16;

/** The device's positions. Only a refusal ends them; other faults go to `onFault`, and it keeps trying. */
export function devicePositions(
  timeout: number,
  onFault: (error: GeoError) => void,
): Observable<PositionDetail> {
  return new Observable((subscriber) => {
    if (!isSecureContext || !navigator.geolocation) {
      throw new GeoError('unavailable', 'Your location is only available to pages on https.');
    }

    const watch = navigator.geolocation.watchPosition(
      ({ coords: { longitude, latitude, altitude, accuracy, heading, speed }, timestamp }) =>
        subscriber.next({
          position: altitude === null ? [longitude, latitude] : [longitude, latitude, altitude],
          accuracy,
          ...(heading !== null && !Number.isNaN(heading) && { heading }),
          ...(speed !== null && { speed }),
          time: timestamp,
        }),
      ({ code, message }) => {
        const error = new GeoError(...(FAULTS[code] ?? FAULTS[2]));
        if (code === 1)
          subscriber.error(isBlocked(message) ? new GeoError('denied', BLOCKED) : error);
        else onFault(error);
      },
      { enableHighAccuracy: true, timeout },
    );
    return () => navigator.geolocation.clearWatch(watch);
  });
}

/** A track's positions, each with the speed and the heading of the edge that led to it. */
export function fixesAlong(path: Path): (PositionDetail & { time: number })[] {
  const { positions, times } = path;
  let time = times?.[0] ?? Date.now();

  return positions.map((position, i) => {
    const edge = Math.max(1, i);
    const [from, to = from] = positions.slice(edge - 1, edge + 1);
    const metres = distance(from, to);
    const seconds = times ? (times[edge] - times[edge - 1]) / 1000 : metres / PACE;
    if (i > 0) time = times?.[i] ?? time + seconds * 1000;

    const isMoving = from[0] !== to[0] || from[1] !== to[1];
    return {
      position,
      time,
      ...(isMoving && { heading: bearing(from, to) }),
      ...(seconds > 0 && { speed: metres / seconds }),
    };
  });
}

/** Plays every fix at its own time, sped up by `speed()`. A speed of 0 holds the replay. */
export function replay(
  fixes: (PositionDetail & { time: number })[],
  speed: () => number,
): Observable<PositionDetail> {
  return new Observable((subscriber) => {
    let [next, clock, last, timer] = [0, fixes[0].time, performance.now(), 0];

    const tick = (): void => {
      clock += (performance.now() - last) * speed();
      last = performance.now();
      while (next < fixes.length && fixes[next].time <= clock && !subscriber.closed)
        subscriber.next(fixes[next++]);
      if (next === fixes.length) subscriber.complete();

      // It wakes often enough to notice a change of speed.
      if (!subscriber.closed)
        timer = window.setTimeout(
          tick,
          Math.min(200, Math.max(TICK, (fixes[next].time - clock) / speed())),
        );
    };
    tick();
    return () => clearTimeout(timer);
  });
}
