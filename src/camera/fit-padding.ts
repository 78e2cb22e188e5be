export type Sides = typeof PADDING;

/** Room for a marker's pin above its position, and for the controls at the sides. */
const PADDING = { top: 56, right: 48, bottom: 32, left: 48 };

/** Keeps clear of each panel from the side that costs the least, unless that leaves little of the map. */
export function paddingBeside(panels: number[][], [width, height]: number[]): Sides {
  const areaOf = ({ top, right, bottom, left }: Sides): number =>
    Math.max(0, width - left - right) * Math.max(0, height - top - bottom);

  return panels.reduce((padding, [left, top, right, bottom]) => {
    const choices = [
      { ...padding, left: Math.max(padding.left, right + 24) },
      { ...padding, right: Math.max(padding.right, width - left + 24) },
      { ...padding, top: Math.max(padding.top, bottom + 44) },
      { ...padding, bottom: Math.max(padding.bottom, height - top + 12) },
    ];
    const [best] = choices.sort((a, b) => areaOf(b) - areaOf(a));
    return areaOf(best) > areaOf(PADDING) / 4 ? best : padding;
  }, PADDING);
}
