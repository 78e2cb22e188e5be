import { css, theme } from '../../src/index.js';

export const profileStyles = css`
  [part='panel'].inside {
    width: 380px;
    max-width: 100%;
  }
  summary.unused {
    display: none;
  }
  [part='summary'] {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 18px;
    margin: 0;
    font-variant-numeric: tabular-nums;
  }
  dt {
    font-size: 0.8em;
    opacity: 0.8;
  }
  dd {
    margin: 0;
    font-weight: 600;
  }
  p {
    margin: 4px 0 0;
  }
  [part='chart'] {
    position: relative;
    height: var(--geo-profile-height, 130px);
    margin: 14px 4px 20px 4.6em;
    direction: ltr;
    font-size: 11px;
    white-space: nowrap;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
    -webkit-user-select: none;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  .inside [part='chart'] {
    height: var(--geo-profile-height, 70px);
  }
  [part='chart'] > * {
    position: absolute;
    pointer-events: none;
  }
  /* The chart always runs from left to right, and its labels in their own direction. */
  [part='chart'] span,
  .length {
    unicode-bidi: plaintext;
  }
  svg {
    width: 100%;
    height: 100%;
    overflow: visible;
  }
  [part='area'] {
    fill: var(--_color, ${theme.accent});
    opacity: 0.2;
  }
  [part='line'] {
    fill: none;
    stroke: var(--_color, ${theme.accent});
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .height {
    width: 100%;
    border-top: 1px solid #8884;
  }
  .height span {
    position: absolute;
    right: calc(100% + 5px);
    translate: 0 -55%;
  }
  .length {
    top: calc(100% + 3px);
    translate: -50%;
  }
  [part='cursor'] {
    height: 100%;
    border-left: 1px solid;
  }
  [part='cursor'] span {
    position: absolute;
    top: -10px;
    padding: 1px 6px;
    border-radius: 4px;
    background: ${theme.text};
    color: ${theme.panel};
    font-size: 12px;
  }
  .dot {
    width: 10px;
    height: 10px;
    border: 2px solid ${theme.panel};
    border-radius: 50%;
    background: var(--_color, ${theme.accent});
    translate: -50% -50%;
  }
`;
