import type { Box } from '../geo/box.js';
import type { Position } from '../geo/position.js';

/** CSS pixels from the map's top left. */
export type Pixel = [x: number, y: number];

/** CSS pixels. */
export type Size = [width: number, height: number];

/** A rectangle on the screen, in CSS pixels from the map's top left. */
export type ScreenRect = [left: number, top: number, right: number, bottom: number];

export interface View {
  center: Position;
  /** The 256-pixel slippy-map level. */
  zoom: number;
  /** Degrees clockwise from north, from 0 up to 360. */
  bearing: number;
  /** Degrees from looking straight down. */
  pitch: number;
  /** Degrees about the line of sight. Only a viewport that can tilt has it. */
  roll?: number;
}

/** CSS pixels at each side of the map. */
export type Insets = [top: number, right: number, bottom: number, left: number];

/** The link between positions and pixels for one view. */
export interface ViewTransform {
  readonly view: View;
  readonly size: Size;
  /** The pixel of the view's centre: the middle of the map, unless the camera has padding. */
  readonly focus: Pixel;
  /** The pixel of a position, in the copy of the world nearest the centre. `null` if it has none. */
  project(position: Position): Pixel | null;
  /** The position under a pixel, or `null` off the world. */
  unproject(pixel: Pixel): Position | null;
  /** The box around all that is in view. */
  readonly bounds: Box;
  /** The pixels from one copy of the world to the next to its east, or `null` if there is one world. */
  readonly worldStep: Pixel | null;
  /**
   * On a flat Web Mercator map, the canvas matrix `[a, b, c, d, e, f]` from the Mercator unit
   * square (0, 0 is the north-west corner) to pixels. It is a fast path; otherwise it is `null`.
   */
  readonly mercator: readonly number[] | null;
  /** Whether `matrix` starts from the Mercator unit square, though there is no `mercator`. */
  readonly isTiltedMercator?: boolean;
  /** The view-projection matrix, as `Camera.getMatrix` describes it. */
  matrix(): number[];
}

/** What a canvas layer draws with. */
export interface Frame extends ViewTransform {
  /** Milliseconds, on the clock of `performance.now()`. */
  readonly time: number;
  /** Device pixels per CSS pixel. The canvas is already scaled by it. */
  readonly pixelRatio: number;
  /** Whether a gesture or an animation is under way. */
  readonly moving: boolean;
}

/** The side of a viewport that the camera moves and measures. */
export interface CameraViewport {
  /** The largest pitch it can show: 0 for a flat map. */
  readonly maxPitch: number;

  getView(): View;
  /** Jumps to a view. `moving` is true for every step of an animation but the last. */
  setView(view: View, moving: boolean): void;
  /** The view's centre shows in the middle of what the padding leaves. */
  setPadding(padding: Insets): void;
  /** Whether the engine is moving the view itself, for a gesture or its inertia. */
  isMoving(): boolean;
  /** Ends any movement of the engine's own. */
  stop(): void;
  /** The transform of the current view, or of one that is not shown. */
  lens(view?: View): ViewTransform;
}
