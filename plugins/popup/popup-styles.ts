import { css, theme } from '../../src/index.js';

export const popupStyles = css`
  .anchor {
    z-index: 3;
    width: max-content;
    padding-bottom: 9px;
    transform: translate(-50%, calc(-100% - var(--_offset, 0px)));
    filter: drop-shadow(0 0 0.5px #0006) drop-shadow(0 2px 5px #0003);
    color: ${theme.text};
    font: ${theme.font};
    cursor: auto;
  }
  .anchor::after {
    content: '';
    position: absolute;
    bottom: 0;
    left: calc(50% - 9px);
    width: 18px;
    height: 10px;
    background: ${theme.panel};
    clip-path: polygon(0 0, 100% 0, 50% 100%);
  }
  [part='popup'] {
    display: flex;
    align-items: start;
    max-width: min(var(--geo-popup-width, 320px), var(--_room-x, 100vw));
    border-radius: 10px;
    background: ${theme.panel};
    outline: 1px solid transparent;
  }
  [part='content'] {
    min-width: 0;
    max-height: var(--_room-y, none);
    padding-block: 10px;
    padding-inline: 14px 2px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  [part='close'] {
    flex: none;
    margin: 4px;
    border-radius: 6px;
    opacity: 0.75;
  }
  ::slotted(:first-child) {
    margin-top: 0;
  }
  ::slotted(:last-child) {
    margin-bottom: 0;
  }
  ::slotted(img) {
    max-width: 100%;
  }
`;
