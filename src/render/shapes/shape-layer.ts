import { Subscription } from 'rxjs';
import { runInSlices, type Work } from '../../base/slices.js';
import type { Frame } from '../../camera/view.js';
import type { FeatureStates } from '../../data/feature-states.js';
import type { CanvasLayer } from '../layers.js';
import { ShapeStyle, type StyleSources } from './shape-style.js';
import { boxAroundTile, colorTile, drawTiles, type Shapes } from './tile-drawing.js';
import { TileLevel, type Tile } from './tile-level.js';

export interface ShapeLayerHost {
  redraw(): void;
  fail(error: unknown): void;
}

/** Milliseconds. A picture that is this quick to draw is drawn again, rather than left half a pixel off. */
const QUICK = 25;

/** Milliseconds. A picture that takes longer is only stretched during a zoom, and drawn when that ends. */
const SLOW = 120;

/** With more edits than this at once, finding the tiles that they touch is not worth it. */
const MOST_LOCAL_EDITS = 500;

/**
 * Draws a large table on a canvas layer. It keeps what it has drawn in tiles, so that a pan draws only
 * what is new, an edit only what it touches, and a new colour or filter takes no geometry.
 */
export class ShapeLayer implements CanvasLayer {
  /** Settles when the picture of the last frame is whole. */
  pending: Promise<void> | undefined;

  readonly #shapes: Shapes;
  readonly #host: ShapeLayerHost;
  readonly #following = new Subscription();
  #followingStates: Subscription | undefined;

  #sourcesAt: ((zoom: number) => StyleSources) | undefined;
  /** The style of the tiles, and what it was worked out for. */
  #styled: { style: ShapeStyle; zoom: number; fieldCount: number } | undefined;
  #isStyleStale = true;
  /** Slots whose feature has changed since, and slots of which only the state has. */
  readonly #edited = new Set<number>();
  readonly #restated = new Set<number>();
  #isFilterStale = false;

  #frame: Frame | undefined;
  #shown: TileLevel | undefined;
  /** The level that is being drawn. It shows when it is whole. */
  #wanted: TileLevel | undefined;
  #job: AbortController | undefined;
  /** The tiles that the job has taken on. */
  #taken: Tile[] = [];
  #lastCost = 0;
  #indexTimer: ReturnType<typeof setTimeout> | undefined;
  #isPainted = false;
  #isDrawing = false;

