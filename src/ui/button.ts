import { html, nothing, type TemplateResult } from 'lit';

/** For screen readers and for the button's look. */
export interface ButtonState {
  expanded?: boolean;
  pressed?: boolean;
  busy?: boolean;
}

/** A button for a control. `label` is its tooltip, and its name for screen readers. */
export function controlButton(
  label: string,
  content: unknown,
  press: () => unknown,
  { expanded, pressed, busy }: ButtonState = {},
): TemplateResult {
  return html`<button
    part="button"
    type="button"
    aria-label=${label}
    title=${label}
    aria-expanded=${expanded ?? nothing}
    aria-pressed=${pressed ?? nothing}
    aria-busy=${busy || nothing}
    @click=${press}
  >
    ${content}
  </button>`;
}
