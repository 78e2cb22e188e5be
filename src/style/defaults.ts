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
