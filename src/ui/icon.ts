import { html, type TemplateResult } from 'lit';

/** A line icon on a 20 × 20 grid, from SVG path data. It takes the colour of its text. */
export function icon(path: string): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${path} /></svg>`;
}

export const CLOSE_ICON = 'M6 6l8 8M14 6l-8 8';
