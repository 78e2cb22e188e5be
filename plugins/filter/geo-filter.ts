import {
  GeoError,
  GeoPanel,
  html,
  icon,
  localeOf,
  nothing,
  quote,
  runInSlices,
  setting,
  settings,
  translate,
  type GeoDataElement,
  type PluginContext,
} from '../../src/index.js';
import { ChoiceFacet } from './choice-facet.js';
import { chooseFacet, SearchFacet } from './choose-facet.js';
import {
  choicesControl,
  placesOf,
  rangeControl,
  searchBox,
  type ControlState,
} from './controls.js';
import type { Facet } from './facet.js';
import { filterStyles } from './filter-styles.js';
import { Player } from './player.js';
import { DateFacet, RangeFacet } from './range-facet.js';

let nextId = 0;

/**
 * Narrows features by a column: checkboxes for text, a range for numbers and dates, and with no
 * column a search box. Filters combine, and the counts of each follow the others.
 *
 * @tag geo-filter
 * @attr {string} column - The column to filter by.
 * @attr {string} value - What is chosen: the text of the search, or as JSON a list of values or `[low, high]`.
 * @attr {string} label - Its title. The default is the name of the column.
 * @fires change - The visitor changed `value`.
 * @csspart title - The title.
 * @csspart search - A search box.
 * @csspart choices - The list of checkboxes.
 * @csspart choice - The row of a checkbox.
 * @csspart label - The value in that row.
 * @csspart count - Its number of features.
 * @csspart histogram - The bars over a range.
 * @csspart ends - The texts of a range's two ends.
 * @csspart play - The Play button.
 * @csspart clear - The Clear button.
 * @csspart status - The line that says how many features show.
 */
export class GeoFilter extends GeoPanel {
  static override styles = [GeoPanel.styles, filterStyles];

  static override properties = {
    ...settings({ column: setting.text() }),
    value: { noAccessor: true },
  };

  declare column: string | undefined;

  readonly #name = `geo-filter ${++nextId}`;
  readonly #player = new Player();
  #value: unknown;
  #facet: Facet | undefined;
  #chosen: { kind: string; name?: string } | undefined;
  /** What was typed to find a checkbox among many. */
  #search = '';
  #problem = '';
  /** The features that the counts are of. */
  #counted: Uint8Array | undefined;

