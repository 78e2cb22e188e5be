import type BaseLayer from 'ol/layer/Base.js';
import { Subject, Subscription, type Observable } from 'rxjs';
import { GuardedStream } from '../base/guarded-stream.js';
import type { Handle } from '../base/handle.js';
import { BoxBuilder, type Box } from '../geo/box.js';
import type { GeoMap } from '../map/geo-map.js';
import type { MapCore } from '../map/map-core.js';
import type { FetchOptions } from '../net/requests.js';
import type { LayerDefinition, LayerHandle, LayerOptions, WebGlLayer } from '../render/layers.js';
import type { PluginContext, PluginControlOptions, Tick } from './plugin-context.js';

/** What an attachment needs from its element. */
export interface AttachmentHost extends Pick<PluginContext, 'waitFor' | 'report' | 'withdraw'> {
  options(): LayerOptions;
  isPaused(): boolean;
  fail(error: unknown): void;
}

const NOTHING: Handle = { remove() {} };

const isWebGl = (layer: unknown): layer is WebGlLayer =>
  typeof Object(layer).webgl?.render === 'function';

/** One run of a plugin on one map: its context, and the record of what to undo. */
export class Attachment<Host extends HTMLElement> {
  readonly context: PluginContext<Host>;
  readonly changes = new Subject<string>();
  readonly pauses = new Subject<boolean>();

  readonly #core: MapCore;
  readonly #host: AttachmentHost;
  readonly #life = new AbortController();
  readonly #undo = new Subscription();
  /** Each with whether it is a fallback. */
  readonly #bounds = new Map<() => Box | null, boolean>();

  /** A fault that surfaces after the run has ended must not stop the next run. */
  readonly fail = (error: unknown): void => {
    if (!this.#undo.closed) this.#host.fail(error);
  };

  constructor(element: Host, map: GeoMap, core: MapCore, host: AttachmentHost) {
    this.#core = core;
    this.#host = host;

    const { signal } = this.#life;
    const whileOn =
      <Args extends unknown[]>(act: (...args: Args) => unknown) =>
      (...args: Args): void =>
        void (signal.aborted || act(...args));
    const withSignal = (options: FetchOptions = {}): FetchOptions => ({
      ...options,
      signal: options.signal ? AbortSignal.any([signal, options.signal]) : signal,
    });

    // Plain functions, so that a plugin can destructure its context.
    this.context = {
      element,
      map,
      signal,
      camera: map.camera,
      addLayer: (layer: LayerDefinition | WebGlLayer | BaseLayer) =>
        isWebGl(layer) ? this.#addWebGlLayer(layer) : this.#addLayer(layer),
      addInteraction: (interaction) => {
        const { handler, filter } = interaction ?? {};
        return this.#keep(
          core.router.add({
            ...interaction,
            handler:
              typeof handler === 'function' ? this.#guard(handler.bind(interaction)) : handler,
            filter: filter && ((event) => this.#guard(filter)(event) ?? false),
          }),
        );
      },
      addControl: (control, options) => this.#addControl(control, options),
      controlRects: () => core.chrome.controlRects(),
      isOnMap: (event) => event.composedPath()[0] === core.chrome.surface,
      addOverlay: (overlay) => {
        const paint = overlay.paint && this.#guard(overlay.paint.bind(overlay));
        return this.#keep(core.overlays.add({ ...overlay, paint }, element, host.options));
      },
      addRequestHandler: (handler) => this.#keep(core.requests.use(handler)),
      addBounds: (bounds, { fallback = false } = {}) => this.#addBounds(bounds, Boolean(fallback)),
      boundsChanged: ({ edited = false } = {}) =>
        edited ? core.autoView.edited() : core.autoView.schedule(),
      provideViewport: (viewport) =>
        signal.aborted ? NOTHING : this.#keep(core.useViewport(viewport)),
      provideProduct: (name) =>
        signal.aborted ? NOTHING : this.#keep(core.plugins.provideProduct(name)),
      on: (name) => this.#stream(core.bus.on(name)),
      emit: (name, detail) => signal.aborted || core.bus.emit(name, detail, element),
      fetch: (url, options) => core.requests.fetch(url, withSignal(options), element),
      loadImage: (url, options) => core.requests.image(url, withSignal(options), element),
      onFrame: (update) => this.#onFrame(update),
      onPicture: (paint) => this.#listen(core.pictures, paint),
      onPause: (listener) => this.#listen(this.pauses, (paused) => paused && listener()),
      onResume: (listener) => this.#listen(this.pauses, (paused) => paused || listener()),
      onChange: (listener) => this.#listen(this.changes, listener),
      redraw: () => core.viewport.redraw(),
      waitFor: (work) => host.waitFor(this.whileAttached(work)),
      report: whileOn(host.report),
      notify: whileOn((text, topic, action) =>
        core.chrome.notices.show({ source: element, topic, text, action }),
      ),
      withdraw: whileOn(host.withdraw),
    };
  }

  /** The box around the plugin's data, or around its fallbacks. */
  bounds(ofFallbacks: boolean): Box | null {
    const builder = new BoxBuilder();
    for (const [bounds, isFallback] of [...this.#bounds]) {
      const box = isFallback === ofFallbacks && bounds();
      if (box) builder.addBox(box);
    }
    return builder.build();
  }

  /** The same work, except that it ends quietly when the plugin leaves. */
  whileAttached(work: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const handle = this.#keep({ remove: () => resolve(undefined) });
      void Promise.resolve(work).then(resolve, reject).finally(handle.remove);
    });
  }

