import {
  elementById,
  GeoError,
  type GeoMap,
  type Handle,
  type PluginContext,
} from '../../src/index.js';

/** The maps that the current move has reached, so that it passes round any ring of maps once. */
const reached = new Set<GeoMap>();

function copyView(from: GeoMap, to: GeoMap): void {
  if (reached.has(to)) return;

  const isFirst = reached.size === 0;
  reached.add(from).add(to);
  try {
    const { center, zoom, bearing, pitch, roll } = from.camera.getView();
    const tilt = to.camera.getView().roll === undefined ? {} : { pitch, roll };
    void to.camera.moveTo({ center, zoom, bearing, ...tilt });
  } finally {
    if (isFirst) reached.clear();
  }
}

/** Gives this map the view of the map with the id, and from then on ties the two both ways. */
export function syncWith(context: PluginContext, id: string): Handle {
  const { map } = context;
  const life = new AbortController();
  const signal = AbortSignal.any([life.signal, context.signal]);

  // Looked up each time, since the other map may come later or be replaced.
  const other = (): GeoMap | undefined => {
    const named = elementById(map, id);

    // The cast holds because only a map with its definition has a camera.
    return named && named !== map && 'camera' in named ? (named as GeoMap) : undefined;
  };
  const take = (): void => {
    const source = other();
    if (source) copyView(source, map);
  };

  // Taking a view would end this map's `fit`, so a map that fits gives its view instead.
  let isLoading = true;
  const join = (): void => {
    const target = other();
    if (target && map.fit && !target.fit) copyView(map, target);
    else take();
  };

  join();
  const onMove = (event: Event): void => {
    const [source, target] = [event.composedPath()[0], other()];
    if (source === target) (isLoading ? join : take)();
    else if (source === map && target) copyView(map, target);
  };
  for (const root of new Set([document, map.getRootNode()])) {
    root.addEventListener('geo-move', onMove, { signal });
    root.addEventListener('geo-ready', (event) => event.composedPath()[0] === other() && join(), {
      signal,
    });
  }

  void map.whenIdle().then(() => {
    isLoading = false;
    if (signal.aborted || other()) return;
    context.report(
      new GeoError(
        'invalid-attribute',
        `<geo-camera sync="${id}">: no other <geo-map> has that id.`,
      ),
      'sync',
    );
  });
  return { remove: () => life.abort() };
}
