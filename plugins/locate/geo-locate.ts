import {
  defer,
  from,
  Observable,
  repeat,
  switchMap,
  type ObservableInput,
  type Subscription,
} from 'rxjs';
import { checkPosition, Circle } from '../../src/geo/index.js';
import {
  controlButton,
  expected,
  GeoError,
  GeoPlugin,
  httpError,
  icon,
  quote,
  render,
  setting,
  settings,
  translate,
  type Corner,
  type PluginContext,
  type Position,
  type PositionDetail,
} from '../../src/index.js';
import { Dot } from './dot.js';
import { devicePositions, fixesAlong, replay } from './sources.js';

/** A position, alone or with what else is known. */
export type Fix = Position | PositionDetail;

export type LocateState = 'off' | 'waiting' | 'on';

const TARGET =
  'M10 2v2.5M10 15.5V18M2 10h2.5M15.5 10H18M10 4.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM10 9a1 1 0 1 0 0 2 1 1 0 0 0 0-2z';

function toDetail(fix: Fix): PositionDetail {
  const detail: PositionDetail = Array.isArray(fix) ? { position: fix } : { ...fix };
  checkPosition(detail.position);

  for (const name of ['accuracy', 'heading', 'speed', 'time'] as const) {
    const value = detail[name];

    // A device gives `null` for what it does not know, and `NaN` for the heading of one at rest.
    if (value == null || (name === 'heading' && Number.isNaN(value))) {
      delete detail[name];
    } else if (!Number.isFinite(value) || (name === 'accuracy' && value < 0)) {
      throw new GeoError('invalid-argument', `${name} must be a number, not ${quote(value)}.`);
    }
  }
  return {
    ...detail,
    position: [...detail.position],
    time: detail.time ?? Date.now(),
  };
}

/**
 * A button that shows the visitor's position, and publishes it as `geo-position`. It asks for
 * permission only when it is pressed, or with `auto`.
 *
 * @tag geo-locate
 * @attr {boolean} auto - Asks for the position at once.
 * @attr {string} src - A GPX, NMEA or other track to replay instead, by its times or else at a walking pace. It starts at once.
 * @attr {number} speed - How many times faster than life the replay runs. 0 holds it.
 * @attr {boolean} loop - Starts the replay again at its end.
 * @attr {number} timeout - Milliseconds to wait for the device. The default is 15000.
 * @attr {string} color - The colour of the dot.
 * @attr {boolean} no-button - Shows the dot alone.
 * @attr {'top-left'|'top-right'|'bottom-left'|'bottom-right'} position - The corner of the button.
 * @fires geo-position - `{position, accuracy, heading, speed, time}`.
 * @fires geo-locate - It started, got its first position, or stopped: `{state}`.
 * @fires geo-recenter - The button was pressed to show the position again.
 * @fires geo-error - With the code `denied`, `unavailable` or `timeout`.
 */
export class GeoLocate extends GeoPlugin {
  static override properties = settings({
    auto: setting.flag(),
    src: setting.text(),
    speed: setting.number(0, Infinity, 1),
    loop: setting.flag(),
    timeout: setting.number(0, Infinity, 15_000),
    color: setting.color('#2563eb'),
    noButton: setting.flag(),
    position: setting.choice('top-left', 'top-right', 'bottom-left', 'bottom-right'),
    source: {
      attribute: false,
      parse(value) {
        const { subscribe } = Object(value);
        return typeof subscribe === 'function' || Symbol.asyncIterator in Object(value)
          ? value
          : expected('an Observable');
      },
    },
  });

  declare auto: boolean;
  declare src: string | undefined;
  declare speed: number;
  declare loop: boolean;
  declare timeout: number;
  declare color: string;
  declare noButton: boolean;
  declare position: Corner;
  /** An Observable or an async iterable of fixes, to use instead of the device. It starts at once. */
  declare source: ObservableInput<Fix> | undefined;

  readonly #dot = new Dot();
  readonly #box = document.createElement('div');
  #state: LocateState = 'off';
  #fix: PositionDetail | undefined;
  #subscription: Subscription | undefined;
  #isShowDue = false;

  /** Whether it is off, waiting for its first position, or on. */
  get state(): LocateState {
    return this.#state;
  }

  /** The last position, while it is on. */
  get fix(): PositionDetail | undefined {
    return this.#fix && structuredClone(this.#fix);
  }

