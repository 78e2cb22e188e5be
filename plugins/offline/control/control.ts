import { merge } from 'rxjs';
import {
  controlStyles,
  html,
  icon,
  nothing,
  render,
  translate,
  type Corner,
  type Handle,
  type PluginContext,
} from '../../../src/index.js';
import type { OfflineArea } from '../area/definition.js';
import type { Library, SavedArea } from '../library.js';
import { panel, type PanelActions, type PanelState } from './panel.js';
import { panelStyles } from './panel-styles.js';

type Host = HTMLElement & {
  open: boolean;
  noControl: boolean;
  noButton: boolean;
  position: Corner;
  saveZoom: number;
};

const SAVE_ICON = 'M10 3v9M6.5 8.5L10 12l3.5-3.5M4 13v3.5h12V13';

const TITLE_STYLE = 'grid-area:1/1;align-self:center;padding:0 12px;font-weight:600';

/** Milliseconds for which the map must rest before its view is estimated, since that takes requests. */
const REST = 250;

/** Pixels of the map that the panel leaves to the button, the credits and the other corners. */
const MARGIN = { across: 84, down: 110 };

/** The button and its panel, and the outlines of the saved areas. */
export class OfflineControl {
  readonly #context: PluginContext<Host>;
  readonly #library: Library;
  readonly #box = document.createElement('div');
  readonly #panelHost = document.createElement('div');
  readonly #root = this.#panelHost.attachShadow({ mode: 'open' });
  readonly #state: PanelState = { areas: [], status: '' };
  #isOpen = false;
  #corner: Handle | undefined;
  #outlines: Handle | undefined;
  #estimating: AbortController | undefined;
  #timer = 0;