  /** A list of values, `[low, high]` with dates as ISO text, or the text of the search. `null` clears it. */
  get value(): unknown {
    const facet = this.#facet;
    if (this.#value !== undefined) return structuredClone(this.#value);
    if (facet instanceof RangeFacet) return facet.valueFor([facet.least, facet.greatest]);
    return this.column ? [] : '';
  }

  set value(given: unknown) {
    this.#player.reset();
    this.#assign(given);
  }

  protected override setup(context: PluginContext<this>): void {
    super.setup(context);
    context.onChange((name) => name === 'column' && this.invalidate());
    context.signal.addEventListener('abort', () => this.#player.pause());
  }

  protected override attach([holder]: readonly GeoDataElement[]): () => void {
    const table = holder?.store;
    this.#facet = this.#chosen = undefined;
    // The holder may show another table by then.
    return () =>
      void (holder?.store === table
        ? holder?.setFilter(this.#name, null)
        : table.filters.remove(this.#name));
  }

  protected async refresh(hasDataChanged: boolean): Promise<void> {
    const table = this.holders[0]?.store;
    if (!table) return;

    if (hasDataChanged && table.size > 0) {
      try {
        await this.#survey();
      } catch (error) {
        if (!(error instanceof GeoError)) throw error;
        this.#facet = this.#chosen = undefined;
        this.#apply();
        return this.#complain(error.code, error.message);
      }
    }
    const mask = table.filters.mask(this.#name);
    if (hasDataChanged || mask !== this.#counted) this.#facet?.count(table, mask);
    this.#counted = mask;
  }

  protected override render(): unknown {
    const table = this.holders[0]?.store;
    const facet = this.#facet;
    if (!table || !facet) return nothing;

    const locale = localeOf(this);
    const say = (english: string, values?: Record<string, string>): string =>
      translate(this, english, values);
    const title = this.label ?? this.#chosen?.name ?? say('Search');
    const state: ControlState = {
      title,
      locale,
      say,
      value: this.#problem ? undefined : this.#value,
      choose: (value) => this.#choose(value),
    };

    const { count } = table.filters;
    const isActive = this.#value !== undefined;
    const [shown, total] = [count, table.size].map((number) => number.toLocaleString(locale));
    const status =
      count === 0 ? say('Nothing matches.') : say('{count} of {total}', { count: shown, total });
    const isFolded = this.isCramped && !(facet instanceof SearchFacet);

    return html`<details part="panel" class=${this.panelClass} ?open=${!isFolded}>
      <summary class=${isFolded ? '' : 'unused'}>${title}</summary>
      <div
        class="body ${facet instanceof SearchFacet ? 'searching' : ''}"
        role="group"
        aria-label=${title}
      >
        ${isFolded || (facet instanceof SearchFacet && !this.label) ? nothing : html`<div part="title"><bdi>${title}</bdi></div>`}
        ${this.#control(facet, state)}
        <div class="row foot">
          ${facet instanceof DateFacet ? this.#playButton(facet, state) : nothing}
          <span part="status" role="status" aria-live=${this.#player.isPlaying ? 'off' : 'polite'}
            ><bdi class=${isActive || count === 0 ? '' : 'unseen'}>${status}</bdi></span
          >
          <button
            part="clear"
            type="button"
            aria-disabled=${!isActive}
            @click=${() => isActive && this.#choose(undefined)}
          >
            ${say('Clear')}
          </button>
        </div>
      </div>
    </details>`;
  }

  #control(facet: Facet, state: ControlState): unknown {
    if (facet instanceof RangeFacet) return rangeControl(facet, state);
    if (!(facet instanceof ChoiceFacet))
      return searchBox(state.title, String(state.value ?? ''), state.choose);

    return choicesControl(facet, state, this.#search, (text) => {
      this.#search = text;
      this.requestUpdate();
    });
  }

  #playButton(facet: DateFacet, { say, value }: ControlState): unknown {
    const player = this.#player;
    const toggle = (): void => {
      if (player.isPlaying) player.pause();
      else player.play(facet, placesOf(facet, value), (range) => this.#tell(facet.valueFor(range)));
      this.requestUpdate();
    };

    return html`<button part="play" type="button" @click=${toggle}>
      ${icon(player.isPlaying ? 'M7 6v8M13 6v8' : 'M7.5 6l6.5 4-6.5 4z')}${say(player.isPlaying ? 'Pause' : 'Play')}
    </button>`;
  }

  async #survey(): Promise<void> {
    const { store } = this.holders[0];
    const { create, ...chosen } = chooseFacet(store, this.column);
    const isSame =
      chosen.kind === this.#chosen?.kind &&
      chosen.name === this.#chosen.name &&
      store.geometries === this.#surveyed;
    const facet = (isSame && this.#facet) || create();

    const searched = facet instanceof SearchFacet && String(facet.columns);
    await runInSlices(facet.survey(store));
    if (this.holders[0]?.store !== store) return;

    [this.#facet, this.#chosen, this.#surveyed] = [facet, chosen, store.geometries];
    const hasOtherColumns = facet instanceof SearchFacet && String(facet.columns) !== searched;
    if (!isSame || hasOtherColumns) this.#apply();
  }

  /** A table has other geometries after a reset, when its dates may be written in another way. */
  #surveyed: unknown;

  #choose(value: unknown): void {
    this.#player.reset();
    this.#tell(value);
  }

  #tell(value: unknown): void {
    this.#assign(value);
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }

  #assign(given: unknown): void {
    const isEmpty = given == null || given === '' || (Array.isArray(given) && given.length === 0);
    const value = isEmpty
      ? undefined
      : typeof given === 'string' && this.#takesJson(given)
        ? parsed(given)
        : Array.isArray(given)
          ? [...given]
          : given;
    if (JSON.stringify(value) === JSON.stringify(this.#value)) return;

    this.#value = value;
    this.#apply();
    this.requestUpdate();
  }

  #takesJson(text: string): boolean {
    return /^\s*\[/.test(text) && Boolean(this.column ?? this.getAttribute('column'));
  }

  #apply(): void {
    try {
      void this.holders[0]?.setFilter(this.#name, this.#facet?.filterFor(this.#value) ?? null);
      if (this.#facet) this.#complain('', '');
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      this.#complain(error.code, `value=${quote(this.#value)}: ${error.message}.`);
    }
  }

  #complain(code: string, message: string): void {
    if (message === this.#problem) return;

    this.#problem = message;
    if (message) this.report(new GeoError(code, `<geo-filter>: ${message}`), 'filter');
    else this.withdraw('filter');
  }
}

/** Text that is no JSON stays text, for the facet to take or refuse. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-filter': GeoFilter;
  }
}
