import { css, theme } from '../../src/index.js';

export const searchStyles = css`
  [part='panel'],
  [part='panel'].inside {
    position: relative;
    overflow: visible;
  }
  [part='panel'].inside {
    width: 260px;
    max-width: 100%;
    padding: 0;
  }
  [part='panel'].adrift {
    position: absolute;
  }
  .box {
    display: flex;
    align-items: center;
    padding-inline: 8px 2px;
    border: 1px solid color-mix(in srgb, currentColor 40%, transparent);
    border-radius: 8px;
  }
  .inside .box {
    border-color: transparent;
  }
  .box:has(input:focus-visible) {
    outline: 2px solid ${theme.accent};
    outline-offset: -1px;
  }
  .box > .icon {
    flex: none;
    opacity: 0.7;
  }
  input {
    flex: 1;
    width: 0;
    min-height: 36px;
    padding: 4px 6px;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
  }
  input:focus-visible {
    outline: 0;
  }
  ::placeholder {
    color: inherit;
    opacity: 0.7;
  }
  /* In a corner at the bottom of a map, the options open upwards. */
  :host([slot^='bottom']) [part='results'] {
    inset: auto 0 calc(100% + 4px);
    max-height: 260px;
  }
  [part='results'] {
    position: absolute;
    inset: calc(100% + 4px) 0 auto;
    z-index: 10;
    max-height: var(--_height, 60vh);
    overflow: auto;
    border-radius: 8px;
    background: ${theme.panel};
    box-shadow: ${theme.shadow};
    color: ${theme.text};
    outline: 1px solid transparent;
  }
  ul,
  p {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  [part~='option'] {
    padding: 6px 12px;
    cursor: pointer;
  }
  [part~='option'] > * {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    text-align: left;
  }
  /* A line is cut at its own end, and stands on the side of the page's language. */
  [part~='option']:dir(rtl) > * {
    text-align: right;
  }
  [part~='option']:hover {
    background: #8882;
  }
  [aria-selected='true'] {
    background: color-mix(in srgb, ${theme.accent} 16%, transparent);
    outline: 2px solid transparent;
    outline-offset: -2px;
  }
  small,
  [part='credit'] {
    font-size: 0.85em;
    opacity: 0.8;
  }
  [part='message'],
  [part='credit'] {
    padding: 6px 12px;
  }
  [part='credit'] {
    border-top: 1px solid ${theme.line};
    font-size: 11px;
  }
  a {
    color: inherit;
  }
  @media (pointer: coarse) {
    /* Safari zooms the page in on a smaller field. */
    input {
      font-size: max(1em, 16px);
    }
    [part~='option'] {
      padding-block: 9px;
    }
  }
  @media print {
    :host {
      display: none;
    }
  }
`;
