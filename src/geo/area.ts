import type { Feature, Polygon as PolygonGeometry } from 'geojson';
import type { Box } from './box.js';
import type { Circle } from './circle.js';
import type { Polygon } from './polygon.js';
import type { Position } from './position.js';
import type { Rectangle } from './rectangle.js';

/** What `Rectangle`, `Circle` and `Polygon` have in common. An area never changes. */
export interface Area {
  readonly bbox: Box;
  readonly center: Position;
  /** In square metres. */
  readonly surface: number;
  /** Whether the position is inside. The boundary counts as inside. */
  contains(position: Position): boolean;
  /** The smallest rectangle around the area. */
  toRectangle(): Rectangle;
  /** A circle about the centre that holds the whole area. */
  toCircle(): Circle;
  toPolygon(): Polygon;
  toGeoJSON(): Feature<PolygonGeometry>;
}
