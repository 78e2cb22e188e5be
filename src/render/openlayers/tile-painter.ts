import type { Feature } from 'geojson';
import { Subject } from 'rxjs';
import { MERCATOR_WIDTH } from '../../geo/mercator.js';
import type { Position } from '../../geo/position.js';
import type { StackedLayer } from '../layers.js';
import type { TileId } from '../tile-sources.js';
import { FlatViewport } from './flat-viewport.js';
import { MERCATOR } from './projection.js';

/** CSS pixels. */
const SIZE = 512;

/** A flat map of one layer, out of sight, that is photographed tile by tile. */
export class TilePainter {
  readonly tileSize = SIZE;
  /** Emits when the tiles that it has painted are out of date. */
  readonly changes = new Subject<void>();

  readonly #viewport = new FlatViewport();
  readonly #layer: StackedLayer;
  /** Settles when the last tile that was asked for is done. */
  #queue: Promise<unknown> = Promise.resolve();
  #busy = 0;

  constructor(layer: StackedLayer, parent: HTMLElement) {
    const viewport = this.#viewport;
    viewport.element.style.cssText = `position:absolute;width:${SIZE}px;height:${SIZE}px;visibility:hidden`;
    parent.append(viewport.element);
    viewport.setActive(true);
    viewport.setSize([SIZE, SIZE]);

    // The other options belong to the screen, and are the engine's to apply.
    this.#layer = Object.create(layer, {
      options: { get: () => ({ mask: layer.options.mask, buildings: layer.options.buildings }) },
    });
    this.update();

    // A frame that nobody asked for means that the layer has changed.
    viewport.frames.subscribe(() => this.#busy === 0 && this.changes.next());
  }

  /** Catches up with the layer's definition and mask. */
  update(): void {
    this.#viewport.setLayers([this.#layer]);
  }

  paint([z, x, y]: TileId, signal: AbortSignal): Promise<HTMLCanvasElement> {
    const [east, south] = [x, y].map((index) => ((index + 0.5) / 2 ** z - 0.5) * MERCATOR_WIDTH);
    const center = MERCATOR.inverse([east, -south]) ?? [0, 0];

    const photograph = async (): Promise<HTMLCanvasElement> => {
      signal.throwIfAborted();
      this.#viewport.setView({ center, zoom: z + 1, bearing: 0, pitch: 0 }, false);
      await this.#viewport.whenDrawn();

      const side = SIZE * devicePixelRatio;
      const picture = Object.assign(document.createElement('canvas'), {
        width: side,
        height: side,
      });
      const canvas = picture.getContext('2d');
      canvas?.scale(devicePixelRatio, devicePixelRatio);
      if (canvas) await this.#viewport.paint(canvas);
      return picture;
    };

    this.#busy++;
    const painting = this.#queue.then(photograph);
    this.#queue = painting.catch(() => {}).finally(() => this.#busy--);
    return painting;
  }

  /** The features within some pixels of a position, as they are drawn at a zoom. */
  featuresAt(center: Position, zoom: number, tolerance: number): Feature[] {
    const viewport = this.#viewport;
    const before = viewport.getView();
    this.#busy++;

    try {
      viewport.setView({ center, zoom, bearing: 0, pitch: 0 }, false);
      viewport.ol.renderSync();
      return viewport.featuresAt(this.#layer, [SIZE / 2, SIZE / 2], tolerance);
    } finally {
      viewport.setView(before, false);
      viewport.ol.renderSync();
      this.#busy--;
    }
  }

  dispose(): void {
    this.changes.complete();
    this.#viewport.setLayers([]);
    this.#viewport.setActive(false);
    this.#viewport.element.remove();
  }
}
