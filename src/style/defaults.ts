/** The simple look where neither the style nor the feature says otherwise. Sizes are CSS pixels. */
export const DEFAULTS = {
  color: '#2563eb',
  /** The opacity of the colour inside an area. */
  wash: 0.2,
  /** The simplestyle default, for a feature that has a `fill`. */
  fillOpacity: 0.6,
  outline: 1.5,
  line: 3,
  radius: 6,
  rim: '#fff',
};

/** How a feature in each state is marked: the opacity of a wash, and the width of a line. */
export const HIGHLIGHT = {
  hover: { wash: 0.18, width: 2, radius: 9 },
  selected: { wash: 0.4, width: 3, radius: 9 },
};

/** What `color-by` and `size-by` draw. Sizes are those of the largest value, and of one that is too small to see. */
export const BY_COLUMN = {
  fillOpacity: 0.85,
  /** An outline has the colour of its area, this much as bright. */
  shade: 0.7,
  outline: 0.75,
  radius: 24,
  leastRadius: 2,
  width: 12,
  leastWidth: 0.75,
};

/** The radius of a circle whose area is a share of the largest. It goes in steps, so that few icons serve. */
export const radiusFor = (share: number): number =>
  Math.max(BY_COLUMN.leastRadius, Math.round(4 * BY_COLUMN.radius * Math.sqrt(share)) / 4);

export const widthFor = (share: number): number =>
  Math.max(BY_COLUMN.leastWidth, Math.round(8 * BY_COLUMN.width * share) / 8);
