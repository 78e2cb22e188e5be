// Simplifies and dissolves the regions' outlines, with shared borders kept shared.
import polylabel from 'polylabel';
import { feature, merge, quantize } from 'topojson-client';
import { topology } from 'topojson-server';
import { planarRingArea, presimplify } from 'topojson-simplify';

const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);
const areaOf = (rings) => planarRingArea(rings[0]);
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The Vatican is smaller in the source than in life, and than the grid that outlines are packed on. */
function atLeastVisible(geometry) {
  const polygons = polygonsOf(geometry);
  if (sum(polygons.map(areaOf)) > 1e-5) return geometry;

  const [x, y] = polygons[0][0][0];
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ];
  return {
    type: 'Polygon',
    coordinates: [corners.map(([dx, dy]) => [x + dx / 250, y + dy / 250])],
  };
}

/** The outline of each group of geometries, without the borders inside it. */
export function dissolve(geometries, groups) {
  const shared = topology(Object.fromEntries(geometries.entries()), 1e7);
  return groups.map((members) =>
    merge(
      shared,
      members.map((index) => shared.objects[index]),
    ),
  );
}

/**
 * Drops corners of less than `least` square degrees, and islands of a few times that. A small area
 * keeps finer ones, so that Monaco and Tuvalu stay.
 */
export function simplified(given, least) {
  const geometries = given.map(atLeastVisible);
  const limits = geometries.map((one) => Math.min(least, sum(polygonsOf(one).map(areaOf)) / 600));
  const kept = geometries.map((geometry, i) => ({
    type: 'MultiPolygon',
    coordinates: polygonsOf(geometry)
      .map((rings) => rings.filter((ring, r) => r === 0 || planarRingArea(ring) > 0))
      .filter((rings) => areaOf(rings) > 12 * limits[i]),
  }));

  const shared = presimplify(topology(Object.fromEntries(kept.entries())));
  const limitOfArc = shared.arcs.map(() => least);
  limits.forEach((limit, i) => {
    for (const arc of shared.objects[i].arcs.flat(2).map((index) => (index < 0 ? ~index : index)))
      limitOfArc[arc] = Math.min(limitOfArc[arc], limit);
  });
  shared.arcs = shared.arcs.map((arc, i) =>
    arc.filter(([, , weight]) => weight >= limitOfArc[i]).map(([x, y]) => [x, Math.max(y, -85)]),
  );

  return kept.map((_, i) => ({
    type: 'MultiPolygon',
    coordinates: feature(shared, shared.objects[i])
      .geometry.coordinates.filter((rings) => areaOf(rings) > 0)
      .map((rings) => rings.filter((ring) => planarRingArea(ring) > 0)),
  }));
}

/** As TopoJSON with one collection, `areas`, on a grid of 0.002 degrees. */
export function packed(geometries) {
  const areas = { type: 'GeometryCollection', geometries };
  const { arcs, objects, transform } = quantize(topology({ areas }), {
    scale: [0.002, 0.002],
    translate: [-180, -90],
  });
  return { type: 'Topology', transform, objects, arcs };
}

const rounded = (values, digits) => values.map((value) => +value.toFixed(digits));

/** The point of the largest piece that is farthest from its edge. */
export function pointInside(geometry) {
  const rings = polygonsOf(geometry).reduce((a, b) => (areaOf(b) > areaOf(a) ? b : a));
  return rounded(polylabel(rings, Math.sqrt(areaOf(rings)) / 100).slice(0, 2), 3);
}

/** The box around the largest piece and those near it. West is greater than east across the date line. */
export function frameOf(geometry) {
  const [x, y] = pointInside(geometry);
  const polygons = polygonsOf(geometry);
  const reach = 4 + 1.2 * Math.sqrt(Math.max(...polygons.map(areaOf)));
  const turned = (lon) => lon - 360 * Math.round((lon - x) / 360);

  const corners = polygons
    .map(([ring]) => ring.map(([lon, lat]) => [turned(lon), lat]))
    .filter((ring) => ring.some(([lon, lat]) => Math.hypot(lon - x, lat - y) < reach / 1.5))
    .flat();
  const [west, east, south, north] = [0, 1].flatMap((axis) =>
    [Math.min, Math.max].map((pick) =>
      corners.reduce((a, b) => pick(a, b[axis]), corners[0][axis]),
    ),
  );
  if (east - west > 350) return rounded([-180, south, 180, north], 2);
  return rounded(
    [west < -180 ? west + 360 : west, south, east > 180 ? east - 360 : east, north],
    2,
  );
}
