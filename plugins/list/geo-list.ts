import { repeat } from 'lit/directives/repeat.js';
import type { Position } from '../../src/geo/index.js';
import {
  GeoError,
  GeoPanel,
  html,
  icon,
  localeOf,
  nothing,
  runInSlices,
  setting,
  settings,
  translate,
  type FeatureId,
  type FeatureTable,
  type GeoDataElement,
  type PluginContext,
} from '../../src/index.js';
import { checkTemplate } from '../popup/index.js';
import { listStyles } from './list-styles.js';
import { linkToMap } from './map-link.js';
import { isByDistance, narrowed, orderOf } from './ordering.js';
import { RowContents, type RowContent } from './row-content.js';
import { uncover } from './uncover.js';
import { VirtualWindow } from './virtual-window.js';

const PIN_ICON = 'M10 17s5-4.6 5-8.5a5 5 0 0 0-10 0C5 12.4 10 17 10 17zM10 8.5h.01';

/**
 * The features that pass the filters, as a list of any length. Choosing a row shows its feature on the
 * map, and choosing a feature scrolls to its row. A `<template>` child gives the rows their content.
 *
 * @tag geo-list
 * @attr {string} sort - A column, `-column` to descend, or `distance`: from the visitor's position once that is known, and otherwise from the map's centre.
 * @attr {boolean} in-view - Lists only the features that are in the map's view.
 * @attr {string} label - Its name, for screen readers and while it is folded.
 * @csspart status - The line that says how many it shows.
 * @csspart scroller - The box that scrolls.
 * @csspart item - A row. It also has the parts `selected` and `hovered`, while it is.
 * @csspart button - The button of a row.
 * @cssprop --geo-list-height - The greatest height of the rows. The default is 420px.
 */
export class GeoList extends GeoPanel {
  static override styles = [GeoPanel.styles, listStyles];
  static override properties = settings({ sort: setting.text(), inView: setting.flag() });

  declare sort: string | undefined;
  declare inView: boolean;

  readonly #window = new VirtualWindow();
  readonly #contents = new RowContents(this);
  /** Every slot in order, and those of them that are listed. */
  #ordered: Uint32Array = new Uint32Array(0);
  #listed: Uint32Array = new Uint32Array(0);
  #origin: Position = [0, 0];
  /** The moves that choosing a row has caused, and that have not ended. They must not shuffle the rows. */
  #revealing = 0;
  #problem = '';

