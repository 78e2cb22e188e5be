// The markup of each kind of control.
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { html, nothing } from '../../src/index.js';
import { ChoiceFacet } from './choice-facet.js';
import type { Range, RangeFacet } from './range-facet.js';

export interface ControlState {
  title: string;
  locale: string;
  value: unknown;
  say(english: string, values?: Record<string, string>): string;
  /** The visitor has chosen a value. */
  choose(value: unknown): void;
}

/** More values than this get a box to search them, and no more than the second are listed at a time. */
const [FEW, MOST_LISTED] = [10, 100];

const inputOf = ({ target }: Event): HTMLInputElement => Object(target);

export function searchBox(label: string, text: string, typed: (text: string) => void): unknown {
  return html`<input
    part="search"
    type="search"
    aria-label=${label}
    placeholder=${label}
    .value=${live(text)}
    @input=${(event: Event) => typed(inputOf(event).value)}
  />`;
}

export function choicesControl(
  facet: ChoiceFacet,
  state: ControlState,
  search: string,
  searchFor: (text: string) => void,
): unknown {
  const { title, locale, say, choose } = state;
  const ticked = ChoiceFacet.listOf(state.value);
  const { choices, hasMore } = facet.choices(search, ticked, MOST_LISTED);

  const rows = repeat(
    choices,
    ({ text }) => text,
    (choice) => {
      const others = ticked.filter((value) => !facet.isTicked(choice, [value]));
      const toggle = (event: Event): void =>
        choose(inputOf(event).checked ? [...others, choice.value] : others);
      const label =
        typeof choice.value === 'boolean'
          ? say(choice.value ? 'Yes' : 'No')
          : choice.text || say('No data');

      return html`<label part="choice">
        <input
          type="checkbox"
          aria-label=${label}
          .checked=${live(others.length < ticked.length)}
          @change=${toggle}
        />
        <span part="label"><bdi>${label}</bdi></span>
        <span part="count">${choice.count.toLocaleString(locale)}</span>
      </label>`;
    },
  );
  const hint = hasMore
    ? say('Search to see more.')
    : choices.length === 0 && search
      ? say('Nothing matches.')
      : '';

  return html`${facet.size > FEW ? searchBox(say('Search {name}', { name: title }), search, searchFor) : nothing}
    <div part="choices">${rows}${hint ? html`<div class="hint">${hint}</div>` : nothing}</div>`;
}

/** The places of the two sliders for a value. */
export function placesOf(facet: RangeFacet, value: unknown): Range {
  const held = (end: number): number =>
    facet.snapped(
      Math.floor(Math.max(facet.least, Math.min(facet.greatest, end)) / facet.step + 1e-9),
    );
  const [low, high] = facet.rangeOf(value);
  return [held(low), held(high)];
}

export function rangeControl(
  facet: RangeFacet,
  { title, locale, value, say, choose }: ControlState,
): unknown {
  const { least, greatest, step, bars } = facet;
  const places = placesOf(facet, value);
  const tallest = Math.max(1, ...bars);
  const width = (greatest - least + step) / bars.length;

  const slide = (end: number, event: Event): void => {
    const place = inputOf(event).valueAsNumber;
    const range: Range =
      end === 0 ? [Math.min(place, places[1]), places[1]] : [places[0], Math.max(place, places[0])];
    choose(range[0] <= least && range[1] >= greatest ? undefined : facet.valueFor(range));
  };
  // Where the two thumbs meet, the one that can still move lies on top.
  const slider = (english: string, end: number): unknown =>
    html`<input
      type="range"
      class=${end === 0 && places[0] > (least + greatest) / 2 ? 'above' : ''}
      aria-label=${say(english, { name: title })}
      aria-valuetext=${facet.textOf(places[end], locale)}
      min=${least}
      max=${greatest}
      step=${step}
      .value=${live(String(places[end]))}
      @input=${(event: Event) => slide(end, event)}
    />`;

  const bar = (count: number, i: number): unknown => {
    const isChosen = least + (i + 1) * width > places[0] && least + i * width <= places[1];
    return html`<span
      class=${isChosen ? 'chosen' : ''}
      .style=${`height:${count && Math.max(5, (100 * count) / tallest)}%`}
    ></span>`;
  };

  return html`<div>
    <div part="histogram" aria-hidden="true">${Array.from(bars, bar)}</div>
    <div class="sliders">${['{name}, from', '{name}, to'].map(slider)}</div>
    <div part="ends" class="row" aria-hidden="true">
      ${places.map((place) => html`<span><bdi>${facet.textOf(place, locale)}</bdi></span>`)}
    </div>
  </div>`;
}
