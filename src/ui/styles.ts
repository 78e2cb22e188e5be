import { css } from 'lit';
import { theme } from './theme.js';

/**
 * The look of buttons and icons, for a plugin's shadow root. Inside a map, `--geo-text-color`,
 * `--geo-panel-color`, `--geo-accent-color`, `--geo-line-color` and `--geo-shadow` theme it.
 */
export const controlStyles = css`
  :host {
    --_text: ${theme.text};
    --_panel: ${theme.panel};
    --_accent: ${theme.accent};
    --_line: ${theme.line};
    --_shadow: ${theme.shadow};
    --_font: ${theme.font};
  }
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  button {
    display: inline-grid;
    place-items: center;
    min-width: 32px;
    min-height: 32px;
    padding: 0;
    border: 0;
    border-radius: inherit;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  button:hover {
    background: #8882;
  }
  button:disabled {
    opacity: 0.4;
    background: none;
    cursor: default;
  }
  button[aria-pressed='true'] {
    color: var(--_accent);
    background: color-mix(in srgb, var(--_accent) 15%, transparent);
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .icon {
    width: 20px;
    height: 20px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.7;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  @media (pointer: coarse) {
    button {
      min-width: 40px;
      min-height: 40px;
    }
  }
`;

export const mapStyles = css`
  :host {
    display: block;
    position: relative;
    width: 100%;
    min-width: 120px;
    height: 400px;
    /* Its own stacking context: nothing inside can rise above the page's menus. */
    isolation: isolate;
    overflow: clip;
    break-inside: avoid;
  }
  :host(:fullscreen) {
    border-radius: 0 !important;
  }
  :host([hidden]) {
    display: none;
  }
  .frame {
    /* The page's inherited text styles stop here. Visibility and direction carry on. */
    all: initial;
    visibility: inherit;
    position: absolute;
    inset: 0;
    overflow: clip;
    border-radius: inherit;
    color-scheme: light;
    color: var(--_text);
    font: var(--_font);
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
    -webkit-tap-highlight-color: transparent;
  }
  .frame.dark {
    color-scheme: dark;
  }
  .surface,
  .viewport,
  .pane,
  .chrome,
  [part='hint'] {
    position: absolute;
    inset: 0;
  }
  .surface {
    isolation: isolate;
    outline: 0;
    background: var(--geo-background, light-dark(#e9ecef, #1a1f27));
  }
  .surface:focus-visible::after {
    content: '';
    position: absolute;
    inset: 0;
    z-index: 9;
    border: 2px solid var(--_accent);
    pointer-events: none;
  }
  .viewport {
    forced-color-adjust: none;
    direction: ltr;
    user-select: none;
    -webkit-user-select: none;
    cursor: var(--_cursor, grab);
    touch-action: pan-x pan-y;
  }
  .viewport:active {
    cursor: var(--_cursor, grabbing);
  }
  [data-gestures='greedy'] .viewport {
    touch-action: none;
  }
  [data-gestures='none'] .viewport {
    cursor: var(--_cursor, default);
    touch-action: auto;
  }
  .pane,
  .chrome,
  [part='hint'] {
    pointer-events: none;
  }
  /* Hides fallback content. Overlays are positioned against the pane, so they escape the clip. */
  .children {
    height: 0;
    overflow: clip;
  }
  .children ::slotted(:is(div, p, span):not([hidden])) {
    display: contents !important;
  }
  .children ::slotted(:is(a, img, picture, iframe, br)) {
    display: none !important;
  }
  [part='hint'] {
    display: grid;
    place-items: center;
    padding: 16px;
    background: #111827a6;
    color: #fff;
    font-size: 18px;
    text-align: center;
    opacity: 0;
    visibility: hidden;
    transition: 0.25s;
  }
  [part='hint'].shown {
    opacity: 1;
    visibility: inherit;
  }
  .chrome {
    display: flex;
    flex-direction: column;
  }
  .row {
    display: flex;
    direction: ltr;
    justify-content: space-between;
    align-items: start;
    gap: 8px;
    min-height: 0;
    padding: 10px 10px 0;
  }
  .row.bottom {
    align-items: end;
    flex: none;
    margin-top: auto;
    padding: 8px 10px;
  }
  .corner {
    display: flex;
    flex-flow: column wrap;
    max-height: 100%;
    align-items: start;
    gap: 8px;
    min-width: 0;
  }
  .top-right,
  .bottom-right {
    flex-wrap: wrap-reverse;
    align-items: end;
  }
  :host(:dir(rtl)) :is(.corner > *, .messages) {
    direction: rtl;
  }
  .corner ::slotted(*) {
    max-width: 100%;
    pointer-events: auto;
  }
  .control,
  [part='notice'],
  [part='consent'] {
    border-radius: 8px;
    background: var(--_panel);
    box-shadow: var(--_shadow);
    outline: 1px solid transparent;
    pointer-events: auto;
  }
  .control {
    display: grid;
    max-width: 100%;
  }
  .control > :not(button, :has(button)) {
    padding: 4px 8px;
  }
  .control:not(:has(> :not([hidden], :empty), > input)) {
    display: none;
  }
  .messages {
    display: grid;
    flex: 0 9999 auto;
    gap: 6px;
    max-width: 480px;
    font-size: 13px;
  }
  [part='notice'] {
    display: flex;
    align-items: start;
    border-inline-start: 4px solid #d97706;
  }
  [part='notice'] span {
    padding-block: 7px;
    padding-inline-start: 10px;
    unicode-bidi: plaintext;
    overflow-wrap: anywhere;
  }
  [part='notice'] button {
    flex: none;
  }
  [part='notice'] .action {
    padding: 0 10px;
    color: var(--_accent);
    font-weight: 600;
  }
  [part='consent'] {
    position: absolute;
    inset: 50% auto auto 50%;
    translate: -50% -50%;
    width: min(340px, 100% - 32px);
    padding: 16px;
    text-align: center;
  }
  [part='consent'] p {
    margin: 0 0 12px;
    overflow-wrap: anywhere;
  }
  [part='consent'] button {
    padding: 0 16px;
    background: var(--_accent);
    color: var(--_panel);
    font-weight: 600;
    outline-offset: 2px;
  }
  [part='attribution'] {
    align-self: end;
    padding: 1px 6px;
    border-start-start-radius: 6px;
    background: color-mix(in srgb, var(--_panel) 85%, transparent);
    font-size: 11px;
    pointer-events: auto;
  }
  [part='attribution']:empty {
    display: none;
  }
  [part='attribution'] a {
    color: inherit;
  }
  /* Nothing can be drawn again for paper, so the frame keeps its size and is scaled as a whole. */
  @media print {
    :host {
      height: auto !important;
    }
    .frame {
      position: relative;
      display: block;
      container-type: size;
      width: min(100%, var(--_width) * 1px, 100vh * var(--_width) / var(--_height));
      aspect-ratio: var(--_width, 3) / var(--_height, 2);
      margin: auto;
    }
    .frame > * {
      inset: 0 auto auto 0;
      width: calc(var(--_width) * 1px);
      height: calc(var(--_height) * 1px);
      /* One length over another, which older browsers cannot divide. */
      --_geo-paper: 100cqw;
      scale: tan(atan2(var(--_geo-paper), var(--_width) * 1px));
      transform-origin: 0 0;
    }
    .control:has(button),
    [part='hint'] {
      display: none;
    }
  }
`;
