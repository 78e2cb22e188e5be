import { html, type Camera } from '../../src/index.js';

/** Pixels. */
const LONGEST = 100;

const UNITS = {
  metric: [
    { unit: 'kilometer', metres: 1000 },
    { unit: 'meter', metres: 1 },
  ],
  imperial: [
    { unit: 'mile', metres: 1609.344 },
    { unit: 'foot', metres: 0.3048 },
  ],
};

export type Units = keyof typeof UNITS;

/** The longest round distance that fits, as a bar with its length. */
export function scaleBar(camera: Camera, units: Units, locale: string): unknown {
  const longest = camera.pixelsToMetres(LONGEST);
  if (!(longest > 0)) return '';

  const [large, small] = UNITS[units];
  const { unit, metres } = longest >= large.metres ? large : small;
  const power = 10 ** Math.floor(Math.log10(longest / metres));
  const count = power * ([5, 2].find((step) => step * power * metres <= longest) ?? 1);

  const options = { style: 'unit', unit, maximumSignificantDigits: 1 } as const;
  const text = count.toLocaleString(locale, options);

  const width = (LONGEST * count * metres) / longest;
  const style = `width:${width}px;border-bottom:2px solid;font-size:11px;line-height:14px;display:grid;justify-content:center;white-space:nowrap;unicode-bidi:plaintext`;
  return html`<div part="scale" .style=${style}>${text}</div>`;
}
