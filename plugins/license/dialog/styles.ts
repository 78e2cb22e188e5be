import { css, theme } from '../../../src/index.js';

export const dialogStyles = css`
  /* Hiding the element takes its button away. The page can still open the dialog. */
  :host([hidden]) {
    display: contents;
  }
  dialog {
    --_faint: color-mix(in srgb, ${theme.text} 78%, ${theme.panel});
    width: min(372px, 100vw - 16px);
    max-width: none;
    max-height: calc(100dvh - 16px);
    padding: 12px 16px 16px;
    border: 1px solid transparent;
    border-radius: 12px;
    background: ${theme.panel};
    box-shadow:
      ${theme.shadow},
      0 12px 40px #0004;
    color: ${theme.text};
    font: ${theme.font};
    text-align: start;
    overscroll-behavior: contain;
    pointer-events: auto;
  }
  dialog::backdrop {
    background: #11182780;
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
  header button {
    flex: none;
    margin-inline-end: -6px;
    border-radius: 8px;
  }
  h2 {
    margin: 0;
    font-size: 17px;
    overflow-wrap: anywhere;
  }
  p {
    margin: 8px 0 0;
  }
  p:empty {
    margin: 0;
  }
  .lead {
    outline: 0;
  }
  .state {
    display: flex;
    align-items: center;
    gap: 6px;
    font-weight: 600;
  }
  .state .icon {
    flex: none;
    color: light-dark(#b45309, #fbbf24);
  }
  .state.good .icon {
    color: light-dark(#15803d, #6ee7a0);
  }
  .aside,
  [role='status'] {
    color: var(--_faint);
    font-size: 13px;
  }
  [role='alert'] {
    color: light-dark(#b42318, #ffc2ba);
  }
  label,
  dt {
    display: block;
    margin: 12px 0 4px;
    font-size: 13px;
    font-weight: 600;
  }
  dl,
  dd {
    margin: 0;
  }
  input,
  dd,
  textarea {
    width: 100%;
    padding: 8px;
    border-radius: 8px;
    color: inherit;
    font:
      12px/1.6 ui-monospace,
      monospace;
  }
  input,
  textarea {
    display: block;
    border: 1px solid var(--_faint);
    background: none;
  }
  input {
    font-size: 14px;
  }
  textarea {
    margin-top: 4px;
    word-break: break-all;
    resize: none;
  }
  dd {
    background: #8882;
    overflow-wrap: anywhere;
    -webkit-user-select: all;
    user-select: all;
  }
  details {
    margin-top: 4px;
    font-size: 13px;
  }
  summary {
    padding: 4px 0;
    color: var(--_faint);
    cursor: pointer;
  }
  details p {
    overflow-wrap: anywhere;
  }
  [part='qr'] {
    display: block;
    width: min(100%, 280px);
    margin: 10px auto 0;
    border-radius: 8px;
    forced-color-adjust: none;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    margin-top: 12px;
  }
  .actions > * {
    display: grid;
    flex: 1 1 auto;
    place-items: center;
    min-height: 38px;
    padding: 4px 12px;
    border: 1px solid color-mix(in srgb, ${theme.text} 30%, transparent);
    border-radius: 8px;
    font-weight: 600;
    text-decoration: none;
  }
  .actions > :focus-visible {
    outline-offset: 2px;
  }
  .actions > .primary {
    border-color: transparent;
    background: ${theme.accent};
    color: ${theme.panel};
  }
  [aria-disabled='true'] {
    opacity: 0.6;
    cursor: progress;
  }
  :host > [part='button'] {
    padding: 0 12px;
    border: 1px solid;
    border-radius: 8px;
  }
  @media (pointer: coarse) {
    /* Safari on a phone zooms in on a field with smaller text. */
    input {
      font-size: 16px;
    }
  }
`;
