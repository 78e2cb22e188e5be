import {
  GeoError,
  quote,
  type Camera,
  type CameraLimits,
  type MoveOptions,
  type View,
} from '../../src/index.js';
import { valueAt, type CameraConfiguration } from './configuration.js';
import type { GlobeViewport } from './globe-viewport.js';

type GlCamera = GlobeViewport['camera'];

type ConfigurationOptions = MoveOptions & { target?: Partial<View> };

const LIMITS = ['minZoom', 'maxZoom', 'locked'] as const;

/** The one of `all` with this name, or none for `null`. */
export function configurationNamed(
  all: Record<string, CameraConfiguration> = {},
  name: string | null,
): CameraConfiguration | undefined {
  if (name === null) return undefined;
  if (Object.hasOwn(all, name)) return all[name];

  const message = `There is no configuration ${quote(name)}. There are: ${Object.keys(all).join(', ') || 'none'}.`;
  throw new GeoError('invalid-argument', message);
}

/** Puts a globe's camera under one configuration after another, and gives it back its own limits. */
export class Configurator {
  /** The one that is in force, or that the camera is moving into. */
  current: CameraConfiguration | undefined;

  readonly #camera: Camera;
  readonly #gl: GlCamera;
  readonly #onChange: () => void;
  #limits: { own: CameraLimits; imposed: CameraLimits } | undefined;
  #moves = 0;

  constructor(camera: Camera, gl: GlCamera, onChange: () => void) {
    this.#camera = camera;
    this.#gl = gl;
    this.#onChange = onChange;
  }

  async moveInto(
    next: CameraConfiguration | undefined,
    { target, duration = 1000, ...options }: ConfigurationOptions,
  ): Promise<boolean> {
    const gl = this.#gl;
    const { minZoom = 0, maxZoom = 24, pitch, displacement = 0 } = next ?? {};
    const zoom = Math.min(maxZoom, Math.max(minZoom, target?.zoom ?? gl.getView().zoom));

    // On the way, neither configuration's limits hold, and one displacement blends into the other.
    const [from, start] = [gl.rule(gl.getView().zoom).displacement, performance.now()];
    const share = (): number => Math.min(1, (performance.now() - start) / duration || 1);
    this.release();
    const move = this.#moves;
    this.current = next;
    gl.rule = (at) => ({ displacement: from + (valueAt(displacement, at) - from) * share() });

    const view = { ...target, zoom, ...(pitch !== undefined && { pitch: valueAt(pitch, zoom) }) };
    const hasArrived = await this.#camera.moveTo(view, { ...options, duration });
    if (move === this.#moves) this.#impose();
    return hasArrived;
  }

  /** A limit that someone else has changed meanwhile stays as they set it. */
  release(): void {
    const limits = this.#limits;
    this.#limits = this.current = undefined;
    this.#moves++;

    if (limits) {
      const now = this.#camera.getLimits();
      const ours = LIMITS.filter((name) => now[name] === limits.imposed[name]);
      const next = { ...now, ...Object.fromEntries(ours.map((name) => [name, limits.own[name]])) };
      const { minZoom = 0, maxZoom, locked } = next;
      const isOrdered = minZoom <= (maxZoom ?? 24);
      this.#camera.setLimits({ ...(isOrdered && { minZoom: next.minZoom, maxZoom }), locked });
    }
    this.#onChange();
  }

  #impose(): void {
    const { minZoom, maxZoom, interactive = true, pitch, displacement = 0 } = this.current ?? {};
    if (this.current) {
      const own = this.#camera.getLimits();
      this.#camera.setLimits({ minZoom, maxZoom, locked: !interactive });
      this.#limits = { own, imposed: this.#camera.getLimits() };
    }
    this.#onChange();

    this.#gl.rule = (zoom) => ({
      pitch: pitch === undefined ? undefined : valueAt(pitch, zoom),
      displacement: valueAt(displacement, zoom),
    });
    this.#gl.setView(this.#gl.getView());
  }
}
