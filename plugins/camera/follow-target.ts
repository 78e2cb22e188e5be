import {
  defer,
  distinctUntilChanged,
  EMPTY,
  filter,
  map,
  merge,
  Observable,
  pairwise,
  startWith,
  switchMap,
} from 'rxjs';
import { bearing, positionsEqual } from '../../src/geo/index.js';
import {
  GeoDataElement,
  GeoPlugin,
  type PluginContext,
  type Position,
  type PositionDetail,
} from '../../src/index.js';

/** Emits now, and after each update of an element. */
function updatesOf(element: GeoPlugin): Observable<unknown> {
  return new Observable((subscriber) => {
    const controller = { hostUpdated: () => subscriber.next(undefined) };
    element.addController(controller);
    subscriber.next(undefined);
    return () => element.removeController(controller);
  });
}

/** The positions of a `<geo-marker>` with this id, or else of a point with it in any element's data. */
function positionsNamed(
  context: PluginContext,
  id: string,
): Observable<Position | null | undefined> {
  const marker = [...context.map.querySelectorAll('[id]')].find((element) => element.id === id);
  if (marker instanceof GeoPlugin && 'position' in marker)
    return updatesOf(marker).pipe(map(() => Object(marker).position));

  const holders = context.map.layers.filter((element) => element instanceof GeoDataElement);
  const streams = holders.map(({ store }) =>
    store.changes.pipe(
      startWith(undefined),
      map(() => store.get(id)?.geometry),
      map((geometry) => (geometry?.type === 'Point' ? geometry.coordinates : undefined)),
    ),
  );
  return streams.length > 0 ? merge(...streams) : EMPTY;
}

/** Where the target is, from now on. With no id it is `geo-position`. A missing heading is the direction of travel. */
export function fixesOf(context: PluginContext, id: string): Observable<PositionDetail> {
  const given: Observable<PositionDetail | undefined> = id
    ? merge(
        context.on('geo-layers'),
        customElements.whenDefined('geo-marker'),
        context.on('geo-ready'),
      ).pipe(
        startWith(undefined),
        switchMap(() => positionsNamed(context, id)),
        filter(Boolean),
        distinctUntilChanged((a, b) => a[0] === b[0] && a[1] === b[1]),
        map((position) => ({ position })),
      )
    : defer(() => context.on('geo-position').pipe(startWith(context.map.bus.position)));

  return given.pipe(
    filter(Boolean),
    startWith(undefined),
    pairwise(),
    map(([last, fix]) => {
      const hasMoved = last && fix && !positionsEqual(last.position.slice(0, 2), fix.position, 0.5);
      return (
        fix && {
          ...fix,
          heading: fix.heading ?? (hasMoved ? bearing(last.position, fix.position) : undefined),
        }
      );
    }),
    filter(Boolean),
  );
}
