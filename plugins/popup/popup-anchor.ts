import type { Feature } from 'geojson';
import { boundsOf, wrapLongitude, type Box, type Position } from '../../src/geo/index.js';

const widthOf = ([west, , east]: Box): number => east - west + (east < west ? 360 : 0);

/** Where a popup stands on its feature. It keeps its place in the feature's box as that moves. */
export class PopupAnchor {
  /** Shares of the box, from its south-west corner. */
  readonly #shares: [east: number, north: number];
  /** A tap may be beside a thin feature: the degrees that the box leaves over. */
  readonly #rest: [east: number, north: number];

  constructor(feature: Feature, [longitude, latitude]: Position) {
    const box = boundsOf(feature) ?? [longitude, latitude, longitude, latitude];
    const [width, height] = [widthOf(box), box[3] - box[1]];
    const east = wrapLongitude(longitude - box[0] - width / 2) + width / 2;
    const north = latitude - box[1];
    const shareOf = (part: number, whole: number): number =>
      Math.max(0, Math.min(1, part / whole || 0));

    this.#shares = [shareOf(east, width), shareOf(north, height)];
    this.#rest = [east - this.#shares[0] * width, north - this.#shares[1] * height];
  }

  /** The position on the feature as it is now. */
  follow(feature: Feature): Position | undefined {
    const box = boundsOf(feature);
    if (!box) return undefined;

    const latitude = box[1] + this.#shares[1] * (box[3] - box[1]) + this.#rest[1];
    return [
      wrapLongitude(box[0] + this.#shares[0] * widthOf(box) + this.#rest[0]),
      Math.max(-90, Math.min(90, latitude)),
    ];
  }
}