  constructor(shapes: Shapes, host: ShapeLayerHost) {
    this.#shapes = shapes;
    this.#host = host;
    const { table } = shapes;

    this.#following.add(
      table.changes.subscribe((change) => {
        if (change.reset) this.#reset();
        else for (const slot of change.slots) this.#edited.add(slot);
        this.#changed();
      }),
    );
    this.#following.add(
      table.filters.changes.subscribe(() => {
        this.#isFilterStale = true;
        this.#changed();
      }),
    );
  }

  /** The CSS pixels that anything reaches from its geometry, at most. */
  get reach(): number | undefined {
    return this.#styled?.style.reach;
  }

  setStyle(sourcesAt: (zoom: number) => StyleSources, states: FeatureStates | undefined): void {
    this.#sourcesAt = sourcesAt;
    this.#isStyleStale = true;
    this.#followingStates?.unsubscribe();
    this.#followingStates = states?.changes.subscribe(({ id }) => {
      const slot = this.#shapes.table.slotOf(id);
      if (slot < 0 || !(this.#isStyleStale || this.#job || this.#styled?.style.sources.usesState))
        return;
      this.#restated.add(slot);
      this.#changed();
    });
    this.#changed();
  }

  isUnchanged(): boolean {
    return this.#isPainted;
  }

  draw(canvas: CanvasRenderingContext2D, frame: Frame): void {
    this.#isDrawing = true;
    this.update(frame);
    this.#isDrawing = false;

    this.#shown?.paint(canvas, frame);
    this.#isPainted = true;
  }

  /** Starts on what a frame lacks. The first slice of the work is done at once. */
  update(frame: Frame): void {
    const slack = !frame.moving && this.#lastCost < QUICK ? 0.02 : 0.5;
    const fitting = [this.#wanted, this.#shown].find((level) => level?.fits(frame, slack));
    const mustWait = frame.moving && (this.#job !== undefined || this.#lastCost > SLOW);
    if (!fitting && mustWait) return;

    if (!fitting || fitting !== this.#wanted) this.#abort();
    this.#wanted = fitting ?? new TileLevel(frame);
    this.#frame = frame;
    if (!this.#job) this.#start(this.#wanted, frame);
  }

  dispose(): void {
    clearTimeout(this.#indexTimer);
    this.#abort();
    this.#following.unsubscribe();
    this.#followingStates?.unsubscribe();
  }

  #changed(): void {
    this.#isPainted = false;
    if (!this.#isDrawing) this.#host.redraw();
  }

  /** The old picture stays until the new one is whole, but none of its tiles can be used again. */
  #reset(): void {
    this.#abort();
    this.#isStyleStale = true;
    this.#styled = undefined;
    this.#edited.clear();
    this.#restated.clear();
  }

  #abort(): void {
    for (const tile of this.#taken) tile.reshape();
    this.#taken = [];
    this.#job?.abort();
    this.#job = this.pending = undefined;
  }

  #start(level: TileLevel, frame: Frame): void {
    const job = (this.#job = new AbortController());
    const running = runInSlices(this.#catchUp(level, frame), job.signal).catch((error) => {
      if (job.signal.aborted) return;
      this.#abort();
      this.#host.fail(error);
    });
    if (this.#job === job) this.pending = running;

    // The first picture needs no index, and the first hover should not have to wait for one.
    void running.then(() => job.signal.aborted || this.#indexSoon());
  }

  #indexSoon(): void {
    clearTimeout(this.#indexTimer);
    this.#indexTimer = setTimeout(() => void runInSlices(this.#shapes.prepare(true)), QUICK);
  }

  /** One pass. What changes meanwhile waits for the next frame, or a live feed would never let a picture through. */
  *#catchUp(level: TileLevel, frame: Frame): Work {
    const style = yield* this.#styleFor(level);
    const tiles = style ? level.tilesIn(frame) : [];
    const [missing, stale] = ['shapes', 'colors'].map((need) =>
      tiles.filter(({ needs }) => needs === need),
    );
    const isWhole = missing.length + stale.length === 0;

    if (style && !isWhole) yield* this.#draw(level, style, missing, stale);
    if (!isWhole || this.#shown !== level || this.#frame !== frame) this.#changed();
    this.#shown = level;
    this.#job = this.pending = undefined;
  }

  *#draw(level: TileLevel, style: ShapeStyle, missing: Tile[], stale: Tile[]): Work {
    const start = performance.now();
    this.#taken = [...missing, ...stale];
    for (const tile of this.#taken) tile.needs = undefined;

    for (const tile of stale) if (tile.fragments) yield* colorTile(tile, tile.fragments, style);
    if (missing.length > 0) yield* drawTiles(this.#shapes, level, style, missing);

    this.#taken = [];
    if (missing.length === level.tiles.length) this.#lastCost = performance.now() - start;
  }

  /** Brings the style up to date, and marks the tiles that it and the edits have outdated. */
  *#styleFor(level: TileLevel): Work<ShapeStyle | undefined> {
    const { table } = this.#shapes;
    const levels = new Set([level, this.#shown ?? level]);
    const allTiles = (): Tile[] => [...levels].flatMap(({ tiles }) => tiles);
    const isCurrent = (): boolean =>
      !this.#isStyleStale &&
      this.#styled?.fieldCount === table.rows.batch.fields.length &&
      (this.#styled.zoom === level.zoom || !this.#styled.style.sources.usesZoom);

    for (let sourcesAt; !isCurrent() && (sourcesAt = this.#sourcesAt);) {
      const fieldCount = table.rows.batch.fields.length;
      const style = new ShapeStyle(table, sourcesAt(level.zoom));
      yield* style.evaluate();
      if (sourcesAt !== this.#sourcesAt) continue;

      const keepsShapes = this.#styled && style.hasSizesOf(this.#styled.style);
      for (const tile of allTiles()) tile[keepsShapes ? 'recolor' : 'reshape']();
      this.#styled = { style, zoom: level.zoom, fieldCount };
      this.#isStyleStale = false;
    }

    const style = this.#styled?.style;
    if (!style) return undefined;
    if (this.#edited.size + this.#restated.size > 0) yield* this.#shapes.prepare(false);

    if (this.#isFilterStale) for (const tile of allTiles()) tile.recolor();
    this.#isFilterStale = false;
    this.#applyEdits(levels, style);
    return style;
  }

  #applyEdits(levels: Set<TileLevel>, style: ShapeStyle): void {
    const [edited, restated] = [this.#edited, this.#restated];
    for (const slot of edited) style.update(slot);
    for (const slot of restated) if (style.update(slot)) edited.add(slot);

    for (const level of edited.size + restated.size > 0 ? levels : []) {
      for (const tile of level.tiles) {
        const { fragments } = tile;
        const box = boxAroundTile(level, style, tile);
        const isTouched =
          edited.size > 0 &&
          (edited.size > MOST_LOCAL_EDITS ||
            !fragments ||
            this.#shapes.reachInto(edited, box) ||
            fragments.hasAny(edited));

        if (isTouched) tile.reshape();
        else if (restated.size > 0 && (fragments?.hasAny(restated) ?? true)) tile.recolor();
      }
    }
    edited.clear();
    restated.clear();
  }
}
