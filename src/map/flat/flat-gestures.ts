import DragPan from 'ol/interaction/DragPan.js';
import DragRotate from 'ol/interaction/DragRotate.js';
import type Interaction from 'ol/interaction/Interaction.js';
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom.js';
import PinchRotate from 'ol/interaction/PinchRotate.js';
import PinchZoom from 'ol/interaction/PinchZoom.js';
import Kinetic from 'ol/Kinetic.js';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import type { AllowedGestures } from '../viewport.js';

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
