import type { Feature } from 'geojson';
import type { Observable } from 'rxjs';
import type { Box } from '../geo/box.js';
import type { Position } from '../geo/position.js';
import type { StackedLayer } from './layers.js';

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
export interface Lens {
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
  /** The view-projection matrix, as `Camera.getMatrix` describes it. */
  matrix(): number[];
}

/** What a canvas layer draws with. */
export interface Frame extends Lens {
  /** Milliseconds, on the clock of `performance.now()`. */
  readonly time: number;
  /** Device pixels per CSS pixel. The canvas is already scaled by it. */
  readonly pixelRatio: number;
  /** Whether a gesture or an animation is under way. */
  readonly moving: boolean;
}

/** The gestures that an engine may act on. */
export interface AllowedGestures {
  /** Dragging with a mouse, a pen or two fingers. */
  pan: boolean;
  oneFingerPan: boolean;
  /** The wheel and pinching. */
  zoom: boolean;
  rotate: boolean;
}

/** An engine that shows the layers. The camera and the pointer stream work on any viewport. */
export interface Viewport {
  /** The engine's root. The map puts it in place and makes it fill the frame. */
  readonly element: HTMLElement;
  /** The largest pitch it can show: 0 for a flat map. */
  readonly maxPitch: number;
  /** Emits after every frame, and so after every change of view that a gesture makes. */
  readonly frames: Observable<void>;

  /** Called when the viewport goes on screen, and with `false` when it leaves. */
  setActive(active: boolean): void;
  setSize(size: Size): void;
  setGestures(gestures: AllowedGestures): void;
  /** The view's centre shows in the middle of what the padding leaves. */
  setPadding(padding: Insets): void;
  /** Gets the function that gives the nearest allowed view, to hold the engine's own gestures to it. */
  setConstraint(constrain: (view: View) => View): void;
  /** Gets the whole stack, bottom first, whenever a layer or its options change. */
  setLayers(layers: readonly StackedLayer[]): void;

  getView(): View;
  /** Jumps to a view. `moving` is true for every step of an animation but the last. */
  setView(view: View, moving: boolean): void;
  /** Whether the engine is moving the view itself, for a gesture or its inertia. */
  isMoving(): boolean;
  /** Ends any movement of the engine's own. */
  stop(): void;
  /** The lens of the current view, or of one that is not shown. */
  lens(view?: View): Lens;

  /** The features of a described or OpenLayers layer at a pixel, topmost first. */
  featuresAt(layer: StackedLayer, pixel: Pixel, tolerance: number): Feature[];
  /** Gives the engine a copy of a wheel or pointer event that happened on a marker above it. */
  dispatch(event: MouseEvent): void;
  redraw(): void;
  /** Resolves when everything in view has been loaded and drawn. */
  whenDrawn(): Promise<void>;
  /** Paints the current picture onto a canvas that is scaled to CSS pixels. */
  paint(canvas: CanvasRenderingContext2D): void | Promise<void>;
}
