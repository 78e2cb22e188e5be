import {
  controlButton,
  GeoPanel,
  html,
  icon,
  nothing,
  setting,
  settings,
  theme,
  translate,
  type GeoDataElement,
  type OverlayHandle,
  type PluginContext,
} from '../../src/index.js';
import { FeatureFinder } from './feature-finder.js';
import { Geocoder, SERVICE_TYPES, type ServiceType } from './geocoder.js';
import { findCoordinates, findPlaces, preparePlaces } from './place-finder.js';
import type { Suggestion } from './result.js';
import { searchStyles } from './search-styles.js';

const GLASS = 'M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM13 13l4 4';
const ARROW = 'M16.5 3.5 3.5 9l5.5 2 2 5.5z';

const SPOT = `width:16px;height:16px;margin:-8px;box-sizing:border-box;border:3px solid #fff;border-radius:50%;
  background:${theme.accent};box-shadow:0 0 4px #0008;pointer-events:none`;

/** The search for one text. */
interface Run {
  text: string;
  life: AbortController;
  done: Promise<unknown>;
  isBusy: boolean;
  isEntered: boolean;
}

/** Options from each of the map's features and the bundled places. */
const LIMIT = 5;

/** Pixels that the options leave free above a map's edge. */
const ROOM = 16;

/**
 * A search box for the map's own features, coordinates, and the world's countries, regions and towns.
 * With `service` it finds street addresses too.
 *
 * @tag geo-search
 * @attr {string} service - The address of a Photon, Nominatim or Pelias server.
 * @attr {'photon'|'nominatim'|'pelias'} type - Which of them it is. The default goes by the address, and else is `photon`.
 * @attr {string} label - Its name, which the empty box shows.
 * @attr {boolean} no-places - Leaves out the bundled places, and their download.
 * @attr {boolean} no-locate - Leaves out the "Near me" button.
 * @fires geo-search - A result was chosen: `{label, position, bbox, feature}`.
 * @csspart input - The text field.
 * @csspart results - The box that opens under it.
 * @csspart option - A result.
 * @csspart message - What it says when there is nothing to choose.
 * @csspart credit - Whose the results are.
 */
export class GeoSearch extends GeoPanel {
  static override styles = [GeoPanel.styles, searchStyles];
  static override properties = settings({
    service: setting.text(),
    type: {
      parse: (value) =>
        String(value).trim() ? setting.choice(...SERVICE_TYPES).parse(value) : undefined,
    },
    noPlaces: setting.flag(),
    noLocate: setting.flag(),
  });

  declare service: string | undefined;
  declare type: ServiceType | undefined;
  declare noPlaces: boolean;
  declare noLocate: boolean;

  #finders: FeatureFinder[] = [];
  #geocoder: Geocoder | undefined;
  #spot: OverlayHandle | undefined;
  #run: Run | undefined;
  #options: Suggestion[] = [];
  #active: Suggestion | undefined;
  #isOpen = false;
  #isLocating = false;
  #problem = '';
  /** Whether the problem matters only if nothing else was found. */
  #isPartial = false;

  protected override get takesAll(): boolean {
    return true;
  }

