// The form controls of the steps.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export type Option = [value: string, label: string];

export const optionsOf = (names: string[], none: string): Option[] => [
  ['', none],
  ...names.map((name): Option => [name, name]),
];

export const valueOf = ({ target }: Event): string => String(Object(target).value);

export const choice = (
  label: string,
  value: string,
  options: Option[],
  onChange: (value: string) => void,
): TemplateResult =>
  html`<label class="field"
    ><span>${label}</span
    ><select aria-label=${label} @change=${(event: Event) => onChange(valueOf(event))}>
      ${options.map(([one, text]) => html`<option value=${one} .selected=${live(one === value)}>${text}</option>`)}
    </select></label
  >`;

export const entry = (
  label: string,
  value: string,
  onChange: (value: string) => void,
  { type = 'text', placeholder = '' } = {},
): TemplateResult =>
  html`<label class="field"
    ><span>${label}</span
    ><input
      type=${type}
      placeholder=${placeholder}
      .value=${value}
      @change=${(event: Event) => onChange(valueOf(event).trim())}
  /></label>`;

export const tick = (
  label: string,
  isOn: boolean,
  onChange: (isOn: boolean) => void,
): TemplateResult =>
  html`<label class="tick"
    ><input
      type="checkbox"
      .checked=${live(isOn)}
      @change=${() => onChange(!isOn)}
    />${label}</label
  >`;

/** A checkbox for each name. The chosen ones stay in the order of `names`. */
export const ticks = (
  legend: string,
  names: string[],
  chosen: string[],
  onChange: (chosen: string[]) => void,
): TemplateResult =>
  html`<fieldset class="ticks">
    <legend>${legend}</legend>
    ${names.map((name) =>
      tick(name, chosen.includes(name), (isOn) =>
        onChange(names.filter((one) => (one === name ? isOn : chosen.includes(one)))),
      ),
    )}
  </fieldset>`;

/** Has the browser save a file. */
export function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