  readonly #actions: PanelActions = {
    save: (name) => this.#download({ ...this.#view(), name: name.trim() || this.#freeName() }),
    download: (area) => this.#download({ name: area.name, refresh: area.complete }),
    cancel: () => this.#library.running.forEach((_, life) => life.abort()),
    show: ({ bbox }) => void this.#context.camera.fit(bbox, { padding: 24, duration: 400 }),
    ask: (area) => this.#set({ doomed: area?.name }),
    delete: ({ name }) => this.#act(this.#library.delete(name), 'Deleted “{name}”.', name),
  };

  constructor(context: PluginContext<Host>, library: Library) {
    this.#context = context;
    this.#library = library;
    this.#root.adoptedStyleSheets = [controlStyles, panelStyles].flatMap(
      ({ styleSheet }) => styleSheet ?? [],
    );
    this.#panelHost.setAttribute('exportparts', 'offline-panel, offline-save, offline-area');
    this.#panelHost.style.gridColumn = '1 / 3';
    this.#box.style.cssText = 'display:grid;grid-template-columns:1fr auto;border-radius:inherit';
    this.#box.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || !this.#isOpen) return;
      event.stopPropagation();
      this.#setOpen(false);
      this.#box.querySelector('button')?.focus();
    });

    const activity = library.activity.subscribe(() => this.#paint());
    context.signal.addEventListener('abort', () => activity.unsubscribe());
    merge(context.on('geo-language'), context.on('geo-resize')).subscribe(() => this.#paint());
    merge(context.on('geo-moveend'), context.on('geo-resize'), context.on('geo-load')).subscribe(
      () => this.#estimateSoon(),
    );
    context.on('geo-offline-change').subscribe(({ areas }) => this.#showAreas(areas));
    context.onChange((name) => {
      if (['noControl', 'noButton', 'position', 'hidden'].includes(name)) this.#place();
      else if (name === 'open') this.#setOpen(context.element.open);
      else this.#estimateSoon();
    });

    this.#isOpen = context.element.open;
    this.#place();
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#estimating?.abort();
  }

  get #isShowing(): boolean {
    return this.#isOpen && this.#corner !== undefined;
  }

  #place(): void {
    const { noControl, noButton, hidden, position } = this.#context.element;
    this.#corner?.remove();
    this.#corner =
      noControl || noButton || hidden
        ? undefined
        : this.#context.addControl(this.#box, { position });
    this.#setOpen(this.#isOpen);
  }

  #setOpen(isOpen: boolean): void {
    this.#isOpen = isOpen;
    this.#showAreas(this.#state.areas);
    this.#estimateSoon();
    if (!this.#isShowing) return;

    this.#context.waitFor(
      this.#library.list().then(
        (areas) => this.#showAreas(areas),
        (error: Error) => this.#set({ status: error.message }),
      ),
    );
  }

  #showAreas(areas: SavedArea[]): void {
    this.#outlines?.remove();
    this.#set({ areas });
    if (!this.#isShowing || areas.length === 0) return;

    const features = areas.map(({ geometry, complete }) => ({
      type: 'Feature' as const,
      geometry,
      properties: { stroke: complete ? '#2563eb' : '#d97706' },
    }));
    this.#outlines = this.#context.addLayer({
      data: { type: 'FeatureCollection', features },
      style: { fill: 'transparent', width: 2 },
      fit: false,
      interactive: false,
    });
  }

  #view(): OfflineArea {
    const { camera, element } = this.#context;
    const zoom = Math.min(24, Math.ceil(camera.getView().zoom));
    return { bbox: camera.getBounds(), maxZoom: Math.max(element.saveZoom, zoom) };
  }

  #freeName(): string {
    for (let number = 1; ; number++) {
      const name = translate(this.#context.element, 'Area {number}', { number });
      if (!this.#state.areas.some((area) => area.name === name)) return name;
    }
  }

  #estimateSoon(): void {
    this.dispose();
    if (!this.#isShowing) return;

    const { signal } = (this.#estimating = new AbortController());
    this.#set({ estimate: undefined });
    this.#timer = window.setTimeout(async () => {
      const estimate = await this.#library
        .estimate({ ...this.#view(), signal })
        .catch((error) => error);
      if (!signal.aborted) this.#set({ estimate });
    }, REST);
  }

  #download(area: OfflineArea): void {
    void this.#act(this.#library.download(area), 'Saved “{name}”.', area.name ?? '');
  }

  async #act(work: Promise<unknown>, success: string, name: string): Promise<void> {
    const { element, emit } = this.#context;
    this.#set({ status: '', doomed: undefined });

    const status = await work.then(
      () => translate(element, success, { name }),
      ({ code, message }) => {
        if (code === 'cancelled') return translate(element, 'Cancelled.');
        emit('geo-error', { code, message });
        return message;
      },
    );
    const areas = await this.#library.list().catch(() => this.#state.areas);
    this.#state.status = status;
    this.#showAreas(areas);
  }

  #set(changes: Partial<PanelState>): void {
    Object.assign(this.#state, changes);
    this.#paint();
  }

  #paint(): void {
    const { element, map } = this.#context;
    if (!this.#corner) return;

    const label = translate(element, 'Offline areas');
    const toggle = html`<button
      part="button"
      type="button"
      aria-label=${label}
      title=${label}
      .style=${'grid-area:1/2'}
      aria-expanded=${this.#isOpen}
      @click=${() => this.#setOpen(!this.#isOpen)}
    >
      ${icon(SAVE_ICON)}
    </button>`;
    const title = html`<b aria-hidden="true" .style=${TITLE_STYLE}>${label}</b>`;
    render([toggle, this.#isOpen ? title : nothing, this.#panelHost], this.#box);
    this.#panelHost.hidden = !this.#isOpen;
    if (!this.#isOpen) return;

    const { style } = this.#panelHost;
    style.setProperty('--_width', `${map.clientWidth - MARGIN.across}px`);
    style.setProperty('--_height', `${map.clientHeight - MARGIN.down}px`);

    const hadFocus = this.#root.activeElement;
    const running = [...this.#library.running.values()];
    render(panel(element, this.#state, running, this.#actions), this.#root);

    // The button that was pressed may be gone, and the keyboard must not lose its place.
    if (hadFocus && !this.#root.activeElement) {
      const next = this.#root.querySelector('.keep') ?? this.#root.querySelector('.main');
      if (next instanceof HTMLElement) next.focus();
    }
  }
}