  /** Calls a function when the plugin leaves, or at once if it has left. */
  onLeave(cleanUp: () => void): void {
    this.#undo.add(cleanUp);
  }

  dispose(): void {
    try {
      this.#undo.unsubscribe();
    } catch (error) {
      // RxJS has run every clean-up by now, whichever of them threw.
      reportError(error);
    }
    this.#life.abort();
  }

  /** Ties a handle's end to the plugin's. One that is added too late is removed at once. */
  #keep<Kept extends Handle>(handle: Kept): Kept {
    const subscription = new Subscription(handle.remove);
    this.#undo.add(subscription);
    return Object.assign(handle, { remove: () => subscription.unsubscribe() });
  }

  #guard<Args extends unknown[], Result>(
    act: (...args: Args) => Result,
  ): (...args: Args) => Result | undefined {
    return (...args) => {
      try {
        const result = act(...args);
        if (result instanceof Promise) result.catch(this.fail);
        return result;
      } catch (error) {
        this.fail(error);
        return undefined;
      }
    };
  }

  #stream<Value>(source: Observable<Value>): Observable<Value> {
    return new GuardedStream(source, { onFault: () => this.fail, subscriptions: this.#undo });
  }

  #listen<Value>(source: Observable<Value>, listener: (value: Value) => unknown): Handle {
    const subscription = this.#stream(source).subscribe(listener);
    return { remove: () => subscription.unsubscribe() };
  }

  #addLayer(given: LayerDefinition | BaseLayer): LayerHandle {
    const { stack, autoView } = this.#core;
    const owner = { element: this.context.element, options: this.#host.options, fail: this.fail };
    const handle = stack.add(given, owner);
    if (!('data' in given) || given.fit === false) return this.#keep(handle);

    const bounds = this.#addBounds(() => stack.layers[handle.index]?.store?.bounds() ?? null);
    const { update, remove } = handle;
    handle.update = (changes) => {
      update(changes);
      if ('data' in changes) autoView.edited();
    };
    handle.remove = () => {
      bounds.remove();
      remove();
    };
    return this.#keep(handle);
  }

  /** To the stack it is a canvas layer, which draws nothing until its code has loaded. */
  #addWebGlLayer(given: WebGlLayer): LayerHandle {
    const layer = { ...given, webgl: given.webgl, draw() {} };
    const handle = this.#addLayer(layer);
    const life = new Subscription(handle.remove);

    this.context.waitFor(
      import('../render/webgl-surface.js').then(({ WebGlSurface }) => {
        if (life.closed) return;
        const surface = new WebGlSurface(this.context, this.fail);
        life.add(() => surface.dispose());
        handle.update({ draw: surface.draw });
      }),
    );
    return this.#keep(Object.assign(handle, { remove: () => life.unsubscribe() }));
  }

  #addControl(node: Node, { position, ...options }: PluginControlOptions = {}): Handle {
    const { chrome } = this.#core;
    if (typeof position !== 'function')
      return this.#keep(chrome.addControl(node, { ...options, position }));

    let corner = position();
    let control = chrome.addControl(node, { ...options, position: corner });
    const following = this.#listen(this.changes, () => {
      if (position() === corner) return;
      control.remove();
      control = chrome.addControl(node, { ...options, position: (corner = position()) });
    });
    return this.#keep({
      remove() {
        following.remove();
        control.remove();
      },
    });
  }

  #addBounds(given: () => Box | null, isFallback = false): Handle {
    const { autoView } = this.#core;
    const bounds = (): Box | null => this.#guard(given)() ?? null;
    this.#bounds.set(bounds, isFallback);
    autoView.schedule();

    return this.#keep({
      remove: () => {
        this.#bounds.delete(bounds);
        autoView.schedule();
      },
    });
  }

  #onFrame(update: (tick: Tick) => void): Handle {
    let frame = 0;
    let last: number | undefined;

    const step = (time: number): void => {
      frame = requestAnimationFrame(step);
      this.#guard(update)({ time, delta: time - (last ?? time) });
      last = time;
      this.#core.viewport.redraw();
    };
    const follow = (paused: boolean): void => {
      cancelAnimationFrame(frame);
      last = undefined;
      if (!paused) frame = requestAnimationFrame(step);
    };

    follow(this.#host.isPaused());
    const pauses = this.pauses.subscribe(follow);
    return this.#keep({
      remove() {
        pauses.unsubscribe();
        follow(true);
      },
    });
  }
}
