import type { Feature } from 'geojson';
import type { FeatureId, Pixel, Position, ScreenRect } from '../../../src/index.js';

/** All that shows on the map and is not in the data. */
export class Stage {
  drafts: Feature[] = [];
  box: ScreenRect | undefined;
  /** The place that the pointer has snapped to. */
  snapped: Position | undefined;
  hoveredId: FeatureId | undefined;
  hoveredHandle: string | undefined;
  /** Where the keyboard points, while it is used for drawing. */
  crosshair: Pixel | undefined;
  /** Why the user's last attempt failed. */
  refusal: string | undefined;

  /** Takes away what a gesture has put up. */
  strike(): void {
    this.drafts = [];
    this.box = this.snapped = undefined;
  }
}
