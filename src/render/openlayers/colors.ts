import { asArray } from 'ol/color.js';
import type { ColorParser } from '../../style/simple-style.js';

/** The texts that are no colour. OpenLayers remembers only those that are one, and throwing is slow. */
const refused = new Set<string>();

export const parseColor: ColorParser = (css) => {
  try {
    return refused.has(css) ? undefined : asArray(css);
  } catch {
    if (refused.size > 1000) refused.clear();
    refused.add(css);
    return undefined;
  }
};
