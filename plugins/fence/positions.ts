// The streams that feed `<geo-fence>`: the map's position, and the location permission.
import {
  catchError,
  defer,
  EMPTY,
  filter,
  fromEvent,
  map,
  pairwise,
  startWith,
  switchMap,
  type Observable,
} from 'rxjs';
import type { PluginContext, PositionDetail } from '../../src/index.js';

/** The details of `geo-position`, starting with the last one. */
export function busFixes(context: PluginContext): Observable<PositionDetail> {
  return context.on('geo-position').pipe(
    startWith(undefined, context.map.bus.position),
    pairwise(),
    map(([last, fix]) => {
      // Positions that a script sets within one millisecond share a time, but are no duplicates.
      const isBurst =
        fix?.time !== undefined &&
        fix.time === last?.time &&
        Math.abs(Date.now() - fix.time) < 1000 &&
        String(fix.position) !== String(last.position);
      return isBurst ? { ...fix, time: undefined } : fix;
    }),
    filter(Boolean),
  );
}

/** Each new state of the location permission. A browser that cannot tell gives none. */
export function permissionChanges(): Observable<PermissionState> {
  return defer(() => navigator.permissions.query({ name: 'geolocation' })).pipe(
    switchMap((status) => fromEvent(status, 'change').pipe(map(() => status.state))),
    catchError(() => EMPTY),
  );
}
