import { css, theme } from '../../src/index.js';

export const legendStyles = css`
  [part='panel'].inside {
    font-size: 13px;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset + fieldset,
  summary:not(.unused) + fieldset,
  .sizes:not(:first-child) {
    margin-top: 8px;
  }
  [part='panel'][data-whole] {
    max-height: none;
  }
  [data-whole] summary + fieldset:first-of-type {
    margin-top: 0;
  }
  [data-whole] summary,
  .unused {
    display: none;
  }
  legend,
  .caption {
    padding: 0 0 3px;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  [part='entry'] {
    display: flex;
    align-items: center;
    gap: 7px;
    min-height: 24px;
  }
  label {
    cursor: pointer;
  }
  input {
    flex: none;
    margin: 0;
  }
  [part='label'] {
    flex: 1;
    overflow-wrap: anywhere;
  }
  [part='count'] {
    padding-inline-start: 8px;
    font-variant-numeric: tabular-nums;
    opacity: 0.75;
  }
  [part='swatch'],
  .ramp span,
  .sample {
    flex: none;
    forced-color-adjust: none;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  [part='swatch'] {
    width: 14px;
    height: 14px;
    border: 1px solid color-mix(in srgb, currentColor 35%, transparent);
    border-radius: 3px;
  }
  [part='swatch'].line {
    width: 18px;
    height: 4px;
    border: 0;
  }
  [part='swatch'].dot {
    border-radius: 50%;
  }
  [part='swatch'].pin {
    border-radius: 50% 50% 0;
    rotate: 45deg;
    translate: 0 -1px;
  }
  input:not(:checked) + [part='swatch'] {
    opacity: 0.25;
  }
  .ramp,
  .ends {
    display: flex;
    justify-content: space-between;
    min-width: 150px;
    max-width: 320px;
  }
  .ramp span {
    flex: 1;
    height: 12px;
  }
  .circles {
    position: relative;
    margin-top: 8px;
  }
  .circles > * {
    position: absolute;
  }
  .circles .sample {
    bottom: 0;
    border: 1px solid currentColor;
    border-radius: 50%;
  }
  .leader {
    border-top: 1px solid ${theme.line};
  }
  .circles [part='label'] {
    font-size: 12px;
    line-height: 14px;
    white-space: nowrap;
  }
  [part='entry'] .sample {
    width: 28px;
    background: currentColor;
  }
  @media (pointer: coarse) {
    label[part='entry'] {
      min-height: 32px;
    }
  }
  @media print {
    input,
    summary,
    [part='entry']:has(input:not(:checked)) {
      display: none;
    }
  }
`;