  get #input(): HTMLInputElement | null {
    return this.renderRoot?.querySelector('input') ?? null;
  }

  /** Gives the keyboard to its field. */
  override focus(options?: FocusOptions): void {
    this.#input?.focus(options);
  }

  protected override setup(context: PluginContext<this>): () => void {
    super.setup(context);
    const element = document.createElement('div');
    element.style.cssText = SPOT;
    this.#spot = context.addOverlay({ element, position: null });

    const connect = (): void => {
      const service = this.service?.trim();
      this.#geocoder = service ? new Geocoder(context, service, this.type) : undefined;
    };
    context.onChange((name) => (name === 'service' || name === 'type') && connect());
    connect();

    // The visitor's consent starts the element again.
    if (this.#run) queueMicrotask(() => this.#search(this.#run?.isEntered));
    return () => this.#run?.life.abort();
  }

  protected override attach(holders: readonly GeoDataElement[]): () => void {
    const finders = [...new Set(holders.map(({ store }) => store))].map(
      (table) => new FeatureFinder(table),
    );
    this.#finders = finders;
    return () => finders.forEach((finder) => finder.dispose());
  }

  protected refresh(): void {
    // Features that arrive late still belong among the options, unless one is being chosen.
    if (
      this.#isOpen &&
      !this.#active &&
      this.#run &&
      !this.#run.isBusy &&
      this.#options.length === 0
    )
      this.#search();
  }

  protected override render(): unknown {
    const name = this.label || translate(this, 'Search');
    const options = this.#isOpen ? this.#options : [];
    const message = this.#isOpen ? this.#message() : '';
    const credits = new Map(
      options.flatMap(({ credit }) => (credit ? [[credit.text, credit.href]] : [])),
    );
    const below =
      (this.map?.getBoundingClientRect().bottom ?? 0) - this.getBoundingClientRect().bottom;
    const height =
      this.isInside && this.#isOpen ? `--_height:${Math.max(120, below - ROOM)}px` : '';
    const active = this.#active ? options.indexOf(this.#active) : -1;

    return html`<div part="panel" class=${this.panelClass} @focusout=${this.#left}>
      <div class="box">
        ${icon(GLASS)}
        <input
          part="input"
          type="text"
          role="combobox"
          dir="auto"
          autocomplete="off"
          spellcheck="false"
          enterkeyhint="search"
          placeholder=${name}
          aria-label=${name}
          aria-autocomplete="list"
          aria-controls="options"
          aria-expanded=${options.length > 0}
          aria-activedescendant=${active < 0 ? nothing : `option-${active}`}
          @focus=${this.#prepare}
          @input=${() => this.#search()}
          @keydown=${this.#pressed}
        />
        ${this.noLocate ? nothing : controlButton(translate(this, 'Near me'), icon(ARROW), () => this.waitFor(this.#locate()), { busy: this.#isLocating })}
      </div>
      <div
        part="results"
        .style=${height}
        ?hidden=${options.length === 0 && !message}
        @mousedown=${(event: Event) => event.preventDefault()}
      >
        <ul id="options" role="listbox" aria-label=${name} ?hidden=${options.length === 0}>
          ${options.map(
            (option, i) =>
              html`<li
                id="option-${i}"
                part="option"
                role="option"
                aria-selected=${i === active}
                @click=${() => this.#choose(option)}
              >
                <bdi>${option.name}</bdi>
                ${option.detail ? html`<small dir="auto">${option.detail}</small>` : nothing}
              </li>`,
          )}
        </ul>
        ${message ? html`<p part="message">${message}</p>` : nothing}
        ${credits.size === 0 ? nothing : html`<p part="credit">${[...credits].map(([text, href], i) => html`${i ? ' · ' : ''}<a href=${href ?? nothing} target="_blank" rel="noopener">${text}</a>`)}</p>`}
      </div>
      <span class="unseen" role="status"
        >${message || (options.length > 0 ? translate(this, 'Results: {count}', { count: options.length }) : '')}</span
      >
    </div>`;
  }

  protected override updated(): void {
    super.updated();
    this.renderRoot.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  #message(): string {
    const run = this.#run;
    const problem = this.#isPartial && this.#options.length > 0 ? '' : this.#problem;
    if (problem || !run) return problem;
    if (run.isBusy) return this.#options.length > 0 ? '' : translate(this, 'Searching…');
    if (this.#geocoder?.awaitsEnter(run.text))
      return translate(this, 'Press Enter to search for an address.');
    return this.#options.length > 0 ? '' : translate(this, 'Nothing was found.');
  }

  readonly #prepare = (): void => {
    const signal = this.context?.signal;
    // A fault shows when the search itself meets it.
    for (const finder of signal ? this.#finders : [])
      if (signal) finder.prepare(signal).catch(() => {});
    if (!this.noPlaces) preparePlaces().catch(() => {});
  };

  /** Each source's options show as they come, and those for an older text never. */
  #search(isEntered = false): void {
    const text = this.#input?.value.trim() ?? '';
    this.#run?.life.abort();
    [this.#run, this.#active, this.#problem, this.#isOpen] = [
      undefined,
      undefined,
      '',
      text !== '',
    ];
    this.requestUpdate();
    if (!text) {
      this.#options = [];
      return this.#spot?.moveTo(null);
    }

    const life = new AbortController();
    const { signal } = life;
    const sources = [
      findCoordinates(text),
      ...this.#finders.map((finder) => finder.find(text, LIMIT, signal)),
      this.noPlaces ? [] : findPlaces(text, this.#geocoder ? 3 : LIMIT, this, signal),
      this.#geocoder?.find(text, isEntered, signal) ?? [],
    ];

    const found: Suggestion[][] = [];
    const done = Promise.all(
      sources.map(async (source, i) => {
        found[i] = await Promise.resolve(source).catch((error) => this.#fail(error, signal));
        if (signal.aborted || found[i].length === 0) return;
        this.#options = ranked(found.flat());
        this.requestUpdate();
      }),
    ).then(() => {
      if (signal.aborted) return;
      run.isBusy = false;
      this.#options = ranked(found.flat());
      this.requestUpdate();
    });
    const run: Run = (this.#run = { text, life, done, isBusy: true, isEntered });
    this.waitFor(done);
  }

  /** A visitor is told in the box, and the author by the event. */
  #fail(error: { code?: string; message: string }, signal: AbortSignal): [] {
    if (signal.aborted) return [];

    this.#problem = translate(this, 'The search is not available. Try again.');
    const code = typeof error.code === 'string' ? error.code : 'network';
    if (code === 'consent-required')
      this.#problem = translate(this, 'Allow the map to search for addresses.');
    else this.context?.emit('geo-error', { code, message: `<geo-search>: ${error.message}` });
    // A site with the classic script alone has no towns, and trying again would not help.
    if (code === 'script-missing') this.#problem = error.message;
    this.#isPartial = code === 'script-missing';
    return [];
  }

  readonly #pressed = (event: KeyboardEvent): void => {
    const options = this.#options;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (
      event.isComposing ||
      !(step || event.key === 'Enter' || (event.key === 'Escape' && this.#input?.value))
    )
      return;

    event.preventDefault();
    event.stopPropagation();
    if (event.key === 'Enter') return this.waitFor(this.#enter());

    if (!step && !this.#isOpen && this.#input) this.#input.value = '';
    if (!step && this.#isOpen) this.#close();
    else if (!step || !this.#isOpen) this.#search();
    else {
      const at = this.#active ? options.indexOf(this.#active) : step > 0 ? -1 : 0;
      this.#active = options.at((at + step) % options.length);
    }
    this.requestUpdate();
  };

  /** Takes the marked option, or else the first. Nominatim's answers are shown to choose from. */
  async #enter(): Promise<void> {
    if (this.#active && this.#isOpen) return this.#choose(this.#active);

    const text = this.#input?.value.trim() ?? '';
    const asks = this.#geocoder?.awaitsEnter(text);
    const isUnderWay = this.#run?.isBusy && this.#run.isEntered;
    if (!isUnderWay && (asks || !this.#isOpen || this.#problem)) this.#search(true);

    const run = this.#run;
    await run?.done;
    const [first, second] = this.#options;
    if (
      run &&
      !run.life.signal.aborted &&
      first &&
      !(asks && second) &&
      !(first.isGuess && this.#problem)
    )
      this.#choose(first);
  }

  #choose({ label, position, bbox, feature, zoom, reveal }: Suggestion): void {
    const { context } = this;
    if (!context) return;

    if (this.#input) this.#input.value = label;
    this.#close();
    // On a phone, the keyboard would hide the map.
    if (matchMedia('(pointer: coarse)').matches) this.#input?.blur();
    this.#spot?.moveTo(feature || (bbox && bbox[3] - bbox[1] > 0.05) ? null : position);

    const move = { duration: 600, easing: 'fly', user: true } as const;
    const { camera } = context;
    context.emit('geo-search', { label, position, bbox, feature });
    const framing = async (): Promise<unknown> => {
      if (bbox) await camera.fit(bbox, { ...move, padding: '8%', maxZoom: 17 });
      else
        await camera.moveTo(
          { center: position.slice(0, 2), zoom: zoom ?? Math.max(14, camera.getView().zoom) },
          move,
        );
      const [x, y] = camera.project(position) ?? [];
      return x !== undefined && y !== undefined && this.#input?.value === label && reveal?.();
    };
    this.waitFor(framing());
  }

  async #locate(): Promise<void> {
    const { context } = this;
    if (!context || this.#isLocating) return;

    this.#close();
    this.#isLocating = true;
    try {
      const { position } = await (await import('../locate/index.js')).locateOnce(context);
      const label = translate(this, 'Near me');
      this.#choose({ label, name: label, detail: '', position, zoom: 13 });
    } catch (error) {
      const { code, message } = Object(error);
      [this.#problem, this.#options, this.#isOpen] = [message, [], true];
      if (!context.signal.aborted) context.emit('geo-error', { code, message });
    }
    this.#isLocating = false;
    this.requestUpdate();
  }

  readonly #left = ({ relatedTarget }: FocusEvent): void => {
    if (relatedTarget instanceof Node && this.renderRoot.contains(relatedTarget)) return;
    // A search that waits for the visitor's consent goes on once that is given.
    const run = this.#problem ? this.#run : undefined;
    this.#close();
    this.#run = run;
  };

  #close(): void {
    this.#run?.life.abort();
    [this.#run, this.#active, this.#isOpen, this.#problem] = [undefined, undefined, false, ''];
    this.requestUpdate();
  }
}

/** Whole names come first. What a typo might have meant shows only if nothing else does. */
function ranked(all: Suggestion[]): Suggestion[] {
  const sure = all.filter(({ isGuess }) => !isGuess);
  return (sure.length > 0 ? sure : all).sort(
    (a, b) => Number(b.isExact ?? 0) - Number(a.isExact ?? 0),
  );
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-search': GeoSearch;
  }
}
