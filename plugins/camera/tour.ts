import {
  controlButton,
  elementById,
  html,
  icon,
  nothing,
  render,
  translate,
  type Handle,
  type PluginContext,
} from '../../src/index.js';
import type { GeoStop } from './geo-stop.js';
import { viewOf } from './view-settings.js';

export interface TourHost extends HTMLElement {
  tour: 'buttons' | 'autoplay' | 'scroll' | 'manual';
  loop: boolean;
}

/** Takes the camera from stop to stop: by call, by button, by itself or with the page's scroll. */
export class Tour {
  index = -1;
  isPlaying = false;

  readonly #context: PluginContext<TourHost>;
  readonly #panel = document.createElement('div');
  #control: Handle | undefined;
  #timer = 0;
  /** Counts the moves, so that one which was overtaken does not carry on. */
  #turn = 0;
  #isHeldOffScreen = false;

  constructor(context: PluginContext<TourHost>) {
    this.#context = context;
    const { signal } = context;

    signal.addEventListener('abort', () => clearTimeout(this.#timer));
    document.addEventListener('scroll', () => this.#followScroll(), {
      signal,
      capture: true,
      passive: true,
    });
    context.on('geo-move').subscribe(({ user }) => user && this.pause());
    context.onPause(() => {
      this.#isHeldOffScreen = this.isPlaying;
      this.pause();
    });
    context.onResume(() => this.#isHeldOffScreen && this.play());
  }

  get stops(): GeoStop[] {
    return [...this.#context.element.querySelectorAll('geo-stop')];
  }

  /** To be called when the stops, the attributes or the language have changed. */
  update(): void {
    const { element } = this.#context;
    this.index = Math.min(this.index, this.stops.length - 1);
    this.#render();
    this.#followScroll();
    if (this.index >= 0 || this.stops.length === 0 || element.tour !== 'autoplay') return;

    void this.goTo(0, { duration: 0 });
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) this.#carryOn();
  }

  play(): void {
    if (this.isPlaying || this.stops.length === 0) return;

    const isOver = this.index === this.stops.length - 1;
    this.isPlaying = true;
    void this.goTo(isOver ? 0 : Math.max(0, this.index));
  }

  pause(): void {
    if (!this.isPlaying) return;

    this.isPlaying = false;
    clearTimeout(this.#timer);
    this.#announce();
  }

  /** To the stop after or before this one. Resolves `false` past an end, unless the tour loops. */
  async step(by: number): Promise<boolean> {
    const { length } = this.stops;
    const index = this.#context.element.loop
      ? (Math.max(this.index + by, -1) + length) % length
      : this.index + by;
    return index >= 0 && index < length && this.goTo(index);
  }

  async goTo(index: number, options: { duration?: number } = {}): Promise<boolean> {
    const { camera, report } = this.#context;
    const stop = this.stops[index];
    const turn = ++this.#turn;
    clearTimeout(this.#timer);
    this.index = index;
    this.#announce();

    const hasArrived = await camera
      .moveTo(viewOf(stop, camera.getView()), {
        duration: options.duration ?? stop.duration,
        easing: 'fly',
      })
      .catch((error) => Boolean(report(error, 'tour')));
    if (turn === this.#turn && this.isPlaying) {
      if (hasArrived) this.#carryOn();
      else this.pause();
    }
    return hasArrived;
  }

  #carryOn(): void {
    const { element, signal } = this.#context;
    const wasPlaying = this.isPlaying;
    this.isPlaying = !signal.aborted && (element.loop || this.index < this.stops.length - 1);

    clearTimeout(this.#timer);
    if (this.isPlaying)
      this.#timer = window.setTimeout(() => void this.step(1), this.stops[this.index]?.hold);
    if (this.isPlaying !== wasPlaying) this.#announce();
  }

  /** The stop is the last one whose part of the page has come up to the middle of the window. */
  #followScroll(): void {
    const { element } = this.#context;
    if (element.tour !== 'scroll' || this.stops.length === 0) return;

    const reached = this.stops.findLastIndex(({ target = '' }) => {
      const part = elementById(element, target.replace(/^#/, ''));
      return part && part.getBoundingClientRect().top < window.innerHeight / 2;
    });
    const index = Math.max(0, reached);
    if (index !== this.index) void this.goTo(index, this.index < 0 ? { duration: 0 } : {});
  }

  #announce(): void {
    this.#render();
    this.#context.emit('geo-tour', {
      index: this.index,
      stop: this.stops[this.index],
      playing: this.isPlaying,
    });
  }

  #render(): void {
    const { element, addControl } = this.#context;
    const { stops, index, isPlaying } = this;
    if (stops.length === 0 || !['buttons', 'autoplay'].includes(element.tour)) {
      this.#control?.remove();
      this.#control = undefined;
      return;
    }

    const button = (english: string, path: string, act: () => unknown): unknown =>
      controlButton(translate(element, english), icon(path), act);
    const stop = stops[index];
    const caption = [...(stop?.childNodes ?? [])].map((node) => node.cloneNode(true));

    this.#panel.style.cssText = 'max-width:300px;border-radius:inherit';
    render(
      html`
        <div
          aria-live=${isPlaying ? 'off' : 'polite'}
          .style=${stop?.label || caption.length > 0 ? 'padding:8px 12px 2px' : ''}
        >
          ${stop?.label ? html`<strong>${stop.label}</strong><br />` : nothing}${caption}
        </div>
        <div .style=${'display:flex;align-items:center;direction:ltr;border-radius:inherit'}>
          ${button('Previous stop', 'M12 5l-5 5 5 5', () => this.step(-1))}
          ${button(isPlaying ? 'Pause the tour' : 'Play the tour', isPlaying ? 'M7.5 5v10M12.5 5v10' : 'M7 4.5v11l8.5-5.5z', () => (this.isPlaying ? this.pause() : this.play()))}
          ${button('Next stop', 'M8 5l5 5-5 5', () => this.step(1))}
          ${stop ? html`<span .style=${'margin-left:auto;padding:0 12px'}>${index + 1} / ${stops.length}</span>` : nothing}
        </div>
      `,
      this.#panel,
    );
    this.#control ??= addControl(this.#panel, { position: 'bottom-left' });
  }
}

declare global {
  interface GeoEventMap {
    'geo-tour': { index: number; stop: GeoStop | undefined; playing: boolean };
  }
}
