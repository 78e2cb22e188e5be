import { Subscription } from 'rxjs';
import {
  html,
  icon,
  render,
  translate,
  type Handle,
  type MoveDetail,
  type Pixel,
  type PluginContext,
  type PositionDetail,
  type View,
} from '../../src/index.js';
import { fixesOf } from './follow-target.js';

export interface FollowOptions {
  /** The id of a marker, or empty for `geo-position`. */
  target: string;
  isHeadingUp: boolean;
  zoom?: number;
  bearing?: number;
  at(): Pixel | undefined;
}

/** Milliseconds. A glide lasts as long as the last gap between fixes, so the camera does not stop between them. */
const LONGEST_GLIDE = 1000;
const APPROACH = 600;

/** Keeps the camera on something that moves, until the user pans away. */
export class Follower implements Handle {
  isSuspended = false;

  readonly #context: PluginContext;
  readonly #options: FollowOptions;
  readonly #subscriptions = new Subscription();
  readonly #box = document.createElement('div');
  #button: Handle | undefined;
  #fix: PositionDetail | undefined;
  #fixedAt = 0;
  /** The zoom to hold, until the user chooses another. */
  #zoom: number | undefined;
  #lastView: View;
  #isUserMoving = false;

  constructor(context: PluginContext, options: FollowOptions) {
    this.#context = context;
    this.#options = options;
    this.#zoom = options.zoom;
    this.#lastView = context.camera.getView();

    const keep = (subscription: Subscription): void => this.#subscriptions.add(subscription);
    keep(context.on('geo-move').subscribe((move) => this.#moved(move)));
    keep(context.on('geo-moveend').subscribe(({ user }) => user && this.#released()));
    keep(context.on('geo-recenter').subscribe(() => options.target || this.resume()));
    keep(context.on('geo-language').subscribe(() => this.#render()));
    keep(fixesOf(context, options.target).subscribe((fix) => this.#fixed(fix)));
    context.signal.addEventListener('abort', () => this.remove());
  }

  resume(): void {
    this.#zoom = this.#options.zoom;
    this.#isUserMoving = false;
    this.#setSuspended(false);
    this.#move(APPROACH, 'ease');
  }

  suspend(): void {
    this.#setSuspended(true);
  }

  remove(): void {
    this.#subscriptions.unsubscribe();
    this.#button?.remove();
  }

  #fixed(fix: PositionDetail): void {
    const isFirst = !this.#fix;
    const gap = performance.now() - this.#fixedAt;
    this.#fix = { ...fix, heading: fix.heading ?? this.#fix?.heading };
    this.#fixedAt = performance.now();
    this.#move(isFirst ? 0 : Math.min(LONGEST_GLIDE, gap * 1.2), 'linear');
  }

  #move(duration: number, easing: 'ease' | 'linear'): void {
    const fix = this.#fix;
    if (!fix || this.isSuspended || this.#isUserMoving) return;

    const { camera, report } = this.#context;
    const view = {
      center: fix.position,
      zoom: this.#zoom,
      bearing: this.#options.isHeadingUp ? fix.heading : (this.#options.bearing ?? 0),
    };
    camera.moveTo(view, { duration, easing, at: this.#options.at() }).catch(report);
  }

  /** Zooming and tilting go on beside following. A pan ends it, and so does a turn. */
  #moved(move: MoveDetail): void {
    const last = this.#lastView;
    this.#lastView = move;
    this.#isUserMoving = move.user;
    if (!move.user) return;

    // A globe keeps its size while it is panned, and so changes its zoom with the latitude.
    const sizeOf = ({ zoom, center }: View): number =>
      zoom - Math.log2(Math.cos((center[1] * Math.PI) / 180));
    const isZoomed = move.zoom !== last.zoom && Math.abs(sizeOf(move) - sizeOf(last)) > 1e-6;
    if (isZoomed) this.#zoom = undefined;
    else if (move.pitch === last.pitch && this.#fix) this.suspend();
  }

  #released(): void {
    this.#isUserMoving = false;
    this.#move(APPROACH, 'ease');
  }

  #setSuspended(isSuspended: boolean): void {
    if (isSuspended === this.isSuspended) return;
    this.isSuspended = isSuspended;

    this.#button?.remove();
    this.#render();
    this.#button = isSuspended
      ? this.#context.addControl(this.#box, { position: 'bottom-right' })
      : undefined;
    this.#context.emit('geo-follow', { following: !isSuspended });
  }

  #render(): void {
    this.#box.style.borderRadius = 'inherit';
    render(
      html`<button
        part="button"
        type="button"
        .style=${'grid-auto-flow:column;gap:6px;padding:0 12px'}
        @click=${() => this.resume()}
      >
        ${icon('M10 3l5.5 13.5L10 13.5l-5.5 3z')}${translate(this.#context.element, 'Follow again')}
      </button>`,
      this.#box,
    );
  }
}

declare global {
  interface GeoEventMap {
    'geo-follow': { following: boolean };
    /** The user asked to see their position again. */
    'geo-recenter': Record<string, never>;
  }
}
