import { firstValueFrom, fromEvent, merge, type Subscription } from 'rxjs';
import type { GeoError } from '../geo/error.js';
import { AutoView, type AutoViewSources } from './auto-view.js';
import { Bus } from './bus.js';
import { Camera } from './camera.js';
import { Chrome } from './chrome/chrome.js';
import { Credits } from './chrome/credits.js';
import { Consent } from './consent.js';
import { FlatViewport } from './flat/flat-viewport.js';
import { GesturePolicy } from './input/gesture-policy.js';
import { PointerStream } from './input/pointer-stream.js';
import { Router } from './input/router.js';
import { steerByKey, zoomBy } from './input/steering.js';
import { LayerStack } from './layer-stack.js';
import type { Handle, Hit } from './layers.js';
import { Members } from './members.js';
import { Motion } from './motion.js';
import { Overlays } from './overlays.js';
import { Presence } from './presence.js';
import { Requests } from './requests.js';
import { languageOf } from './translations.js';
import type { Pixel, Viewport } from './viewport.js';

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
  readonly bus: Bus;
  readonly chrome: Chrome;
  readonly presence: Presence;
  readonly motion: Motion;
  readonly camera: Camera;
  readonly autoView: AutoView;
  readonly members: Members;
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
    this.presence = new Presence(this.chrome.surface);
    this.motion = new Motion(this.flat, this.bus, () => {
      this.presence.measure();
      return this.presence.hasSize;
    });
    this.camera = new Camera(this.motion, {
      boundsOf: (element) => this.members.boundsOf(element),
      whenTiltable: () => this.members.whenSettled('geo-globe'),
      turn: (jump) => (host.isReady() ? jump() : this.autoView.reframeAfter(jump)),
      limitsChanged: () => {
        this.policy.apply();
        this.autoView.schedule();
        host.rerender();
        this.bus.emit('geo-limits', this.camera.getLimits());
      },
    });
    this.autoView = new AutoView(this.camera, this.motion, host);
    this.members = new Members(map, (error, topic) => this.report(map, error, topic));
    this.consent = new Consent(host.isConsentMissing, host.rerender);
    this.requests = new Requests(this.consent, () => this.members.whenImported());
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
    this.presence.start();
  }

  /** Lets go of everything outside the element, so that it can be collected or started again. */
  stop(): void {
    this.#life?.abort();
    this.#life = undefined;
    this.#pointer.cancel();
    this.motion.interrupt();
    this.chrome.hint('');
    this.presence.stop();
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
      this.presence.measure();
      this.stack.flush();
      this.autoView.flush();

      const work = [...own(), ...this.members.pending()];
      if (this.motion.isMoving)
        work.push(firstValueFrom(merge(this.viewport.frames, this.bus.on('geo-moveend'))));
      if (work.length > 0) return work;
      return this.members.undefinedTags().map((tag) => this.members.whenDefined(tag, signal));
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
    this.#pointer.gestures.subscribe((gesture) => router.route(gesture));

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

    this.presence.changes.subscribe((change) => {
      if (change === 'visibility') {
        for (const member of this.members.all.values()) member.setSeen(this.presence.isSeen);
      } else if (change === 'language') {
        this.bus.emit('geo-language', { language: languageOf(this.chrome.surface) });
      } else if (change === 'density') {
        this.viewport.setSize(this.presence.size);
      } else if (change === 'size') {
        this.viewport.setSize(this.presence.size);
        this.motion.refit();
        this.autoView.schedule();
        if (this.presence.hasSize) this.bus.emit('geo-resize', { size: [...this.presence.size] });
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
    viewport.setSize(this.presence.size);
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
