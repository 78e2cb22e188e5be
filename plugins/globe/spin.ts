import { setting, type Handle, type PluginContext, type Setting } from '../../src/index.js';

/** Degrees a second, for `spin` with no value. */
const SLOW_SPIN = 3;

/** Closer than this, a spin would be a rush across the ground. */
export const SPIN_UP_TO_ZOOM = 6;

export const SPIN: Setting<number> = {
  initial: 0,
  parse: (value) =>
    typeof value === 'boolean'
      ? Number(value) * SLOW_SPIN
      : (setting.number().parse(value) ?? SLOW_SPIN),
};

/** Turns the globe while nothing else moves it, until the user does. */
export class Spin {
  readonly #context: PluginContext;
  #frames: Handle | undefined;
  /** A spin counts as a move, which would end the map's `fit` before its data has come. */
  #isAwaitingFit: boolean;

  constructor(context: PluginContext) {
    this.#context = context;
    this.#isAwaitingFit = context.map.fit;
    if (context.map.fit) void context.map.whenIdle().then(() => (this.#isAwaitingFit = false));
    context.on('geo-move').subscribe(({ user }) => user && this.setSpeed(0));
  }

  /** In degrees a second. */
  setSpeed(speed: number): void {
    const { camera, map, onFrame } = this.#context;
    this.#frames?.remove();
    if (speed === 0 || matchMedia('(prefers-reduced-motion: reduce)').matches) return;

    this.#frames = onFrame(({ delta }) => {
      if (this.#isAwaitingFit) return;

      const { center, zoom } = camera.getView();
      if (camera.isMoving() || zoom > SPIN_UP_TO_ZOOM || map.matches(':active')) return;
      void camera.moveTo({ center: [center[0] - (speed * delta) / 1000, center[1]] });
    });
  }
}
