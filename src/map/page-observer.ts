import { Subject } from 'rxjs';
import type { Size } from '../camera/view.js';
import { translationsAdded } from '../ui/translations.js';

/** Pixels from the screen at which a map counts as on it, so that it is ready when it arrives. */
const MARGIN = 300;

/** Watches how a map stands in its page: its size, its screen's density, whether it can be seen, its colour scheme and its language. */
export class PageObserver {
  readonly changes = new Subject<
    'size' | 'density' | 'visibility' | 'scheme' | 'language' | 'print'
  >();
  size: Size = [0, 0];
  /** Whether it has ever been near the screen. */
  hasBeenNear = false;

  readonly #surface: HTMLElement;
  #isOnScreen = true;
  #stop: (() => void) | undefined;

  constructor(surface: HTMLElement) {
    this.#surface = surface;
  }

  get hasSize(): boolean {
    return this.size[0] > 0 && this.size[1] > 0;
  }

  get isSeen(): boolean {
    return this.#isOnScreen && !document.hidden;
  }

  get prefersDark(): boolean {
    return matchMedia('(prefers-color-scheme: dark)').matches;
  }

  start(): void {
    if (this.#stop) return;

    const resizes = new ResizeObserver(() => this.measure());
    const intersections = new IntersectionObserver(
      (entries) => {
        this.#isOnScreen = entries[entries.length - 1].isIntersecting;
        this.hasBeenNear ||= this.#isOnScreen;
        this.changes.next('visibility');
      },
      { rootMargin: `${MARGIN}px` },
    );
    resizes.observe(this.#surface);
    intersections.observe(this.#surface);

    const scheme = matchMedia('(prefers-color-scheme: dark)');
    const onScheme = (): void => this.changes.next('scheme');
    const onVisibility = (): void => this.changes.next('visibility');
    scheme.addEventListener('change', onScheme);
    document.addEventListener('visibilitychange', onVisibility);

    const onPrint = (): void => {
      this.hasBeenNear = true;
      this.changes.next('print');
    };
    addEventListener('beforeprint', onPrint);

    // A query matches one density, so each change needs a new one.
    let density: MediaQueryList | undefined;
    const onDensity = (event?: Event): void => {
      density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      density.addEventListener('change', onDensity, { once: true });
      if (event) this.changes.next('density');
    };
    onDensity();

    const onLanguage = (): void => this.changes.next('language');
    const languages = new MutationObserver(onLanguage);
    const translations = translationsAdded.subscribe(onLanguage);
    for (let root = this.#surface.getRootNode(); root instanceof ShadowRoot;) {
      root = root.host.getRootNode();
      languages.observe(root, { subtree: true, attributeFilter: ['lang'] });
    }

    this.#stop = () => {
      density?.removeEventListener('change', onDensity);
      removeEventListener('beforeprint', onPrint);
      languages.disconnect();
      translations.unsubscribe();
      resizes.disconnect();
      intersections.disconnect();
      scheme.removeEventListener('change', onScheme);
      document.removeEventListener('visibilitychange', onVisibility);
    };
  }

  stop(): void {
    this.#stop?.();
    this.#stop = undefined;
    this.measure();
  }

  /** Reads the size now, without waiting for the observer. */
  measure(): void {
    const size: Size = [this.#surface.offsetWidth, this.#surface.offsetHeight];
    if (size[0] === this.size[0] && size[1] === this.size[1]) return;

    this.size = size;
    this.changes.next('size');
  }
}