  get #table(): FeatureTable | undefined {
    return this.holders[0]?.store;
  }

  get #scroller(): HTMLElement | null {
    return this.renderRoot.querySelector('[part=scroller]');
  }

  protected override setup(context: PluginContext<this>): void {
    super.setup(context);
    context.onChange((name) => (name === 'sort' || name === 'inView') && this.invalidate());
    context.on('geo-language').subscribe(() => this.#contents.clear());

    const follow = (hasMoved: boolean): void => {
      const isSorted = this.#table !== undefined && isByDistance(this.#table, this.sort);
      const hasOtherOrigin = String(this.#currentOrigin()) !== String(this.#origin);
      if (this.#revealing === 0 && (hasOtherOrigin || this.inView))
        this.invalidate({ data: isSorted && hasOtherOrigin, isFrequent: !hasMoved });
    };
    for (const name of ['geo-moveend', 'geo-resize', 'geo-search'])
      context.on(name).subscribe(() => follow(true));
    for (const name of ['geo-position', 'geo-locate'])
      context.on(name).subscribe(() => follow(false));

    // A parser adds the template after the element has been set up.
    const children = new MutationObserver((records) => {
      const nodes = records.flatMap(({ addedNodes, removedNodes }) => [
        ...addedNodes,
        ...removedNodes,
      ]);
      if (nodes.some((node) => node instanceof HTMLTemplateElement)) this.invalidate();
    });
    children.observe(this, { childList: true });
    context.signal.addEventListener('abort', () => children.disconnect());
  }

  protected override attach([holder]: readonly GeoDataElement[]): void | (() => void) {
    const { context } = this;
    this.#ordered = this.#listed = new Uint32Array(0);
    this.#contents.clear();
    if (!holder || !context) return;

    const table = holder.store;
    const following = linkToMap(context, table);
    following.add(table.states.changes.subscribe(() => this.requestUpdate()));
    following.add(
      table.selection.changes.subscribe(({ origin, feature }) => {
        const id = feature?.id ?? table.selection.ids().at(-1);
        if (origin !== this && id !== undefined)
          void this.#scrollTo(this.#listed.indexOf(table.slotOf(id)));
      }),
    );
    return () => following.unsubscribe();
  }

  protected async refresh(hasDataChanged: boolean): Promise<void> {
    const table = this.#table;
    if (!table) return;

    if (this.#revealing === 0) this.#origin = this.#currentOrigin();
    if (hasDataChanged) this.#ordered = await this.#order(table);

    const bounds = this.inView ? this.map?.camera.getBounds() : undefined;
    let mask = table.filters.mask();
    if (bounds) {
      const inView = new Uint8Array(mask.length);
      for (const slot of table.search(bounds)) inView[slot] = mask[slot];
      mask = inView;
    }
    this.#listed = narrowed(this.#ordered, mask);
  }

  protected override render(): unknown {
    const [holder] = this.holders;
    if (!holder) return nothing;

    const { store: table } = holder;
    const window = Object.assign(this.#window, { count: this.#listed.length });
    window.follow(this.#scroller);

    // A feature may have gone since the list was made.
    const indexes = Array.from(
      { length: window.end - window.first },
      (_, i) => window.first + i,
    ).filter((i) => table.isUsed(this.#listed[i]));
    const features = indexes.map((index) => table.readSlot(this.#listed[index]));
    const contents = this.#contents.contentsOf(
      features,
      holder,
      this.#origin,
      isByDistance(table, this.sort),
    );
    const name = this.label ?? holder.label ?? translate(this, 'List');

    return html`<details
      part="panel"
      class=${this.panelClass}
      ?open=${!this.isCramped}
      @toggle=${() => this.requestUpdate()}
    >
      <summary class=${this.isCramped ? '' : 'unused'}>${name}</summary>
      <p part="status" role="status"><bdi>${this.#status(holder)}</bdi></p>
      <div part="scroller" @scroll=${this.#scrolled} @keydown=${this.#pressed}>
        <div
          class="spacer ${window.isVirtual ? 'virtual' : ''}"
          .style=${window.isVirtual ? `height:${window.height}px` : ''}
        >
          <ul role="list" aria-label=${name}>
            ${repeat(
              features,
              ({ id }) => id,
              ({ id }, i) => this.#row(table, id, indexes[i], contents[i]),
            )}
          </ul>
        </div>
      </div>
    </details>`;
  }

  protected override updated(): void {
    super.updated();
    this.#place();
  }

  #row(
    table: FeatureTable,
    id: FeatureId,
    index: number,
    { content, buttonLabel }: RowContent,
  ): unknown {
    const { selected, hover } = table.states.get(id) ?? {};
    const button = html`<button
      part="button"
      type="button"
      class=${buttonLabel ? '' : 'whole'}
      aria-label=${buttonLabel ?? nothing}
      aria-current=${selected ? 'true' : nothing}
    >
      ${buttonLabel ? icon(PIN_ICON) : content}
    </button>`;

    return html`<li
      part="item ${selected ? 'selected' : ''} ${hover ? 'hovered' : ''}"
      aria-posinset=${index + 1}
      aria-setsize=${this.#listed.length}
      @click=${(event: Event) => this.#choose(table, id, event)}
      @pointerenter=${({ pointerType }: PointerEvent) => pointerType !== 'touch' && table.selection.hover(id)}
      @pointerleave=${() => table.selection.hover(undefined)}
    >
      ${buttonLabel ? html`<div class="content">${content}</div>` : nothing}${button}
    </li>`;
  }

  #status({ store, readyState }: GeoDataElement): string {
    const [count, total] = [this.#listed.length, store.size].map((number) =>
      number.toLocaleString(localeOf(this)),
    );
    if (store.size === 0)
      return readyState === 'loading' ? '' : translate(this, 'There is nothing to list.');
    if (this.#listed.length > 0) return translate(this, '{count} of {total}', { count, total });
    return translate(this, store.filters.count > 0 ? 'Nothing is in view.' : 'Nothing matches.');
  }

  #currentOrigin(): Position {
    return this.map?.bus.origin ?? this.map?.camera.getView().center ?? [0, 0];
  }

  async #order(table: FeatureTable): Promise<Uint32Array> {
    const { template } = this.#contents;
    let fault: GeoError | undefined;
    let ordered: Uint32Array | undefined;
    try {
      ordered = await runInSlices(orderOf(table, this.sort, this.#origin, localeOf(this)));
      if (template && table.size > 0) checkTemplate(template, table.fields());
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      fault = error;
    }

    if (!fault) this.withdraw('list');
    else if (fault.message !== this.#problem)
      this.report(new GeoError(fault.code, `<geo-list>: ${fault.message}`), 'list');
    this.#problem = fault?.message ?? '';
    return ordered ?? Uint32Array.from(table.order());
  }

  #choose(table: FeatureTable, id: FeatureId, event: Event): void {
    const isOnOwnLink = event
      .composedPath()
      .some(
        (node) =>
          node instanceof Element &&
          this.contains(node) &&
          node.matches('a[href], button, input, select, textarea, summary'),
      );
    if (isOnOwnLink) return;

    // On a small map the list would hide the feature.
    if (this.isCramped) {
      this.renderRoot.querySelector('summary')?.focus({ preventScroll: true });
      this.renderRoot.querySelector('details')?.removeAttribute('open');
    }

    this.#revealing++;
    table.selection.set([id], { origin: this });
    const revealing = this.#reveal(table, id);
    this.waitFor(revealing);
    void revealing
      .then(() => this.map?.whenIdle())
      .finally(() => this.#revealing--)
      .catch(() => {});
  }

  async #reveal(table: FeatureTable, id: FeatureId): Promise<void> {
    const { context } = this;
    let opened: Position | undefined;
    const listening = context?.on('geo-popup-open').subscribe(({ popup, position }) => {
      if (popup.featureId === id) opened = position ?? undefined;
    });
    await table.selection.reveal(id).finally(() => listening?.unsubscribe());

    // Another row may have been chosen meanwhile.
    if (!context || context.signal.aborted || !table.selection.has(id)) return;
    const position = opened ?? table.pointAt(table.slotOf(id));
    if (position) await uncover(context, position);
  }

  readonly #scrolled = (): void => {
    if (this.#window.follow(this.#scroller)) this.requestUpdate();
    else this.#place();
  };

  #place(): void {
    const [scroller, list] = [this.#scroller, this.renderRoot.querySelector('ul')];
    if (scroller && list && this.#window.place(scroller, list))
      queueMicrotask(() => this.requestUpdate());
  }

  readonly #pressed = (event: KeyboardEvent): void => {
    const row =
      event.target instanceof Element &&
      this.renderRoot.contains(event.target) &&
      event.target.closest('li');
    const index = row ? Number(row.ariaPosInSet) - 1 : NaN;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: 8,
      PageUp: -8,
      End: Infinity,
      Home: -Infinity,
    };
    const next = Math.max(0, Math.min(this.#listed.length - 1, index + steps[event.key]));
    if (Number.isNaN(next)) return;

    event.preventDefault();
    void this.#scrollTo(next).then((found) =>
      found?.querySelector('button')?.focus({ preventScroll: true }),
    );
  };

  /** Scrolls the list, and never the page. It gives the row. */
  async #scrollTo(index: number): Promise<Element | null> {
    const scroller = this.#scroller;
    const find = (): HTMLElement | null =>
      this.renderRoot.querySelector(`[aria-posinset="${index + 1}"]`);
    const [view, box] = [scroller?.getBoundingClientRect(), find()?.getBoundingClientRect()];
    if (
      !scroller ||
      !view ||
      index < 0 ||
      (box && box.top >= view.top && box.bottom <= view.bottom)
    )
      return find();

    if (this.#window.isVirtual) this.#window.scrollTo(scroller, index);
    else if (box)
      scroller.scrollTop += box.top < view.top ? box.top - view.top : box.bottom - view.bottom;
    this.requestUpdate();
    await this.updateComplete;
    return find();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-list': GeoList;
  }
}
