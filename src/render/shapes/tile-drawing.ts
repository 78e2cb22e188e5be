// The work of bringing tiles up to date, in steps short enough never to stall the page.
import type { Work } from '../../base/slices.js';
import type { FeatureTable } from '../../data/feature-table.js';
import { Compositor } from './compositor.js';
import { Fragments, TILE } from './fragments.js';
import type { ShapeStyle } from './shape-style.js';
import { unapply, type Tile, type TileLevel } from './tile-level.js';
import { Tracer, type Surface, type Target } from './tracer.js';

/** A rectangle on the plane that a frame's matrix starts from. */
export type PlaneBox = [minU: number, minV: number, maxU: number, maxV: number];

/** A table on a plane. */
export interface Shapes {
  readonly table: FeatureTable;
  surface(): Surface;
  /** Whatever must be done before `surface`, and with `indexed` before `visit` too. */
  prepare(indexed: boolean): Work;
  /** Whether a box holds every feature, so that there is nothing to look up. */
  isAllIn(box: PlaneBox): boolean;
  /** Whether it is sure to hold none. */
  isNoneIn(box: PlaneBox): boolean;
  visit(box: PlaneBox, visitor: (slot: number) => void): void;
  /** Whether the box of any of some features meets a box. */
  reachInto(slots: Iterable<number>, box: PlaneBox): boolean;
}

/** Words of fragments that one drawing keeps at most: 96 MB. Past that, a new colour takes the geometry again. */
const MOST_KEPT = 24 * 2 ** 20;

/** The tracer's effort between two chances to pause: about a millisecond. */
const STEP = 100_000;

/** The box on the plane around some pixels of a level. */
function boxUnder(
  { matrix }: TileLevel,
  left: number,
  top: number,
  right: number,
  bottom: number,
): PlaneBox {
  const corners = [
    unapply(matrix, left, top),
    unapply(matrix, right, top),
    unapply(matrix, left, bottom),
    unapply(matrix, right, bottom),
  ];
  const [us, vs] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  return [Math.min(...us), Math.min(...vs), Math.max(...us), Math.max(...vs)];
}

/** The box from which a feature in this style can reach into a block of tiles. */
function boxAround(
  level: TileLevel,
  style: ShapeStyle,
  { left, top, columns, rows }: Omit<Target, 'fragments'>,
): PlaneBox {
  const margin = style.reach * level.pixelRatio + 2;
  return boxUnder(
    level,
    left * TILE - margin,
    top * TILE - margin,
    (left + columns) * TILE + margin,
    (top + rows) * TILE + margin,
  );
}

export function boxAroundTile(
  level: TileLevel,
  style: ShapeStyle,
  { column, row }: Tile,
): PlaneBox {
  return boxAround(level, style, { left: column, top: row, columns: 1, rows: 1 });
}

function targetOf(tiles: Tile[]): Target {
  const [columns, rows] = [tiles.map(({ column }) => column), tiles.map(({ row }) => row)];
  const [left, top] = [Math.min(...columns), Math.min(...rows)];
  return {
    left,
    top,
    columns: Math.max(...columns) - left + 1,
    rows: Math.max(...rows) - top + 1,
    fragments: [],
  };
}

/** By slot: 1 for a feature that may reach into one of the tiles. `undefined` stands for all. */
function* findFeatures(
  shapes: Shapes,
  level: TileLevel,
  style: ShapeStyle,
  tiles: Tile[],
  isWhole: boolean,
): Work<Uint8Array | undefined> {
  const target = targetOf(tiles);
  if (isWhole && shapes.isAllIn(boxAround(level, style, target))) return undefined;

  yield* shapes.prepare(true);
  const found = new Uint8Array(shapes.table.slotCount);
  for (const tile of tiles) {
    shapes.visit(boxAroundTile(level, style, tile), (slot) => (found[slot] = 1));
    yield;
  }
  return found;
}

function* paint(compositor: Compositor, fragments: Fragments): Work {
  for (const words of fragments.blocks()) yield compositor.add(words);
}

/** Colours a tile from its fragments, on top of what a compositor has already. */
export function* colorTile(
  tile: Tile,
  fragments: Fragments,
  style: ShapeStyle,
  begun?: Compositor,
): Work {
  const compositor = begun ?? (fragments.blocks().length > 0 ? new Compositor(style) : undefined);
  if (compositor) yield* paint(compositor, fragments);
  tile.show(compositor?.finish());
}

/**
 * Draws tiles from the geometry. It goes through the table once for all of them, in its order, since
 * a file's features are seldom in any order of place.
 */
export function* drawTiles(shapes: Shapes, level: TileLevel, style: ShapeStyle, all: Tile[]): Work {
  const tiles = all.filter((tile) => !shapes.isNoneIn(boxAroundTile(level, style, tile)));
  for (const tile of all.filter((one) => !tiles.includes(one))) {
    tile.fragments = new Fragments();
    tile.show(undefined);
  }
  if (tiles.length === 0) return;

  yield* shapes.prepare(false);
  const found = yield* findFeatures(shapes, level, style, tiles, all.length === level.tiles.length);
  const target = targetOf(tiles);
  const placeOf = ({ column, row }: Tile): number =>
    (row - target.top) * target.columns + column - target.left;
  for (const tile of tiles) target.fragments[placeOf(tile)] = new Fragments();

  const { table } = shapes;
  const tracer = new Tracer(shapes.surface(), level.matrix, level.pixelRatio, style, target);
  const order = style.order();
  const begun = new Map<Tile, Compositor>();

  // A plain function, because engines optimise a loop in a generator late or never.
  const traceFrom = (start: number): number => {
    let index = start;
    for (tracer.effort = 0; index < order.length && tracer.effort < STEP; index++) {
      const slot = order[index];
      if ((!found || found[slot] === 1) && table.isUsed(slot)) tracer.trace(slot);
    }
    return index;
  };

  for (let index = 0; index < order.length; yield) {
    index = traceFrom(index);
    if (target.fragments.reduce((sum, one) => sum + (one?.capacity ?? 0), 0) < MOST_KEPT) continue;

    for (const tile of tiles) {
      const compositor = begun.get(tile) ?? new Compositor(style);
      begun.set(tile, compositor);
      yield* paint(compositor, target.fragments[placeOf(tile)] ?? new Fragments());
      target.fragments[placeOf(tile)] = new Fragments();
    }
  }

  for (const tile of tiles) {
    const fragments = target.fragments[placeOf(tile)] ?? new Fragments();
    yield* colorTile(tile, fragments, style, begun.get(tile));
    tile.fragments = begun.has(tile) ? undefined : fragments;
  }
}
