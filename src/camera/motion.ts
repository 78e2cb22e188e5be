import { Subject } from 'rxjs';
import { checkNumber, GeoError, quote } from '../base/error.js';
import { sameData } from '../base/plain-data.js';
import { EASINGS, flightTo, type Easing } from './flight.js';
import { Limits } from './limits.js';
import type { CameraViewport, View } from './view.js';

export interface MoveDetail extends View {
  /** Whether a gesture, a key or a button caused the movement. */
  user: boolean;
}

/** Publishes the camera's events. */
type Announce = (name: 'geo-move' | 'geo-moveend', detail: MoveDetail) => void;

export interface MoveOptions {
  /** Milliseconds. The default is 0, and people who ask for reduced motion always get that. */
  duration?: number;
  easing?: Easing;
  /** Marks the move as the user's doing, for a plugin's own button or gesture. */
  user?: boolean;
}

interface Animation {
  target: View;
  frame: number;
  resolve(arrived: boolean): void;
}

/** Moves a viewport over time, and turns every change of its view into `geo-move` and `geo-moveend`. */
export class Motion<Viewport extends CameraViewport = CameraViewport> {
  /** Emits when a call or a gesture takes charge of the view. */
  readonly taken = new Subject<void>();
  readonly limits = new Limits(() => this.viewport);
  /** Brings the size up to date, and says whether there is one. */
  readonly measure: () => boolean;
  viewport: Viewport;
  /** Set while the map chooses its own first view, which a frozen camera gets too. */
  isAutomatic = false;

  readonly #emit: Announce;
  #animation: Animation | undefined;
  /** A move that was worked out while the map had no size, to work out again when it has one. */
  #provisional: (() => View) | undefined;
  #lastPlan: (() => View) | undefined;
  #announced: View;
  /** Set from the first `geo-move` of a movement until its `geo-moveend`. */
  #movement: { user: boolean } | undefined;
  /** The last views of that movement, before the current one. */
  #passed: View[] = [];
  #isHeld = false;

  constructor(viewport: Viewport, emit: Announce, measure: () => boolean) {
    this.viewport = viewport;
    this.#emit = emit;
    this.measure = measure;
    this.#announced = viewport.getView();
  }

  get isMoving(): boolean {
    return this.#animation !== undefined || this.viewport.isMoving();
  }

  get isAnimating(): boolean {
    return this.#animation !== undefined;
  }

  /** Where the view will be when the current animation ends. */
  get destination(): View {
    return this.#animation?.target ?? this.viewport.getView();
  }

  go(
    plan: () => View,
    { duration = 0, easing = 'ease', user = false }: MoveOptions,
  ): Promise<boolean> {
    checkNumber('duration', duration, 0);
    if (!EASINGS.includes(easing)) {
      throw new GeoError(
        'invalid-argument',
        `easing must be one of ${EASINGS.join(', ')}, not ${quote(easing)}.`,
      );
    }
    const hasSize = this.measure();
    const target = this.limits.constrain(plan());
    const { frozen, locked } = this.limits.values;
    if ((frozen && !this.isAutomatic) || (locked && user)) return Promise.resolve(false);

    this.#cancel();
    this.viewport.stop();
    this.#provisional = hasSize ? undefined : plan;
    this.#lastPlan = plan;
    this.taken.next();

    const isSeen = hasSize && !document.hidden;
    if (duration > 0 && isSeen && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
      return this.#animate(target, { duration, easing, user });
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
    this.#show(this.#lastPlan?.() ?? this.viewport.getView(), false, false);
  }

  /** Carries a view over to the viewport that has just taken over. */
  carryOver(view: View): void {
    this.limits.pad(true);
    this.#show(view, false, false);
  }

  /** To be called when the map's size or the limits have changed. */
  refit(): void {
    const plan = this.measure() ? this.#provisional : undefined;
    if (plan) this.#provisional = undefined;
    if (this.limits.values.frozen) this.interrupt();

    this.limits.pad();
    const view = plan?.() ?? this.viewport.getView();
    if (plan || !sameData(this.limits.constrain(view), view))
      this.#show(view, this.isAnimating, false);
  }

  /** To be called after each frame, to notice what the engine did by itself. */
  observe(): void {
    if (this.#animation) return;

    const isMoving = this.viewport.isMoving();
    const view = this.viewport.getView();
    const turn = Math.min(view.bearing, 360 - view.bearing);
    const isLetGo = !isMoving && this.#movement?.user;
    if (isLetGo && turn > 0 && turn <= (this.limits.values.snapNorth ?? 0)) {
      void this.go(() => ({ ...view, bearing: 0 }), { duration: 200, user: true });
      return;
    }
    if (!sameData(view, this.#announced)) {
      this.#lastPlan = undefined;
      this.taken.next();
    }
    this.#announce(isMoving || (this.#movement?.user ?? false));
  }

  #animate(target: View, { duration, easing, user }: Required<MoveOptions>): Promise<boolean> {
    const flight = flightTo(this.viewport.lens(), target, easing);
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
        this.#show(flight(progress), true, user);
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
    this.viewport.setView(this.limits.constrain(view), moving);
    this.#announce(user);
  }

  /** Whether the movement under way has just reported this view. A framework writes such views back. */
  hasReported(view: Partial<View>): boolean {
    const matches = (shown: View): boolean => sameData({ ...shown, ...view }, shown);
    return this.#movement !== undefined && [...this.#passed, this.#announced].some(matches);
  }

  /** Keeps events back until the current script has finished. */
  holdEvents(): void {
    this.#isHeld = true;
    queueMicrotask(() => {
      this.#isHeld = false;
      this.#announce(false);
    });
  }

  #announce(user: boolean): void {
    if (this.#isHeld) return;

    const view = this.viewport.getView();
    if (!sameData(view, this.#announced)) {
      this.#passed = [...(this.#movement ? this.#passed.slice(-30) : []), this.#announced];
      this.#announced = view;
      this.#movement = { user };
      this.#emit('geo-move', { ...view, center: [...view.center], user });
    }

    // A listener may have moved the camera again, and ended the movement itself.
    const movement = this.#movement;
    if (!movement || this.isMoving) return;

    this.#movement = undefined;
    this.#emit('geo-moveend', { ...view, center: [...view.center], user: movement.user });
  }
}
