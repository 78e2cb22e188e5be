import {
  GeoPanel,
  html,
  localeOf,
  nothing,
  translate,
  type Corner,
  type LegendDescription,
  type PluginContext,
} from '../../src/index.js';
import { legendStyles } from './legend-styles.js';
import { legendView } from './legend-view.js';
import { paintPanel } from './paint-panel.js';

/** An element's key. A plugin's element needs no more than `getLegend()`. */
function descriptionOf(element: HTMLElement): LegendDescription | undefined {
  const { describeLegend, getLegend, label } = Object(element);
  if (typeof describeLegend === 'function') return describeLegend.call(element);

  const entries = typeof getLegend === 'function' ? getLegend.call(element) : undefined;
  return entries?.length > 0 ? { title: label ?? '', shape: 'area', entries } : undefined;
}

/**
 * The key to the colours and sizes on a map. Unticking a class filters it out.
 *
 * @tag geo-legend
 * @attr {string} label - Its title. The default is the `label` of each element, or else the name of its column.
 * @csspart title - A title.
 * @csspart entry - The row of a class.
 * @csspart swatch - The colour of a class.
 * @csspart label - The name of a class or of a size.
 * @csspart count - The number of features in a class.
 * @csspart ramp - The ramp of a continuous colour.
 * @csspart sizes - The key to `size-by`.
 */
export class GeoLegend extends GeoPanel {
  static override styles = [GeoPanel.styles, legendStyles];
  protected static override corner: Corner = 'bottom-left';

  #descriptions: LegendDescription[] = [];
  #status = '';

  protected override get takesAll(): boolean {
    return true;
  }

  protected override setup(context: PluginContext<this>): void {
    super.setup(context);
    const { signal } = context;
    for (const name of ['geo-legend', 'geo-layers', 'geo-load'])
      context.on(name).subscribe(() => this.invalidate());
    context.onChange((name) => name === 'label' && this.invalidate());

    // Hiding a layer restacks nothing, so it fires no event.
    const hiding = new MutationObserver(() => this.invalidate());
    hiding.observe(context.map, { subtree: true, attributeFilter: ['hidden', 'label'] });
    signal.addEventListener('abort', () => {
      hiding.disconnect();
      // Nothing else could tick them again.
      for (const { isShown, show } of this.#descriptions.flatMap(({ entries }) => entries))
        if (isShown === false) show?.(true);
    });

    let fold: (() => void) | undefined;
    addEventListener('beforeprint', () => (fold = this.#unfold()), { signal });
    addEventListener('afterprint', () => fold?.(), { signal });
    context.onPicture((canvas) => {
      const panel = this.renderRoot.querySelector<HTMLElement>('[part=panel]');
      if (!panel || !this.isInside || this.hidden) return;

      const restore = this.#unfold();
      paintPanel(canvas, panel, context.map);
      restore();
    });
  }

  protected refresh(): void {
    const stores = new Set(this.holders.map(({ store }) => store));
    const all = this.map?.plugins ?? [];

    // A `source` that draws nothing itself is described by the elements that show it.
    const [named] = this.source ? this.holders : [];
    const elements = !this.source
      ? all.sort((a, b) =>
          a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
        )
      : named && descriptionOf(named)
        ? [named]
        : all.filter((element) => stores.has(Reflect.get(element, 'store')));

    const descriptions = elements.flatMap((element) =>
      element.hidden ? [] : (descriptionOf(element) ?? []),
    );
    if (this.label && descriptions.length === 1)
      descriptions[0] = { ...descriptions[0], title: this.label };
    this.#descriptions = descriptions;

    const isNarrowed = descriptions.some(({ entries }) =>
      entries.some(({ isShown }) => isShown === false),
    );
    const [count, total] = [
      [...stores].map(({ filters }) => filters.count),
      [...stores].map(({ size }) => size),
    ].map((numbers) =>
      numbers.reduce((sum, number) => sum + number, 0).toLocaleString(localeOf(this)),
    );
    if (isNarrowed || this.#status)
      this.#status = translate(this, '{count} of {total}', { count, total });
  }

  protected override render(): unknown {
    const descriptions = this.#descriptions;
    if (descriptions.length === 0 || !this.context) return nothing;

    const { format } = new Intl.NumberFormat(localeOf(this));
    const hasHeading = this.isCramped || (this.label && descriptions.length > 1);
    const heading = (descriptions.length > 1 && this.label) || translate(this, 'Legend');

    return html`<details part="panel" class=${this.panelClass} ?open=${!this.isCramped}>
      <summary class=${hasHeading ? '' : 'unused'}>${heading}</summary>
      ${descriptions.map((description) => legendView(description, format))}
      <span class="unseen" role="status">${this.#status}</span>
    </details>`;
  }

  /** Opens it to its full height for a picture, and gives the function that puts it back. */
  #unfold(): () => void {
    const details = this.renderRoot.querySelector('details');
    if (!details) return () => {};

    const { open, scrollTop } = details;
    details.open = details.toggleAttribute('data-whole', true);
    return () => {
      details.removeAttribute('data-whole');
      Object.assign(details, { open, scrollTop });
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-legend': GeoLegend;
  }
}
