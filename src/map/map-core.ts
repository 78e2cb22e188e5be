import { firstValueFrom, fromEvent, merge, Subject, type Subscription } from 'rxjs';
import type { GeoError } from '../base/error.js';
import type { Handle } from '../base/handle.js';
import { AutoView, type AutoViewSources } from '../camera/auto-view.js';
import { Camera } from '../camera/camera.js';
import { Motion } from '../camera/motion.js';
import type { Pixel } from '../camera/view.js';
import { GesturePolicy } from '../input/gesture-policy.js';
import type { Hit } from '../input/hit.js';
import { PointerStream } from '../input/pointer-stream.js';
import { Router } from '../input/router.js';
import { steerByKey, zoomBy } from '../input/steering.js';
import { Consent } from '../net/consent.js';
import { Requests } from '../net/requests.js';
import { LayerStack } from '../render/layer-stack.js';
import { FlatViewport } from '../render/openlayers/flat-viewport.js';
import { Overlays } from '../render/overlays.js';
import type { Viewport } from '../render/viewport.js';
import { Chrome } from '../ui/chrome.js';
import { Credits } from '../ui/credits.js';
import { languageLoads, languageOf } from '../ui/translations.js';
import { Bus } from './bus.js';
import { PageObserver } from './page-observer.js';
import { PluginRegistry } from './plugin-registry.js';

/** What the parts need from the element. */
export interface CoreHost extends AutoViewSources {
  rerender(): void;
  isConsentMissing(): boolean;
  isReady(): boolean;
}

/** The parts of one map, wired together. Plugins reach them through their context only. */
export class MapCore {
  readonly flat = new FlatViewport();
  readonly stack = new LayerStack();
  readonly credits = new Credits();
  /** Emits the canvas of each picture, once the layers and the overlays are on it. */
  readonly pictures = new Subject<CanvasRenderingContext2D>();
  readonly bus: Bus;
  readonly chrome: Chrome;
  readonly page: PageObserver;
  readonly motion: Motion<Viewport>;
  readonly camera: Camera;
  readonly autoView: AutoView;
  readonly plugins: PluginRegistry;
  readonly consent: Consent;
  readonly requests: Requests;
  readonly overlays: Overlays;
  readonly policy: GesturePolicy;
  readonly router: Router;
  /** Whether children may attach: false while a lazy map waits for its turn. */
  isOpen = false;

  readonly #pointer: PointerStream;
  /** Aborts when the map leaves its page. */
  #life: AbortController | undefined;
  #frames: Subscription | undefined;

  constructor(map: HTMLElement, host: CoreHost) {
    this.bus = new Bus(map);
    this.chrome = new Chrome(map, host.rerender);
    this.page = new PageObserver(this.chrome.surface);
    this.motion = new Motion<Viewport>(
      this.flat,
      (name, detail) => this.bus.emit(name, detail),
      () => {
        this.page.measure();
        return this.page.hasSize;
      },
    );
    this.camera = new Camera(this.motion, {
      boundsOf: (element) => this.plugins.boundsOf(element),
      whenTiltable: () => this.plugins.whenViewportsStarted(),
      turn: (jump) => (host.isReady() ? jump() : this.autoView.reframeAfter(jump)),
      limitsChanged: () => {
        this.policy.apply();
        this.autoView.schedule();
        host.rerender();
        this.bus.emit('geo-limits', this.camera.getLimits());
      },
    });
    this.autoView = new AutoView(this.camera, this.motion, host);
    this.plugins = new PluginRegistry(map, {
      report: (error, topic) => this.report(map, error, topic),
      withdraw: (topic) => this.chrome.notices.withdraw(map, topic),
    });
    this.consent = new Consent(host.isConsentMissing, host.rerender);
    this.requests = new Requests(this.consent, () => this.plugins.whenImported());
    this.overlays = new Overlays(this.chrome.pane, () => this.viewport.lens());

    const isOnMap = (event: Event): boolean =>
      !this.policy.isForwarding &&
      (event.composedPath().includes(this.viewport.element) || this.overlays.isFromFeature(event));
    this.policy = new GesturePolicy(this.chrome.surface, {
      isOnMap,
      viewport: () => this.viewport,
      limits: () => this.motion.limits.values,
      hint: (text) => this.chrome.hint(text),
      touched: () => this.motion.interrupt(),
    });
    this.#pointer = new PointerStream(this.chrome.surface, isOnMap);
    this.router = this.#createRouter();

    this.#mount(this.flat);
    this.#connectParts();
  }

  get viewport(): Viewport {
    return this.motion.viewport;
  }

