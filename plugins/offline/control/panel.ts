import { repeat } from 'lit/directives/repeat.js';
import { html, icon, localeOf, nothing, translate, type GeoError } from '../../../src/index.js';
import type { OfflineEstimate, Progress, SavedArea } from '../library.js';

export interface PanelState {
  areas: SavedArea[];
  /** Of the view. There is none while it is being made. */
  estimate?: OfflineEstimate | GeoError;
  /** The outcome of the last action. */
  status: string;
  /** The area whose deletion waits to be confirmed. */
  doomed?: string;
}

export interface PanelActions {
  save(name: string): void;
  /** Resumes an area, or refreshes one that is complete. */
  download(area: SavedArea): void;
  cancel(): void;
  show(area: SavedArea): void;
  ask(area?: SavedArea): void;
  delete(area: SavedArea): void;
}

const ICONS = {
  refresh: 'M15.8 11.5A6 6 0 1 1 14.6 6.2L16 7.8M16 4v3.8h-3.8',
  resume: 'M7 5l8 5-8 5z',
  delete: 'M4.5 6h11M8 6V4h4v2M6 6l.7 10h6.6L14 6',
};

/** Texts, numbers and dates in an element's language. */
function wordsOf(element: Element): {
  say(english: string, values?: Record<string, string | number>): string;
  count(value: number): string;
  size(bytes: number): string;
  date(time: number): string;
} {
  const locale = localeOf(element);

  return {
    say: (english, values) => translate(element, english, values),
    count: (value) => value.toLocaleString(locale),
    size(bytes) {
      const step = bytes < 1e6 ? 1 : bytes < 1e9 ? 2 : 3;
      const unit = ['kilobyte', 'megabyte', 'gigabyte'][step - 1];
      const options = { style: 'unit', unit, maximumSignificantDigits: 2 } as const;
      return (bytes / 1000 ** step).toLocaleString(locale, options);
    },
    date: (time) => new Date(time).toLocaleDateString(locale, { dateStyle: 'medium' }),
  };
}

type Words = ReturnType<typeof wordsOf>;

function estimateText({ say, count, size }: Words, estimate: PanelState['estimate']): string {
  if (!estimate) return say('Estimating…');
  if ('tiles' in estimate)
    return say('{tiles} tiles, about {size}', {
      count: estimate.tiles,
      tiles: count(estimate.tiles),
      size: size(estimate.bytes),
    });
  if (estimate.code === 'out-of-range') return say('This area is too large. Zoom in to save it.');
  return estimate.message;
}

function areaRow(
  { say, size, date }: Words,
  area: SavedArea,
  { doomed }: PanelState,
  isBusy: boolean,
  actions: PanelActions,
): unknown {
  const { name, complete } = area;
  if (name === doomed) {
    return html`<li part="offline-area" class="question">
      <span>${say('Delete “{name}”?', { name })}</span>
      <button type="button" @click=${() => actions.delete(area)}>${say('Delete')}</button>
      <button type="button" class="keep" @click=${() => actions.ask()}>${say('Keep')}</button>
    </li>`;
  }

  const button = (english: string, path: string, act: () => void, isOff = false): unknown => {
    const label = say(english, { name });
    return html`<button
      type="button"
      aria-label=${label}
      title=${label}
      ?disabled=${isOff}
      @click=${act}
    >
      ${icon(path)}
    </button>`;
  };
  const again = (): void => actions.download(area);
  return html`<li part="offline-area">
    <button type="button" class="name" @click=${() => actions.show(area)}>
      <b>${name}</b>
      <small>
        ${size(area.bytes)} · ${complete ? date(area.date) : html`<em>${say('Incomplete')}</em>`}
      </small>
    </button>
    ${
      complete
        ? button('Refresh “{name}”', ICONS.refresh, again, isBusy)
        : button('Resume “{name}”', ICONS.resume, again, isBusy)
    }
    ${button('Delete “{name}”', ICONS.delete, () => actions.ask(area))}
  </li>`;
}

function progressOf({ say, count }: Words, { name, loaded, total }: Progress): unknown {
  const label = say('Saving “{name}”', { name });
  return html`<b>${label}</b>
    <progress aria-label=${label} max=${total || 1} value=${total ? loaded : nothing}></progress>
    <p>${say('{loaded} of {total} tiles', { loaded: count(loaded), total: count(total) })}</p>`;
}

export function panel(
  element: Element,
  state: PanelState,
  running: Progress[],
  actions: PanelActions,
): unknown {
  const words = wordsOf(element);
  const { say } = words;
  const isBusy = running.length > 0;
  const isRefused = state.estimate instanceof Error;

  const submit = (event: SubmitEvent & { target: HTMLFormElement }): void => {
    event.preventDefault();
    if (isBusy) return actions.cancel();
    if (!isRefused) actions.save(String(new FormData(event.target).get('name')));
  };
  const fields = html`<input
      name="name"
      autocomplete="off"
      maxlength="80"
      aria-label=${say('Name of the area')}
      placeholder=${say('Name of the area')}
    />
    <p aria-live="polite">${estimateText(words, state.estimate)}</p>`;
  const rows = repeat(
    state.areas,
    ({ name }) => name,
    (area) => areaRow(words, area, state, isBusy, actions),
  );

  // One button saves and cancels, so that it keeps the focus.
  return html`<div part="offline-panel" role="group" aria-label=${say('Offline areas')}>
    <form @submit=${submit}>
      ${isBusy ? running.map((progress) => progressOf(words, progress)) : fields}
      <button
        class="main ${isBusy ? 'cancel' : ''}"
        part="offline-save"
        aria-disabled=${isRefused && !isBusy}
      >
        ${say(isBusy ? 'Cancel' : 'Save this area')}
      </button>
    </form>
    <p role="status">${isBusy ? '' : state.status}</p>
    ${
      state.areas.length > 0
        ? html`<ul aria-label=${say('Saved areas')}>
            ${rows}
          </ul>`
        : nothing
    }
  </div>`;
}
