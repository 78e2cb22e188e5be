import { css, type CSSResultGroup, type PropertyDeclarations } from 'lit';
import { merge, Subscription } from 'rxjs';
import { GeoError } from '../base/error.js';
import { comparePlace } from '../input/document-order.js';
import { setting, settings } from '../map/settings.js';
import type { Corner } from '../ui/chrome.js';
import { cornersOf, foldOthers, shareRoom } from '../ui/panel-room.js';
import { controlStyles } from '../ui/styles.js';
import { theme } from '../ui/theme.js';
import { GeoDataElement } from './geo-data-element.js';
import { GeoPlugin, type SetupResult } from './geo-plugin.js';
import type { PluginContext } from './plugin-context.js';
import { holdersChanged, SourceLink } from './source-link.js';

const CORNERS = ['top-right', 'top-left', 'bottom-right', 'bottom-left'] as const;

/** Pixels. On a map that is narrower or lower, an open panel would hide too much. */
const [NARROW, LOW] = [480, 280];

/** Pixels of a map's height that a panel in a wrapper leaves to its edges and its credits. */
const MARGIN = 48;

/** The sizes of a panel for which a map frames its data anew. */
const MOST_FRAMINGS = 12;

/** Milliseconds between two updates while features keep changing. */
const PAUSE = 200;

/**
 * The base class of a panel: a view of an element's features that is made of HTML. It sits in a corner
 * inside a map, and in the page's flow outside one.
 *
 * @attr {string} source - The id of the element whose features it shows. The default is the map's first.
 * @attr {'top-right'|'top-left'|'bottom-right'|'bottom-left'} position - Its corner, inside a map.
 * @csspart panel - The box around all of it.
 */
export abstract class GeoPanel extends GeoPlugin {
  static override styles: CSSResultGroup = [
    controlStyles,
    css`
      :host {
        display: block;
        flex: none;
        min-height: 0;
      }
      :host([for]) {
        margin-block: 8px;
      }
      :host([for]:first-child) {
        margin-block-start: 0;
      }
      :host([hidden]) {
        display: none;
      }
      [part='panel'] {
        max-height: inherit;
        accent-color: ${theme.accent};
      }
      [part='panel'].inside {
        position: relative;
        max-width: 260px;
        max-height: var(--_room, none);
        padding: 8px 12px;
        overflow: auto;
        border-radius: 8px;
        background: ${theme.panel};
        box-shadow: ${theme.shadow};
        color: ${theme.text};
        font: ${theme.font};
        outline: 1px solid transparent;
        pointer-events: auto;
        cursor: auto;
        overscroll-behavior: contain;
      }
      [part='panel'].adrift {
        position: absolute;
        z-index: 5;
      }
      summary {
        font-weight: 600;
        cursor: pointer;
        border-radius: 4px;
      }
      :focus-visible {
        outline-offset: 1px;
      }
      .unseen {
        position: absolute;
        width: 1px;
        height: 1px;
        overflow: hidden;
        clip-path: inset(50%);
      }
      @media (pointer: coarse) {
        summary {
          padding-block: 6px;
        }
      }
    `,
  ];

  static override properties: PropertyDeclarations = settings({
    source: setting.text(),
    position: {
      parse: (value) =>
        String(value).trim() ? setting.choice(...CORNERS).parse(value) : undefined,
    },
  });

  protected static corner: Corner = 'top-right';

  declare source: string | undefined;
  declare position: Corner | undefined;

  #holders: GeoDataElement[] = [];
  #following = new Subscription();
  /** The slot that it has given itself. One that the page gave stays. */
  #ownSlot = '';
  #due: Promise<void> | undefined;
  #lastUpdate = -Infinity;

