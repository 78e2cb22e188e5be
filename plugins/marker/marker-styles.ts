import { css } from '../../src/index.js';

export const markerStyles = css`
  [part='marker'],
  [part='marker']:hover {
    min-width: 0;
    min-height: 0;
    border-radius: 8px;
    background: none;
    transform: translate(-50%, -100%);
    touch-action: pan-x pan-y;
  }
  [part='marker']:focus-visible {
    z-index: 2;
    outline-offset: 1px;
  }
  [part='marker'].movable {
    cursor: move;
    touch-action: none;
  }
  svg {
    filter: drop-shadow(0 1px 1.5px #0006);
  }
  canvas {
    max-width: 64px;
    max-height: 64px;
  }
  slot > * {
    display: block;
  }
`;
