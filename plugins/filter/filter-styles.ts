import { css, theme } from '../../src/index.js';

export const filterStyles = css`
  [part='panel'].inside[open] {
    width: 260px;
    max-width: 100%;
  }
  summary.unused {
    display: none;
  }
  .body {
    display: grid;
    gap: 6px;
    grid-template-columns: minmax(0, 1fr);
  }
  [part='title'] {
    font-weight: 600;
  }
  input[type='search'] {
    width: 100%;
    min-height: 36px;
    padding: 4px 10px;
    border: 1px solid color-mix(in srgb, currentColor 40%, transparent);
    border-radius: 6px;
    background: none;
    color: inherit;
    font: inherit;
  }
  ::placeholder {
    color: inherit;
    opacity: 0.7;
  }
  [part='choices'] {
    max-height: 15em;
    margin: -2px;
    padding: 2px;
    overflow: auto;
  }
  [part='choice'] {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 26px;
    cursor: pointer;
  }
  [part='choice'] input {
    flex: none;
    margin: 0 2px;
  }
  [part='label'] {
    flex: 1;
    overflow-wrap: anywhere;
  }
  [part='count'],
  [part='status'],
  .hint {
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
    opacity: 0.8;
  }
  [part='histogram'] {
    display: flex;
    align-items: end;
    gap: 1px;
    height: 40px;
    margin: 0 10px -14px;
  }
  [part='histogram'] span {
    flex: 1;
    border-radius: 2px 2px 0 0;
    background: currentColor;
    opacity: 0.18;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  [part='histogram'] .chosen {
    background: ${theme.accent};
    opacity: 0.65;
  }
  .sliders {
    display: grid;
    align-items: center;
    height: 28px;
  }
  .sliders::before {
    content: '';
    grid-area: 1 / 1;
    height: 3px;
    margin: 0 10px;
    border-radius: 2px;
    background: color-mix(in srgb, currentColor 35%, transparent);
  }
  /* The two lie on each other, so only their thumbs take the pointer. */
  [type='range'] {
    grid-area: 1 / 1;
    z-index: 1;
    width: 100%;
    height: 28px;
    margin: 0;
    appearance: none;
    background: none;
    pointer-events: none;
    touch-action: pan-y;
    outline: 0;
  }
  [type='range'].above {
    z-index: 2;
  }
  ::-webkit-slider-thumb {
    width: 20px;
    height: 20px;
    appearance: none;
    border: 2px solid ${theme.panel};
    border-radius: 50%;
    background: ${theme.accent};
    box-shadow: 0 0 0 1px ${theme.accent};
    pointer-events: auto;
    cursor: ew-resize;
  }
  ::-moz-range-thumb {
    width: 16px;
    height: 16px;
    border: 2px solid ${theme.panel};
    border-radius: 50%;
    background: ${theme.accent};
    box-shadow: 0 0 0 1px ${theme.accent};
    pointer-events: auto;
    cursor: ew-resize;
  }
  :focus-visible::-webkit-slider-thumb {
    box-shadow: 0 0 0 4px ${theme.accent};
  }
  :focus-visible::-moz-range-thumb {
    box-shadow: 0 0 0 4px ${theme.accent};
  }
  .row {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
  /* Play, the count and Clear stay in sight while a low panel scrolls. */
  .inside .foot:has([part='play'], [aria-disabled='false']) {
    position: sticky;
    bottom: -8px;
    z-index: 2;
    margin-block: -4px -8px;
    padding-block: 4px 8px;
    background: ${theme.panel};
    box-shadow: 0 -1px ${theme.line};
  }
  .inside {
    scroll-padding-bottom: 44px;
  }
  .searching {
    grid-template-columns: minmax(0, 1fr) auto;
    row-gap: 2px;
  }
  .searching .foot {
    display: contents;
  }
  .searching :is([part='title'], [part='status']) {
    grid-column: span 2;
  }
  .searching [part='status'] {
    order: 1;
  }
  [part='ends'] {
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
  }
  [part='ends'] > :last-child {
    text-align: end;
  }
  [part='status'] {
    position: relative;
    flex: 1;
  }
  button {
    min-height: 28px;
    padding: 0 8px;
    border-radius: 6px;
    color: ${theme.accent};
    font-weight: 600;
  }
  [part='play'] {
    display: flex;
    gap: 2px;
    padding-inline-start: 2px;
    border: 1px solid;
  }
  [part='play'] .icon {
    fill: currentColor;
  }
  [part='clear'][aria-disabled='true'] {
    color: inherit;
    opacity: 0.4;
    background: none;
    cursor: default;
  }
  @media (pointer: coarse) {
    [part='choice'],
    button {
      min-height: 36px;
    }
  }
`;