  readonly #link: SourceLink<GeoDataElement> = new SourceLink(this, {
    sourceOf: (element) => (element === this && this.source?.trim()) || undefined,
    isHolder: (element) => element instanceof GeoDataElement,
    changed: () => this.#findHolders(),
    waitFor: (work) => this.waitFor(work),
    report: (error) => this.report(error, 'source'),
    withdraw: () => this.withdraw('source'),
  });

  /** The element that `source` names, or else the elements of the map that hold features, in the page's order. */
  protected get holders(): readonly GeoDataElement[] {
    return this.#holders;
  }

  /** Whether it stands on its map. */
  protected get isInside(): boolean {
    return this.map !== undefined && (!this.for || this.map.contains(this));
  }

  /** Whether it stands on a map that is too small for it to be open from the start. */
  protected get isCramped(): boolean {
    const [width = Infinity, height = Infinity] = this.isInside
      ? (this.map?.camera.getSize() ?? [])
      : [];
    return width < NARROW || height < LOW;
  }

  /** The classes of the element with the part `panel`. */
  protected get panelClass(): string {
    return !this.isInside ? '' : this.parentElement === this.map ? 'inside' : 'inside adrift';
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#link.update();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    queueMicrotask(() => this.#link.update());
  }

  /** A subclass calls this from its own `setup`. */
  protected setup(context: PluginContext<this>): SetupResult {
    const looking = merge(holdersChanged, context.on('geo-layers')).subscribe(() =>
      queueMicrotask(() => this.#findHolders()),
    );
    context.on('geo-resize').subscribe(() => this.requestUpdate());
    context.on('geo-language').subscribe(() => this.invalidate());
    context.on('geo-ready').subscribe(() => this.#checkHolders());
    context.signal.addEventListener('abort', () => {
      looking.unsubscribe();
      this.#findHolders();
      this.requestUpdate();
    });

    this.#keepClear(context);
    this.#findHolders();
    this.invalidate();
  }

  /** Brings what it shows up to date. Calls do not overlap, and `whenIdle()` waits for them. */
  protected abstract refresh(hasDataChanged: boolean): void | Promise<void>;

  /** Whether it shows every element of the map that has features, and not only the first. */
  protected get takesAll(): boolean {
    return false;
  }

  /** Called when `holders` are others, before `refresh`. It may return a function that undoes what it did. */
  protected attach?(holders: readonly GeoDataElement[]): void | (() => void);

  #isSettled = false;
  readonly #framedSizes = new Set<string>();
  #hasDataChanged = true;
  #running: Promise<void> = Promise.resolve();

  /** Has `refresh` called once for all the changes of a task. */
  protected invalidate({ data = true, isFrequent = false } = {}): void {
    this.#hasDataChanged ||= data;
    if (this.#due) return;

    const wait = isFrequent ? this.#lastUpdate + PAUSE - performance.now() : 0;
    const paused = wait > 0 ? new Promise((resolve) => setTimeout(resolve, wait)) : undefined;
    this.#due = Promise.allSettled([this.#running, paused]).then(async () => {
      const hasDataChanged = this.#hasDataChanged;
      [this.#due, this.#hasDataChanged, this.#lastUpdate] = [undefined, false, performance.now()];
      await (this.#running = Promise.resolve(this.refresh(hasDataChanged)));
      this.requestUpdate();
    });

    // Under a live feed there is always another update, and a map must still come to rest.
    if (paused && this.#holders.some(({ store }) => store.size > 20_000))
      this.#due.catch(reportError);
    else this.waitFor(this.#due);
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    if (name !== 'source') return;
    this.#link.update();
    this.#findHolders();
  }

  protected override updated(): void {
    // TypeScript types every `constructor` as a plain function.
    const corner = this.position ?? (this.constructor as typeof GeoPanel).corner;
    const slot = this.isInside && this.parentElement === this.map ? corner : '';
    if (this.slot === this.#ownSlot && slot !== this.slot) this.slot = this.#ownSlot = slot;

    // A wrapper around it cannot be put into a corner, so it is placed against the map's frame.
    const style = this.renderRoot.querySelector<HTMLElement>('[part=panel]')?.style;
    const [vertical, horizontal] = corner.split('-');
    const isAdrift = this.isInside && !slot;
    for (const side of ['top', 'bottom', 'left', 'right'])
      style?.setProperty(
        side,
        isAdrift && (side === vertical || side === horizontal)
          ? side === 'bottom'
            ? '28px'
            : '10px'
          : '',
      );

    if (slot && this.map) {
      shareRoom(this.map);
      return this.#makeRoom(this.map);
    }
    style?.setProperty(
      '--_room',
      isAdrift ? `${Math.max(80, (this.map?.clientHeight ?? 0) - MARGIN)}px` : '',
    );
  }

  /** A map that frames its data does so beside the panel, until both have first come to rest. */
  #makeRoom(map: PluginContext['map']): void {
    if (this.#isSettled || this.holders.every(({ store }) => store.size === 0)) return;

    // A new view may change what the panel shows, and so its size: that must come to an end.
    const size = `${this.offsetWidth} ${this.offsetHeight} ${this.slot}`;
    if (this.#framedSizes.has(size) || this.#framedSizes.size >= MOST_FRAMINGS) return;
    this.#framedSizes.add(size);

    this.context?.boundsChanged();
    void map.whenIdle().then(() => (this.#isSettled = true));
  }

  /** Keeps clear of the other panels and controls, as they come, go and unfold. */
  #keepClear({ map, signal }: PluginContext<this>): void {
    const toggled = ({ target }: Event): void => {
      if (!this.isInside || !(target instanceof HTMLDetailsElement)) return;
      // A visitor has opened it, and neither a picture nor a print.
      if (target.open && this.isCramped && this.#wasPressed) foldOthers(map, this);
      this.#wasPressed = false;
      shareRoom(map);
    };
    const pressed = ({ target }: Event): void => {
      this.#wasPressed = target instanceof Element && target.closest('summary') !== null;
    };
    this.renderRoot.addEventListener('click', pressed, { signal });
    this.renderRoot.addEventListener('toggle', toggled, { capture: true, signal });

    // In the next frame, since an observer may not change the sizes that it watches.
    const sizes = new ResizeObserver(() =>
      requestAnimationFrame(() => this.isInside && shareRoom(map)),
    );
    void map.updateComplete.then(() => {
      if (!signal.aborted) for (const corner of cornersOf(map)) sizes.observe(corner);
    });
    signal.addEventListener('abort', () => {
      sizes.disconnect();
      shareRoom(map);
    });
  }

  #wasPressed = false;

  #findHolders(): void {
    const all = (this.context ? (this.map?.plugins ?? []) : [])
      .filter((element) => element instanceof GeoDataElement)
      .sort(comparePlace);
    const named =
      this.context && this.source?.trim() ? [this.#link.holder ?? []].flat() : undefined;
    const holders = named ?? (this.takesAll ? all : all.slice(0, 1));

    const tables = holders.map(({ store }) => store);
    const isSame =
      holders.length === this.#holders.length &&
      holders.every((one, i) => one === this.#holders[i] && tables[i] === this.#tables[i]);
    if (isSame) return;

    this.#following.unsubscribe();
    this.#following = new Subscription();
    [this.#holders, this.#tables] = [holders, tables];
    if (holders.length > 0) this.withdraw('no source');

    for (const table of new Set(tables)) {
      this.#following.add(
        table.changes.subscribe(({ reset }) => this.invalidate({ isFrequent: !reset })),
      );
      this.#following.add(table.filters.changes.subscribe(() => this.invalidate({ data: false })));
    }
    this.#following.add(this.attach?.(holders) ?? undefined);
    this.invalidate();
  }

  #tables: GeoDataElement['store'][] = [];

  #checkHolders(): void {
    if (this.#holders.length > 0 || this.source || this.takesAll) return;

    const message = `<${this.localName}> has no features to show. Add an element that holds some to the map.`;
    this.report(new GeoError('invalid-source', message), 'no source');
  }
}
