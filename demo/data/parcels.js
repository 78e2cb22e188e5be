// An invented town: a bent grid of parcels that share their corners.

const USES = ['commercial', 'residential', 'industrial', 'farmland', 'forest'];

/** The same number from 0 to 1 for the same corner. */
const noise = (x, y) => Math.abs(Math.sin(x * 12.9898 + y * 78.233) * 43758.5453) % 1;

/** A GeoJSON file of `side` by `side` parcels. */
export async function parcelFile(side) {
  const cornersOf = (y) =>
    Array.from({ length: side + 1 }, (_, x) => {
      const east = (x + 0.6 * noise(x, y)) / side + 0.015 * Math.sin((9 * y) / side);
      const north = (y + 0.6 * noise(y, x)) / side + 0.015 * Math.sin((7 * x) / side);
      return `[${Math.round(8.25e6 + 5e5 * east) / 1e6},${Math.round(47.22e6 + 2.6e5 * north) / 1e6}]`;
    });

  const useAt = (x, y) => {
    const [east, north] = [x / side - 0.5, y / side - 0.5];
    const ripple = 0.05 * Math.sin(23 * east + 3 * Math.sin(11 * north)) + 0.04 * Math.sin(31 * north);
    const distance = Math.hypot(east, north) + ripple + 0.1 * noise(x + 1, y + 2);
    return USES[[0.14, 0.34, 0.39, 0.55, Infinity].findIndex((limit) => distance < limit)];
  };

  const parts = ['{"type":"FeatureCollection","features":['];
  for (let y = 0, above = cornersOf(0); y < side; y++) {
    const below = above;
    above = cornersOf(y + 1);
    const row = Array.from({ length: side }, (_, x) => {
      const number = y * side + x + 1;
      const properties = `{"number":${number},"use":"${useAt(x, y)}","value":${1000 * Math.ceil(900 * noise(y, number))}}`;
      const ring = [below[x], below[x + 1], above[x + 1], above[x], below[x]];
      return `{"type":"Feature","id":"P-${number}","properties":${properties},"geometry":{"type":"Polygon","coordinates":[[${ring}]]}}`;
    });
    parts.push(new Blob([y > 0 ? ',' : '', row.join(',\n')]));
    if (y % 10 === 9) await new Promise((resolve) => setTimeout(resolve));
  }
  return new Blob([...parts, ']}']);
}
