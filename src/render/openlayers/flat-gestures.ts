import DragPan from 'ol/interaction/DragPan.js';
import DragRotate from 'ol/interaction/DragRotate.js';
import type Interaction from 'ol/interaction/Interaction.js';
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom.js';
import PinchRotate from 'ol/interaction/PinchRotate.js';
import PinchZoom from 'ol/interaction/PinchZoom.js';
import Kinetic from 'ol/Kinetic.js';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import type OlView from 'ol/View.js';
import type { View } from '../../camera/view.js';
import type { AllowedGestures } from '../../input/gesture-policy.js';
import { resolutionOf, zoomOf, type Projection } from './projection.js';

/** Adds the camera's limits to the engine's own, so that a gesture stops at them instead of springing back. */
export function constrainGestures(
  olView: OlView,
  projection: Projection,
  constrain: (view: View) => View,
): void {
  const constraints = olView.getConstraints();
  const own = { ...constraints };
  const viewAt = ([x, y]: number[], resolution: number): View => ({
    center: projection.inverse([x, y]) ?? [0, 0],
    zoom: zoomOf(projection, resolution),
    bearing: (-olView.getRotation() * 180) / Math.PI,
    pitch: 0,
  });

  constraints.resolution = (...args) => {
    const resolution = own.resolution(...args) ?? 1;
    const view = viewAt([0, 0], resolution);
    const { zoom } = constrain(view);
    return zoom === view.zoom ? resolution : resolutionOf(projection, zoom);
  };

  constraints.center = (...args) => {
    const point = own.center(...args) ?? [0, 0];
    const view = viewAt(point, args[1]);
    const { center } = constrain(view);
    const held = center === view.center ? null : projection.forward(center);
    if (!held) return point;

    const worlds =
      projection.worldWidth && Math.round((point[0] - held[0]) / projection.worldWidth);
    return [held[0] + worlds * projection.worldWidth, held[1]];
  };
}

/** The gestures of the flat map. Taps and keys are not among them: they work on every engine. */
export class FlatGestures {
  #allowed: AllowedGestures | undefined;

  readonly #pan: DragPan = new DragPan({
    kinetic: new Kinetic(-0.005, 0.05, 100),
    condition: (event) => this.#mayPan(event),
  });
  readonly #rotate = [new DragRotate(), new PinchRotate()];
  readonly #zoom = [new PinchZoom(), new MouseWheelZoom({ timeout: 40, duration: 200 })];

  readonly interactions: Interaction[] = [this.#pan, ...this.#rotate, ...this.#zoom];

  allow(allowed: AllowedGestures): void {
    this.#allowed = allowed;
    for (const interaction of this.#rotate) interaction.setActive(allowed.rotate);
    for (const interaction of this.#zoom) interaction.setActive(allowed.zoom);
  }

  #mayPan({ originalEvent: event }: MapBrowserEvent): boolean {
    if (!(event instanceof PointerEvent) || !this.#allowed?.pan) return false;
    if (event.pointerType !== 'touch') return event.button === 0;
    return this.#allowed.oneFingerPan || this.#pan.getPointerCount() > 1;
  }
}
