import type { Feature } from 'geojson';
import { Subscription } from 'rxjs';
import { interpolate, type Position } from '../../src/geo/index.js';
import {
  GeoPanel,
  html,
  localeOf,
  nothing,
  theme,
  translate,
  type Corner,
  type FeatureTable,
  type GeoDataElement,
  type OverlayHandle,
  type PluginContext,
} from '../../src/index.js';
import { chartOf, durationText, HEIGHT, unitsFor, WIDTH, type Chart } from './chart.js';
import { profileStyles } from './profile-styles.js';
import { linesOf, timesOf, trackOf, type Sample, type Track, type TrackSummary } from './track.js';

const SPOT = `width:16px;height:16px;margin:-8px;box-sizing:border-box;border:3px solid #fff;border-radius:50%;
  background:${theme.text};box-shadow:0 0 4px #0008;pointer-events:none`;

/** More lines are a network, and no track. One of them can still be selected. */
const MOST_LINES = 500;

/** The selected lines. Otherwise all, but not a planned route beside the track that was recorded. */
function tracksIn(table: FeatureTable): Feature[] {
  const hasLine = ({ geometry }: Feature): boolean => linesOf(geometry).length > 0;
  const selected = table.selection
    .ids()
    .flatMap((id) => table.get(id) ?? [])
    .filter(hasLine);
  if (selected.length > 0) return selected;

  const slots = table.order().filter((slot) => !table.pointAt(slot) && table.isShown(slot));
  const lines =
    slots.length > MOST_LINES ? [] : slots.map((slot) => table.readSlot(slot)).filter(hasLine);
  const timed = lines.filter((feature) => timesOf(feature).length > 0);
  return timed.length > 0 ? timed : lines;
}

/**
 * The elevation chart of a track, with its length and its climb. Its cursor and one on the map follow each other.
 *
 * @tag geo-profile
 * @attr {string} label - Its name, for screen readers and while it is folded.
 * @csspart summary - The figures.
 * @csspart chart - The chart, which is a slider to the keyboard.
 * @csspart line - Its outline.
 * @csspart area - What lies under that.
 * @csspart cursor - The line that marks a place on it.
 * @cssprop --geo-profile-height - The height of the chart.
 */
export class GeoProfile extends GeoPanel {
  static override styles = [GeoPanel.styles, profileStyles];
  protected static override corner: Corner = 'bottom-left';

  #track: Track | undefined;
  #holder: GeoDataElement | undefined;
  #chart: Chart | undefined;
  #samples: Sample[] = [];
  #cursor: Sample | undefined;
  #spot: OverlayHandle | undefined;

  protected override get takesAll(): boolean {
    return true;
  }

  /** `{distance, ascent, descent, min, max, duration}`, in metres and milliseconds. `null` with no track. */
  getSummary(): TrackSummary | null {
    return this.#track ? { ...this.#track.summary } : null;
  }

  protected override setup(context: PluginContext<this>): void {
    const element = document.createElement('div');
    element.style.cssText = SPOT;
    this.#spot = context.addOverlay({ element, position: null });
    super.setup(context);
  }