  /** Starts to take positions. For the device, the browser may ask the visitor. */
  start(): void {
    const { context } = this;
    if (!context) throw new GeoError('no-map', '<geo-locate> must be in a map before it starts.');

    this.stop();
    this.withdraw('position');
    this.#setState('waiting');
    this.#subscription = this.#fixes(context).subscribe({
      next: (fix) => {
        try {
          this.setPosition(fix);
        } catch (error) {
          this.report(error, 'position');
        }
      },
      error: (error) => {
        this.stop();
        if (!context.signal.aborted) this.#explain(error);
      },
    });
  }

  /** Stops, and hides the dot. */
  stop(): void {
    this.#subscription?.unsubscribe();
    this.#subscription = this.#fix = undefined;
    this.#isShowDue = false;
    this.#dot.moveTo(undefined);
    this.#setState('off');
  }

  /** Shows and publishes a fix: `[lon, lat]`, or `{position, accuracy, heading, speed, time}`. */
  setPosition(fix: Fix): void {
    this.#fix = toDetail(fix);
    this.#dot.moveTo(this.#fix);
    this.withdraw('position');
    this.#setState('on');
    this.#publish();
    if (this.#isShowDue) this.#show();
  }

  protected setup(context: PluginContext<this>): () => void {
    context.addLayer({
      draw: (canvas, frame) => {
        this.#dot.draw(canvas, frame, this.color);
        if (this.#dot.isGliding) queueMicrotask(context.redraw);
      },
    });

    this.#box.style.borderRadius = 'inherit';
    context.addControl(this.#box, { position: () => this.position });
    const isWanted = (): boolean => Boolean(this.auto || this.src || this.source);

    context.onChange((name) => {
      if (!['auto', 'src', 'source'].includes(name)) return;
      if (isWanted()) this.start();
      else this.stop();
    });

    this.updated();
    if (isWanted()) this.start();
    else this.#publish();
    return () => this.stop();
  }

  protected override updated(): void {
    const label = translate(this, 'Show my location');
    this.#box.hidden = this.noButton || Boolean(this.hidden);
    render(
      controlButton(label, icon(TARGET), () => this.#pressed(), {
        pressed: this.#state !== 'off',
        busy: this.#state === 'waiting',
      }),
      this.#box,
    );
  }

  #fixes(context: PluginContext): Observable<Fix> {
    const { source, src } = this;
    if (source && 'subscribe' in source)
      return new Observable((subscriber) => source.subscribe(subscriber));
    if (source) return from(source);
    if (!src) return devicePositions(this.timeout, (error) => this.#explain(error));

    const loading = (async () => {
      const [response, { readPath }] = await Promise.all([
        context.fetch(src),
        import('../../src/formats/index.js'),
      ]);
      if (!response.ok) throw httpError(src, response);
      return fixesAlong(await readPath(await response.blob(), { name: src.split('?')[0] }));
    })();
    context.waitFor(loading.catch(() => {}));

    const again = {
      delay: () => (this.loop ? new Promise((resolve) => setTimeout(resolve, 1000)) : []),
    };
    return from(loading).pipe(
      switchMap((fixes) => defer(() => replay(fixes, () => this.speed)).pipe(repeat(again))),
    );
  }

  #publish(): void {
    const { context, fix } = this;
    if (!context || !fix) return;

    context.redraw();
    context.emit('geo-position', fix);

    // So that an idle map has its dot where it belongs. A stream of fixes would keep it busy for ever.
    const { timeLeft } = this.#dot;
    if (timeLeft > 0 && !this.#subscription)
      context.waitFor(new Promise((resolve) => setTimeout(resolve, timeLeft)));
  }

  #explain(error: unknown): void {
    const isOurs = error instanceof GeoError;
    this.report(
      isOurs ? new GeoError(error.code, translate(this, error.message)) : error,
      'position',
    );
  }

  /** The first press starts. After that, a press brings the dot back into view, or stops if it is there. */
  #pressed(): void {
    const position = this.#fix?.position;
    const camera = this.map?.camera;
    if (this.#state === 'off') {
      this.start();
      this.#isShowDue = this.state !== 'off';
      if (this.#fix) this.#show();
    } else if (
      position &&
      !camera?.isVisible(position, { margin: Math.min(...camera.getSize()) / 5 })
    ) {
      this.#show();
    } else {
      this.stop();
    }
  }

  #show(): void {
    const { context } = this;
    this.#isShowDue = false;
    if (!context || !this.#fix) return;

    const { position, accuracy = 0 } = this.#fix;
    const maxZoom = Math.max(16, context.camera.getView().zoom);
    const options = { maxZoom, padding: '10%', duration: 800, easing: 'fly' } as const;

    // As the user's move, it is not cut short by a following camera, which takes over at its end.
    void context.camera
      .fit(new Circle(position, Math.min(accuracy, 1e6)), { ...options, user: true })
      .then((hasArrived) => hasArrived && context.emit('geo-recenter', {}));
  }

  #setState(state: LocateState): void {
    if (state === this.#state) return;
    this.#state = state;
    this.requestUpdate();
    this.context?.redraw();
    this.context?.emit('geo-locate', { state });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-locate': GeoLocate;
  }

  interface GeoEventMap {
    'geo-recenter': Record<string, never>;
  }
}
