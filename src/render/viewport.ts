import type { Feature } from 'geojson';
import type { Observable } from 'rxjs';
import type { CameraViewport, Pixel, Size, View } from '../camera/view.js';
import type { GestureViewport } from '../input/gesture-policy.js';
import type { StackedLayer } from './layers.js';

/** An engine that shows the layers. The camera and the pointer stream work on any viewport. */
export interface Viewport extends CameraViewport, GestureViewport {
  /** Emits after every frame, and so after every change of view that a gesture makes. */
  readonly frames: Observable<void>;

  /** Called when the viewport goes on screen, and with `false` when it leaves. */
  setActive(active: boolean): void;
  setSize(size: Size): void;
  /** Gets the function that gives the nearest allowed view, to hold the engine's own gestures to it. */
  setConstraint(constrain: (view: View) => View): void;

  /** Gets the whole stack, bottom first, whenever a layer or its options change. */
  setLayers(layers: readonly StackedLayer[]): void;
  /** The features of a described or OpenLayers layer at a pixel, topmost first. */
  featuresAt(layer: StackedLayer, pixel: Pixel, tolerance: number): Feature[];

  redraw(): void;
  /** Resolves when everything in view has been loaded and drawn. */
  whenDrawn(): Promise<void>;
  /** Paints the current picture onto a canvas that is scaled to CSS pixels. */
  paint(canvas: CanvasRenderingContext2D): void | Promise<void>;
}