  protected override attach(holders: readonly GeoDataElement[]): () => void {
    const following = new Subscription();
    for (const { store } of holders)
      following.add(store.selection.changes.subscribe(() => this.invalidate()));

    const views = this.map?.plugins.filter((one) =>
      holders.some(({ store }) => store === Reflect.get(one, 'store')),
    );
    for (const target of views ?? []) {
      for (const type of ['hover', 'tap'] as const) {
        const handle = this.context?.addInteraction({
          type,
          target,
          passive: true,
          tolerance: 14,
          handler: ({ phase, position }) => {
            if (Reflect.get(target, 'store') === this.#holder?.store)
              this.#point(phase === 'leave' ? undefined : this.#nearest(position));
          },
        });
        following.add(() => handle?.remove());
      }
    }
    return () => following.unsubscribe();
  }

  protected refresh(): void {
    const tracks = this.holders
      .map((holder) => ({ holder, track: trackOf(tracksIn(holder.store)) }))
      .filter(({ track }) => track.segments.length > 0);
    const chosen = tracks.find(({ track }) => track.summary.max !== null) ?? tracks.at(0);

    [this.#holder, this.#track] = [chosen?.holder, chosen?.track];
    this.#chart = this.#track && chartOf(this.#track, unitsFor(localeOf(this)));
    this.#samples = this.#track?.segments.flat() ?? [];
    this.#point(undefined);
  }

  protected override render(): unknown {
    const summary = this.#track?.summary;
    if (!this.map || (!summary && this.holders.some(({ readyState }) => readyState === 'loading')))
      return nothing;

    const name = this.label ?? translate(this, 'Elevation');
    const note = translate(
      this,
      summary ? 'This track has no heights.' : 'There is no track to show.',
    );
    return html`<details part="panel" class=${this.panelClass} ?open=${!this.isCramped}>
      <summary class=${this.isCramped ? '' : 'unused'}>${name}</summary>
      ${summary ? this.#figures(summary) : nothing}
      ${this.#chart && summary ? this.#drawing(this.#chart, summary, name) : html`<p>${note}</p>`}
    </details>`;
  }

  #figures({ distance, ascent, descent, max, duration }: TrackSummary): unknown {
    const locale = localeOf(this);
    const { lengthText, heightText } = unitsFor(locale);
    const figures = [
      [translate(this, 'Distance'), lengthText(distance)],
      [translate(this, 'Ascent'), ascent !== null && heightText(ascent)],
      [translate(this, 'Descent'), descent !== null && heightText(descent)],
      [translate(this, 'Highest'), max !== null && heightText(max)],
      [translate(this, 'Time'), duration && durationText(duration, locale)],
    ];
    return html`<dl part="summary">
      ${figures.map(([term, text]) =>
        text
          ? html`<div>
              <dt>${term}</dt>
              <dd><bdi>${text}</bdi></dd>
            </div>`
          : nothing,
      )}
    </dl>`;
  }

  #drawing(
    { line, area, heights, lengths, xOf, yOf }: Chart,
    { distance }: TrackSummary,
    name: string,
  ): unknown {
    const { lengthText, heightText } = unitsFor(localeOf(this));
    const { along, height } = this.#cursor ?? this.#samples[0];
    const text = [lengthText(along), Number.isNaN(height) ? [] : heightText(height)]
      .flat()
      .join(' · ');
    const [left, top] = [100 * xOf(along), 100 * yOf(height)];
    const color = Reflect.get(Object(this.#holder), 'color');
    const leave = (): void => this.#point(undefined);

    return html`<div
      part="chart"
      role="slider"
      tabindex="0"
      aria-label=${name}
      aria-valuemin="0"
      aria-valuemax=${Math.round(distance)}
      aria-valuenow=${Math.round(along)}
      aria-valuetext=${text}
      .style=${color && CSS.supports('color', color) ? `--_color:${color}` : ''}
      @pointerdown=${this.#moved}
      @pointermove=${this.#moved}
      @pointerleave=${({ pointerType }: PointerEvent) => pointerType !== 'touch' && leave()}
      @blur=${leave}
      @keydown=${this.#pressed}
    >
      ${heights.map((one) => html`<div class="height" .style=${`top:${100 * yOf(one)}%`}><span>${heightText(one)}</span></div>`)}
      ${lengths.map((one) => html`<div class="length" .style=${`left:${100 * xOf(one)}%`}>${lengthText(one)}</div>`)}
      <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
        <path part="area" d=${area} />
        <path part="line" d=${line} />
      </svg>
      ${this.#cursor ? html`<div part="cursor" .style=${`left:${left}%`}><span .style=${`translate:-${left}%`}>${text}</span></div>` : nothing}
      ${this.#cursor && !Number.isNaN(top) ? html`<div class="dot" .style=${`left:${left}%;top:${top}%`}></div>` : nothing}
    </div>`;
  }

  readonly #moved = ({ currentTarget, clientX }: PointerEvent): void => {
    if (!(currentTarget instanceof Element)) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    this.#pointAt((clientX - left) / width);
  };

  readonly #pressed = (event: KeyboardEvent): void => {
    const steps: Record<string, number> = {
      ArrowRight: 0.01,
      ArrowUp: 0.01,
      ArrowLeft: -0.01,
      ArrowDown: -0.01,
      PageUp: 0.1,
      PageDown: -0.1,
      End: 1,
      Home: -1,
    };
    if (!steps[event.key]) return;

    event.preventDefault();
    this.#pointAt((this.#chart?.xOf(this.#cursor?.along ?? 0) ?? 0) + steps[event.key]);
  };

  /** Puts the cursor at a share of the track's length. */
  #pointAt(share: number): void {
    const samples = this.#samples;
    const along = Math.max(0, Math.min(1, share)) * (this.#track?.summary.distance ?? 0);
    const next = samples.findIndex((sample) => sample.along > along);
    this.#point(
      next < 1
        ? samples.at(next)
        : between(
            samples[next - 1],
            samples[next],
            (along - samples[next - 1].along) / (samples[next].along - samples[next - 1].along),
          ),
    );
  }

  /** The place on the track that is nearest to a position. */
  #nearest([lon, lat]: Position): Sample | undefined {
    const squeeze = Math.cos((lat * Math.PI) / 180);
    const xOf = ({ position }: Sample): number =>
      (((position[0] - lon + 540) % 360) - 180) * squeeze;
    let best: { gap: number; from: Sample; to: Sample; share: number } | undefined;

    for (const samples of this.#track?.segments ?? []) {
      for (let i = 1; i < samples.length; i++) {
        const [from, to] = [samples[i - 1], samples[i]];
        const [x, y] = [xOf(from), from.position[1] - lat];
        const [dx, dy] = [xOf(to) - x, to.position[1] - lat - y];
        const share = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
        const gap = (x + share * dx) ** 2 + (y + share * dy) ** 2;
        if (!best || gap < best.gap) best = { gap, from, to, share };
      }
    }
    return best && between(best.from, best.to, best.share);
  }

  #point(sample: Sample | undefined): void {
    this.#cursor = sample;
    this.#spot?.moveTo(sample?.position ?? null);
    this.requestUpdate();
  }
}

const between = (from: Sample, to: Sample, share: number): Sample => ({
  position: interpolate(from.position, to.position, share),
  along: from.along + share * (to.along - from.along),
  height: from.height + share * (to.height - from.height),
});

declare global {
  interface HTMLElementTagNameMap {
    'geo-profile': GeoProfile;
  }
}
