import { encode } from 'uqr';
import { html } from '../../../src/index.js';

/** The white margin that scanners need, in modules. */
const QUIET_ZONE = 4;

/** A QR code. It is black on white in any theme, since some scanners read nothing else. */
export function qrCode(text: string, label: string): unknown {
  const { data, size } = encode(text, { border: QUIET_ZONE, boostEcc: true });
  const path = data
    .flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')))
    .join('');

  return html`<svg
    part="qr"
    role="img"
    aria-label=${label}
    viewBox="0 0 ${size} ${size}"
    shape-rendering="crispEdges"
  >
    <rect width=${size} height=${size} fill="#fff" />
    <path d=${path} fill="#000" />
  </svg>`;
}
