// The markup of one element's key.
import { live } from 'lit/directives/live.js';
import { html, nothing, type LegendDescription } from '../../src/index.js';

type Entry = LegendDescription['entries'][number];

/** Pixels between the labels of nested circles, at least. */
const LINE = 13;

/** Text for the property `style`, which a content security policy allows where it refuses the attribute. */
const paint = (style: Record<string, string | number>): string =>
  Object.entries(style)
    .map(
      ([name, value]) =>
        `${name}:${typeof value === 'number' ? `${value}px` : value.replace(/[;{}]/g, '')}`,
    )
    .join(';');

function entryView(
  { label, color, count, isShown, show }: Entry,
  shape: string,
  format: (count: number) => string,
): unknown {
  const content = html`<span
      part="swatch"
      class=${shape}
      .style=${paint({ 'background-color': String(color) })}
    ></span>
    <span part="label"><bdi>${label}</bdi></span>
    ${count === undefined ? nothing : html`<span part="count">${format(count)}</span>`}`;
  if (!show) return html`<div part="entry">${content}</div>`;

  const toggle = ({ target }: Event): void =>
    show(target instanceof HTMLInputElement && target.checked);
  return html`<label part="entry">
    <input
      type="checkbox"
      aria-label=${label}
      .checked=${live(isShown ?? true)}
      @change=${toggle}
    />${content}
  </label>`;
}

function rampView({ colors, low, high }: NonNullable<LegendDescription['ramp']>): unknown {
  return html`<div part="ramp">
    <div class="ramp">
      ${colors.map((color) => html`<span .style=${paint({ 'background-color': color })}></span>`)}
    </div>
    <div class="ends"><bdi>${low}</bdi><bdi>${high}</bdi></div>
  </div>`;
}

function circlesView(samples: { label: string; size: number }[]): unknown {
  const radius = samples[0].size;
  const longest = Math.max(...samples.map(({ label }) => label.length));
  let free = 0;

  const circles = samples.map(({ label, size }) => {
    const top = 2 * (radius - size);
    const labelTop = Math.max(top, free);
    free = labelTop + LINE;
    return html`<span
        class="sample"
        .style=${paint({ width: 2 * size, height: 2 * size, 'inset-inline-start': radius - size })}
      ></span>
      <span
        class="leader"
        .style=${paint({ top, width: radius + 6, 'inset-inline-start': radius })}
      ></span>
      <span
        part="label"
        .style=${paint({ top: labelTop - 7, 'inset-inline-start': 2 * radius + 9 })}
        >${label}</span
      >`;
  });
  return html`<div
    class="circles"
    .style=${paint({ height: 2 * radius, width: `calc(${2 * radius + 9}px + ${longest}ch)` })}
  >
    ${circles}
  </div>`;
}

function sizesView(
  { title, samples }: NonNullable<LegendDescription['sizes']>,
  shape: string,
): unknown {
  const lines = samples.map(
    ({ label, size }) =>
      html`<div part="entry">
        <span class="sample" .style=${paint({ height: size })}></span
        ><span part="label">${label}</span>
      </div>`,
  );
  return html`<div part="sizes" class="sizes">
    <div class="caption" part="title"><bdi>${title}</bdi></div>
    ${shape === 'line' ? lines : circlesView(samples)}
  </div>`;
}

export function legendView(
  { title, shape, entries, ramp, sizes }: LegendDescription,
  format: (count: number) => string,
): unknown {
  const listed = ramp ? [ramp.noData ?? []].flat() : entries;
  return html`<fieldset>
    ${title ? html`<legend part="title"><bdi>${title}</bdi></legend>` : nothing}
    ${ramp ? rampView(ramp) : nothing} ${listed.map((entry) => entryView(entry, shape, format))}
    ${sizes ? sizesView(sizes, shape) : nothing}
  </fieldset>`;
}
