import type OlMap from 'ol/Map.js';

/** Milliseconds of a move between two full frames, at least. */
const PAUSE = 250;

/** The pause is also this many times as long as the last full frame took. */
const PAUSE_PER_COST = 10;

/**
 * While the view moves, OpenLayers shifts the vectors that it has built and holds back tiles. A
 * camera that follows may never stop, so now and then one of its frames is drawn as if it had.
 */
export function catchUpDuringMoves(map: OlMap, isCameraMoving: () => boolean): void {
  let pause = PAUSE;
  let due: number | undefined;
  let start = 0;
  /** The hints that were taken from the current frame. */
  let hints: number[] | undefined;

  map.on('precompose', ({ frameState }) => {
    start = performance.now();
    if (!frameState || !isCameraMoving()) return;
    if (start < (due ??= start + pause)) return;

    hints = [...frameState.viewHints];
    frameState.viewHints.fill(0);
  });

  // Without its hints at the end of the frame, the engine would announce a `moveend`.
  map.on('postcompose', ({ frameState }) => {
    if (frameState && hints) frameState.viewHints = hints;
  });

  map.on('postrender', ({ frameState }) => {
    if (isCameraMoving() && !hints) return;

    // The tile queue reads them after the frame.
    if (hints) frameState?.viewHints.fill(0);
    hints = due = undefined;
    pause = Math.max(PAUSE, PAUSE_PER_COST * (performance.now() - start));
  });
}
