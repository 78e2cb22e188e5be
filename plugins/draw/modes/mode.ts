// What a mode is, and what it gets to work with. The built-in modes have nothing else.
import type { Feature, Point } from 'geojson';
import type { FeatureId, Pixel, Position, ScreenRect, StoredFeature } from '../../../src/index.js';
import type { shapes } from '../model/shapes.js';
import type { DrawState, HandleKind } from '../screen/styles.js';

export type UpdateAction = 'move' | 'change_coordinates';

export const CURSORS = ['crosshair', 'pointer', 'move'] as const;

/** A dot that the pointer can take hold of. It is never part of the data. */
export interface DrawHandle {
  /** The mode's own name for it. */
  id: string;
  kind: HandleKind;
  position: Position;
  state?: DrawState;
  /** For `handleStyle`: the path of its vertex, or of the one that a midpoint would become. */
  coordPath?: string;
}

export interface DrawPointer {
  pixel: Pixel;
  position: Position;
  /** `mouse`, `pen`, `touch`, or `keyboard` for the crosshair. */
  pointerType: string;
  shiftKey: boolean;
  altKey: boolean;
  /** What is under the pointer. Both are absent once a drag has started. */
  handle?: DrawHandle;
  featureId?: FeatureId;
}

/** A drag that a mode has taken. */
export interface DrawDrag {
  move(pointer: DrawPointer): void;
  end(pointer: DrawPointer): void;
  /** The preview and the box are taken away in any case. */
  cancel?(): void;
}

/** The second argument of `changeMode`. A registered mode may read others. */
export interface ModeOptions {
  /** `simple_select`: the features to select. */
  featureIds?: FeatureId[];
  /** `direct_select`, `draw_hole`, `draw_line_string`: the feature to edit. */
  featureId?: FeatureId;
  /** `direct_select`: the vertex to select, such as `0.2`. */
  coordPath?: string;
  /** `draw_line_string`: the end to carry on from. */
  from?: Feature<Point> | Point | Position;
  /** `draw_freehand`: what to draw. The default is a polygon. */
  type?: 'Polygon' | 'LineString';
  /** The id of the feature to draw. */
  id?: FeatureId;
  /** The properties of the feature to draw. */
  properties?: Record<string, unknown>;
  [name: string]: unknown;
}

/** A state machine with no DOM. Every member is optional. */
export interface DrawMode {
  /** A drawing mode gets taps before the map's features do, a crosshair, and Finish and Cancel. */
  readonly isDrawing?: boolean;
  /** A read-only mode hides the toolbar, and the user can change nothing. */
  readonly isReadOnly?: boolean;
  /** A line of help, in English. It is translated. */
  readonly hint?: string;
  /** Which of its commands have something to do now. */
  readonly can?: { trash?: boolean; finish?: boolean; undo?: boolean; redo?: boolean };
  /** The positions that `getSelectedPoints` gives. */
  readonly selectedPoints?: Position[];

  start?(): void;
  stop?(): void;
  /** The data has changed, through this mode or in any other way. */
  dataChanged?(): void;
  /** Where handles overlap, the earlier one wins. */
  handles?(): DrawHandle[];
  cursor?(pointer: DrawPointer): (typeof CURSORS)[number] | undefined;

  hover?(pointer: DrawPointer): void;
  /** The mouse has left the map, perhaps for the Finish button. */
  leave?(): void;
  tap?(pointer: DrawPointer): void;
  /** It follows the two taps that make it. */
  doubleTap?(pointer: DrawPointer): void;
  /** Asked when the pointer is pressed, so it must change nothing. With no drag, the map pans. */
  grab?(pointer: DrawPointer): DrawDrag | undefined;

  /** An arrow key, as pixels to move by. Returns whether the mode used it. */
  nudge?(by: Pixel): boolean;
  /** Any other key, with letters in lower case. Returns whether the mode used it. */
  key?(key: string, shiftKey: boolean): boolean;
  /** Enter, or the Finish button. */
  finish?(): void;
  /** Escape, or the Cancel button. The default returns to `simple_select`. */
  cancel?(): void;
  trash?(): void;
  /** While `can` says so, these are called instead of the drawing's own undo and redo. */
  undo?(): void;
  redo?(): void;
}

export interface DrawTools {
  /** Edits as pure functions. */
  readonly shapes: typeof shapes;
  readonly allowsBoxSelection: boolean;

  /** The stored feature, not a copy. Make a new object to change it. */
  get(id: FeatureId): StoredFeature | undefined;
  /** Every id, in the order of the collection. */
  ids(): FeatureId[];
  /** The features at a pixel or in a rectangle of the screen. */
  idsAt(place: Pixel | ScreenRect): FeatureId[];
  /** The path of a feature's vertex that the pointer is on. */
  vertexAt(pointer: DrawPointer, feature: Feature): string | undefined;
  readonly selectedIds: FeatureId[];
  select(ids: FeatureId[]): void;

  project(position: Position): Pixel | null;
  unproject(pixel: Pixel): Position | null;
  /** The middle of an edge as it is drawn. */
  midpoint(from: Position, to: Position): Position;
  /** The pointer's position, or what it snaps to, leaving out the feature with the id `except`. */
  snap(pointer: DrawPointer, except?: FeatureId): Position;
  /** Pans to a position if it is out of view. */
  reveal(position: Position): void;

  /** Shows features that are not in the data. One with a known id is shown instead of that feature. */
  preview(features: Feature[]): void;
  showBox(rect: ScreenRect | undefined): void;
  /** Why the rules would refuse a feature, if they would. */
  check(feature: Feature): string | undefined;
  /** Adds a feature and gives its id. If the rules refuse it, the reason is shown instead. */
  create(feature: Feature): FeatureId | undefined;
  /** Replaces features, all or none, and says whether the rules allowed it. */
  update(features: StoredFeature[], action: UpdateAction): boolean;
  delete(ids: FeatureId[]): void;
  changeMode(name: string, options?: ModeOptions): void;

  /** Tells a screen reader. The text is translated, and each `{name}` in it is filled in. */
  announce(english: string, values?: Record<string, string | number>): void;
  /** Shows and announces why something cannot be done. */
  refuse(english: string): void;
}

/** Makes a mode. It may throw to refuse its options, and leaves all else to `start`. */
export type ModeFactory = (tools: DrawTools, options: ModeOptions) => DrawMode;
