import { css } from 'lit';

/**
 * The map's colours, shadow and font as CSS values, for a plugin's own styles. They follow the
 * page's `--geo-…` properties and the colour scheme.
 */
export const theme = {
  text: css`var(--geo-text-color, light-dark(#1f2937, #e8ecf1))`,
  panel: css`var(--geo-panel-color, light-dark(#fff, #384250))`,
  accent: css`var(--geo-accent-color, light-dark(#2563eb, #8fbaff))`,
  line: css`var(--geo-line-color, light-dark(#e2e5ea, #525e70))`,
  shadow: css`var(--geo-shadow, 0 0 0 1px #0000001a, 0 1px 4px #0003)`,
  font: css`var(--geo-font, 14px/1.4 system-ui, sans-serif)`,
};
