import { Subject } from 'rxjs';
import { checkNumber } from '../geo/error.js';
import { sameData } from '../geo/plain-data.js';
import { wrapLongitude } from '../geo/position.js';
import type { Bus } from './bus.js';
import { ease, glide } from './flight.js';
import type { View, Viewport } from './viewport.js';

export interface MoveOptions {
  /** Milliseconds. The default is 0, and people who ask for reduced motion always get that. */
  duration?: number;
  /** Marks the move as the user's doing, for a plugin's own button or gesture. */
  user?: boolean;
}

interface Animation {
  target: View;
  frame: number;
  resolve(arrived: boolean): void;
}

function normalized({ center, zoom, bearing, pitch }: View): View {
  const turned = bearing >= 0 && bearing < 360 ? bearing : ((bearing % 360) + 360) % 360;
  return { center: [wrapLongitude(center[0]), center[1]], zoom, bearing: turned, pitch };
}

/** Moves a viewport over time, and turns every change of its view into `geo-move` and `geo-moveend`. */
export class Motion {
  /** Emits when a call or a gesture takes charge of the view. */
  readonly taken = new Subject<void>();
  viewport: Viewport;

  readonly #bus: Bus;
  readonly #hasSize: () => boolean;
  #animation: Animation | undefined;
  /** A move that was worked out while the map had no size, to work out again when it has one. */
  #provisional: (() => View) | undefined;
  #lastPlan: (() => View) | undefined;
  #announced: View;
  /** Set from the first `geo-move` of a movement until its `geo-moveend`. */
  #movement: { user: boolean } | undefined;

  constructor(viewport: Viewport, bus: Bus, hasSize: () => boolean) {
    this.viewport = viewport;
    this.#bus = bus;
    this.#hasSize = hasSize;
    this.#announced = viewport.getView();
  }

  get isMoving(): boolean {
    return this.#animation !== undefined || this.viewport.isMoving();
  }

  /** Where the view will be when the current animation ends. */
  get destination(): View {
    return this.#animation?.target ?? this.viewport.getView();
  }

  go(plan: () => View, { duration = 0, user = false }: MoveOptions): Promise<boolean> {
    checkNumber('duration', duration, 0);
    const hasSize = this.#hasSize();
    const target = normalized(plan());

    this.#cancel();
    this.viewport.stop();
    this.#provisional = hasSize ? undefined : plan;
    this.#lastPlan = plan;
    this.taken.next();

    const isSeen = hasSize && !document.hidden;
    if (duration > 0 && isSeen && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
      return this.#animate(target, duration, user);
    }
    this.#show(target, false, user);
    return Promise.resolve(true);
  }

  /** Stops an animation where it is. */
  interrupt(): void {
    if (this.#cancel()) this.#show(this.viewport.getView(), false, false);
  }

  /** Ends an animation at its target. */
  finish(): void {
    const animation = this.#animation;
    if (!animation) return;

    cancelAnimationFrame(animation.frame);
    this.#animation = undefined;
    this.#show(animation.target, false, this.#movement?.user ?? false);
    animation.resolve(true);
  }

  /**
   * Changes the projection. The last move is worked out again unless a gesture has followed it:
   * a fit stays a fit, and a centre that the old projection could not reach is reached now.
   */
  across(change: () => void): void {
    this.finish();
    change();
    this.#show(normalized(this.#lastPlan?.() ?? this.viewport.getView()), false, false);
  }

  /** To be called when the map's size has changed. */
  resized(): void {
    const plan = this.#provisional;
    if (!plan || !this.#hasSize()) return;

    this.#provisional = undefined;
    this.#show(normalized(plan()), false, false);
  }

  /** To be called after each frame, to notice what the engine did by itself. */
  observe(): void {
    if (this.#animation) return;

    const isMoving = this.viewport.isMoving();
    if (!sameData(this.viewport.getView(), this.#announced)) {
      this.#lastPlan = undefined;
      this.taken.next();
    }
    this.#announce(isMoving || (this.#movement?.user ?? false));
  }

  #animate(target: View, duration: number, user: boolean): Promise<boolean> {
    const flight = glide(this.viewport.lens(), target);
    const start = performance.now();

    return new Promise((resolve) => {
      const step = (): void => {
        const progress = (performance.now() - start) / duration;
        if (progress >= 1) {
          this.#movement ??= { user };
          this.finish();
          return;
        }
        animation.frame = requestAnimationFrame(step);
        this.#show(normalized(flight(ease(progress))), true, user);
      };
      const animation = { target, resolve, frame: requestAnimationFrame(step) };
      this.#animation = animation;
    });
  }

  #cancel(): boolean {
    const animation = this.#animation;
    if (!animation) return false;

    cancelAnimationFrame(animation.frame);
    this.#animation = undefined;
    this.#lastPlan = undefined;
    animation.resolve(false);
    return true;
  }

  #show(view: View, moving: boolean, user: boolean): void {
    this.viewport.setView(view, moving);
    this.#announce(user);
  }

  #announce(user: boolean): void {
    const view = this.viewport.getView();
    if (!sameData(view, this.#announced)) {
      this.#announced = view;
      this.#movement = { user };
      this.#bus.emit('geo-move', { ...view, center: [...view.center], user });
    }

    // A listener may have moved the camera again, and ended the movement itself.
    const movement = this.#movement;
    if (!movement || this.isMoving) return;

    this.#movement = undefined;
    this.#bus.emit('geo-moveend', { ...view, center: [...view.center], user: movement.user });
  }
}