  start(): void {
    if (this.#life) return;
    this.#life = new AbortController();
    this.viewport.setActive(true);
    this.page.start();
  }

  /** Lets go of everything outside the element, so that it can be collected or started again. */
  stop(): void {
    this.#life?.abort();
    this.#life = undefined;
    this.#pointer.cancel();
    this.motion.interrupt();
    this.chrome.hint('');
    this.page.stop();
    this.viewport.setActive(false);
  }

  /** Shows the map with another engine, until the handle is removed. The view carries over. */
  useViewport(viewport: Viewport): Handle {
    this.#swap(viewport);
    return { remove: () => this.viewport === viewport && this.#swap(this.flat) };
  }

  featuresAt(pixel: Pixel, tolerance: number, wanted = (_element: HTMLElement) => true): Hit[] {
    return [
      ...this.overlays.featuresAt(pixel, wanted),
      ...this.stack.featuresAt(this.viewport, pixel, tolerance, wanted),
    ];
  }

  /** Fires `geo-error` from an element, and shows the message on the map. */
  report(source: HTMLElement, { code, message }: GeoError, topic = code): void {
    // The consent panel already tells the visitor, and the request is made again when they agree.
    if (code === 'consent-required') return;

    this.chrome.notices.show({ source, topic, text: message });
    this.bus.emit('geo-error', { code, message }, source);
  }

  /**
   * Resolves when nothing is left to do, or when the map leaves its page. `own` gives the
   * element's unfinished work.
   */
  async whenIdle(own: () => Promise<unknown>[]): Promise<void> {
    const signal = this.#life?.signal;
    if (!signal) return;

    const unfinished = (): Promise<unknown>[] => {
      this.page.measure();
      this.stack.flush();
      this.autoView.flush();

      const work = [...own(), ...this.plugins.pending(), ...languageLoads.values()];
      if (this.motion.isMoving)
        work.push(firstValueFrom(merge(this.viewport.frames, this.bus.on('geo-moveend'))));
      if (work.length > 0) return work;
      return this.plugins.undefinedTags().map((tag) => this.plugins.whenDefined(tag, signal));
    };
    const left = firstValueFrom(fromEvent(signal, 'abort'));

    // Drawing can start more work, and work changes the drawing, so both must be done at once.
    for (let isDrawn = false; !signal.aborted;) {
      const work = unfinished();
      if (work.length === 0 && isDrawn) return;

      isDrawn = work.length === 0;
      if (isDrawn) work.push(this.viewport.whenDrawn().then(() => this.credits.ready));
      await Promise.race([Promise.allSettled(work), left]);
    }
  }

  #createRouter(): Router {
    const { surface } = this.chrome;
    const router = new Router({
      featuresAt: (pixel, tolerance, wanted) => this.featuresAt(pixel, tolerance, wanted),
      unproject: (pixel) => this.viewport.lens().unproject(pixel),
      tapped: (detail) => this.bus.emit('geo-tap', detail),
      holdPointer: (held) => this.policy.hold(held),
      setCursor: (cursor) => surface.style.setProperty('--_cursor', cursor),
      doubleTapped: ({ pixel, event }) => {
        if (!this.policy.isEnabled || this.overlays.isFromFeature(event)) return;
        zoomBy(this.motion, event.shiftKey ? -1 : 1, pixel);
      },
    });
    this.#pointer.gestures.subscribe((gesture) => {
      this.overlays.gesture = gesture;
      router.route(gesture);
    });

    surface.addEventListener('keydown', (event) => {
      const isForMap = event.composedPath()[0] === surface || this.overlays.isFromFeature(event);
      if (!isForMap || event.defaultPrevented || !this.policy.isEnabled) return;
      if (steerByKey(this.motion, event)) event.preventDefault();
    });
    return router;
  }

  #connectParts(): void {
    this.stack.changes.subscribe((isRestacked) => {
      this.viewport.setLayers(this.stack.layers);
      this.#updateCredits();
      if (isRestacked) this.bus.emit('geo-layers', { layers: this.stack.elements });
    });
    this.bus.on('geo-moveend').subscribe(() => {
      this.overlays.update();
      this.#updateCredits();
    });

    this.page.changes.subscribe((change) => {
      if (change === 'visibility') {
        for (const plugin of this.plugins.all.values()) plugin.setSeen(this.page.isSeen);
      } else if (change === 'language') {
        this.bus.emit('geo-language', { language: languageOf(this.chrome.surface) });
      } else if (change === 'density') {
        this.viewport.setSize(this.page.size);
      } else if (change === 'size') {
        this.viewport.setSize(this.page.size);
        this.motion.refit();
        this.autoView.schedule();
        if (!this.page.hasSize) return;

        this.chrome.keepSize(this.page.size);
        this.bus.emit('geo-resize', { size: [...this.page.size] });
      }
    });
  }

  #updateCredits(): void {
    this.credits.update(this.stack.layers, this.viewport.getView().zoom, this.flat.ol);
  }

  #swap(viewport: Viewport): void {
    this.motion.finish();
    const old = this.viewport;
    const view = old.getView();

    old.setLayers([]);
    old.setActive(false);
    old.element.remove();

    this.motion.viewport = viewport;
    this.#mount(viewport);
    viewport.setActive(this.#life !== undefined);
    viewport.setSize(this.page.size);
    this.motion.carryOver(view);
    viewport.setLayers(this.stack.layers);
  }

  #mount(viewport: Viewport): void {
    viewport.element.classList.add('viewport');
    this.chrome.surface.prepend(viewport.element);
    viewport.setConstraint((view) => this.motion.limits.hold(view));
    this.policy.apply();

    this.#frames?.unsubscribe();
    this.#frames = viewport.frames.subscribe(() => {
      this.overlays.update();
      this.motion.observe();
    });
  }
}
