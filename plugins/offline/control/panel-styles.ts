import { css, theme } from '../../../src/index.js';

export const panelStyles = css`
  [part='offline-panel'] {
    width: min(264px, var(--_width));
    max-height: max(80px, var(--_height));
    padding: 2px 12px 12px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  form {
    display: grid;
    gap: 8px;
  }
  p {
    margin: 0;
    font-size: 13px;
  }
  [role='status']:not(:empty) {
    margin-top: 8px;
  }
  input {
    width: 100%;
    min-height: 34px;
    padding: 0 8px;
    border: 1px solid color-mix(in srgb, currentColor 40%, transparent);
    border-radius: 6px;
    background: none;
    color: inherit;
    font: inherit;
  }
  ::placeholder,
  small {
    color: color-mix(in srgb, ${theme.text} 75%, transparent);
  }
  progress {
    width: 100%;
    accent-color: ${theme.accent};
  }
  button {
    flex: none;
    border-radius: 6px;
  }
  button.main {
    min-height: 36px;
    padding: 0 8px;
    outline-offset: 2px;
    background: ${theme.accent};
    color: ${theme.panel};
    font-weight: 600;
  }
  button.cancel,
  .question button {
    padding: 0 10px;
    border: 1px solid ${theme.line};
    background: none;
    color: inherit;
  }
  button[aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }
  ul {
    margin: 12px -6px -6px;
    padding: 6px 0 0;
    border-top: 1px solid ${theme.line};
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    min-height: 46px;
  }
  .name {
    flex: 1;
    justify-items: start;
    padding: 4px 6px;
    text-align: start;
  }
  b {
    font-weight: 600;
  }
  small {
    font-size: 12px;
  }
  em {
    color: light-dark(#92400e, #fcd34d);
    font-style: normal;
  }
  .question {
    flex-wrap: wrap;
    justify-content: end;
    gap: 6px;
    padding: 6px;
  }
  .question span {
    flex: 1 1 100px;
  }
`;
