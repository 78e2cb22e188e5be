import { css, theme } from '../../src/index.js';

export const listStyles = css`
  [part='panel'] {
    height: 100%;
    overflow: auto;
  }
  /* The rows take the height that is left, whoever limits it: the map, or the page's CSS. */
  [part='panel'][open] {
    display: flex;
    flex-direction: column;
  }
  [part='panel'][open]::details-content {
    display: contents;
  }
  @supports not selector(::details-content) {
    .inside [part='scroller'] {
      max-height: min(var(--geo-list-height, 420px), var(--_room, 100vh) - 5em);
    }
  }
  [part='panel'].inside {
    height: auto;
  }
  [part='panel'].inside[open] {
    width: 260px;
    max-width: 100%;
  }
  summary.unused {
    display: none;
  }
  [part='status'] {
    flex: none;
    margin: 0 0 4px;
    font-size: 0.9em;
    opacity: 0.8;
  }
  [part='scroller'] {
    position: relative;
    max-height: var(--geo-list-height, 420px);
    overflow: hidden auto;
    overflow-anchor: none;
    overscroll-behavior: contain;
  }
  .spacer {
    position: relative;
    overflow: clip;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .spacer.virtual ul {
    position: absolute;
    inset-inline: 0;
  }
  [part~='item'] {
    display: flex;
    align-items: center;
    border-top: 1px solid color-mix(in srgb, currentColor 14%, transparent);
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  [part~='item']:is(:hover, [part~='hovered']) {
    background: #8882;
  }
  [part~='selected'] {
    box-shadow: inset 3px 0 ${theme.accent};
    background: color-mix(in srgb, ${theme.accent} 12%, transparent);
  }
  :host(:dir(rtl)) [part~='selected'] {
    box-shadow: inset -3px 0 ${theme.accent};
  }
  button.whole,
  .content {
    display: block;
    flex: 1;
    place-items: normal;
    min-width: 0;
    padding: 8px 10px;
    text-align: start;
  }
  button,
  button:hover {
    background: none;
    outline-offset: -2px !important;
  }
  button:not(.whole) {
    flex: none;
    margin-inline-end: 4px;
    color: ${theme.accent};
  }
  .name {
    display: flex;
    justify-content: space-between;
    gap: 8px;
    font-weight: 600;
  }
  .detail {
    display: block;
    font-size: 0.9em;
    font-weight: 400;
    opacity: 0.8;
  }
  .name .detail {
    flex: none;
  }
`;
