// OpenLayers' own heatmap needs WebGL and a blob: worker, which a strict policy forbids.
import type { Color } from '@maplibre/maplibre-gl-style-spec';
import { buffer, type Extent } from 'ol/extent.js';
import type { FeatureLike } from 'ol/Feature.js';
import ImageLayer from 'ol/layer/Image.js';
import ImageCanvas from 'ol/source/ImageCanvas.js';
import type { StyleLayer } from '../../style/layer-style.js';
import { compileFilter, compilePaint, styleZoom } from './expressions.js';
import type { Projection } from './projection.js';
import type { EvaluationInput, SourceAdapter } from './style-evaluator.js';

/** CSS pixels along a cell of the grid. A heatmap is smooth, so it can be enlarged. */
const CELL = 2;

/** CSS pixels. Points further than this outside the picture do not count. */
const MARGIN = 200;

/** The peak of MapLibre's kernel, whose radius is three standard deviations. */
const PEAK = 1 / Math.sqrt(2 * Math.PI);

/** Sums of Gaussian kernels on a grid. */
class Density {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.values = new Float32Array(width * height);
  }

  add(x: number, y: number, radius: number, weight: number): void {
    const { width, height, values } = this;
    const [left, right] = [Math.max(0, Math.floor(x - radius)), Math.min(width, x + radius)];
    const [top, bottom] = [Math.max(0, Math.floor(y - radius)), Math.min(height, y + radius)];
    const bell = (distance: number): number => Math.exp(-4.5 * (distance / radius) ** 2);

    // The kernel is the product of one along each axis.
    const across: number[] = [];
    for (let column = left; column < right; column++) across.push(bell(column + 0.5 - x));
    for (let row = top; row < bottom; row++) {
      const factor = weight * PEAK * bell(row + 0.5 - y);
      const start = row * width + left;
      for (let i = 0; i < across.length; i++) values[start + i] += factor * across[i];
    }
  }

  /** `ramp` has the RGBA bytes of 256 densities from 0 to 1. */
  toImage(ramp: Uint8ClampedArray): ImageData {
    const image = new ImageData(this.width, this.height);
    const [pixels, colors] = [new Uint32Array(image.data.buffer), new Uint32Array(ramp.buffer)];
    this.values.forEach((value, i) => (pixels[i] = colors[Math.min(255, Math.round(value * 255))]));
    return image;
  }
}

/** Draws a style layer of the type `heatmap`. */
export function heatmapLayer(
  layer: StyleLayer,
  adapter: SourceAdapter,
  inputOf: (feature: FeatureLike) => EvaluationInput,
  projection: Projection,
): ImageLayer<ImageCanvas> {
  const passes = compileFilter(layer.filter, projection);
  const colorAt = compilePaint<Color>(layer, 'heatmap-color');
  const [radiusOf, weightOf, intensityAt, opacityAt] = [
    'radius',
    'weight',
    'intensity',
    'opacity',
  ].map((name) => compilePaint<number>(layer, `heatmap-${name}`));

  const rampAt = (zoom: number): Uint8ClampedArray => {
    const ramp = new Uint8ClampedArray(1024);
    for (let i = 0; i < 256; i++) {
      const [red, green, blue, alpha] = colorAt({ zoom, heatmapDensity: i / 255 }).rgb;
      const channels = [red, green, blue, alpha * opacityAt({ zoom })].map((value) => value * 255);
      ramp.set(channels, i * 4);
    }
    return ramp;
  };

  const addPoints = (density: Density, extent: Extent, resolution: number): void => {
    const zoom = styleZoom(projection, resolution);
    const cell = resolution * CELL;

    for (const feature of adapter.featuresIn(buffer(extent, MARGIN * resolution))) {
      const input = inputOf(feature);
      const { geometry, sourceLayer } = input;
      if (!geometry.getType().endsWith('Point') || !('getFlatCoordinates' in geometry)) continue;
      if (sourceLayer !== layer['source-layer'] || !passes(input, resolution)) continue;

      const radius = radiusOf({ zoom }, input) / CELL;
      const weight = weightOf({ zoom }, input) * intensityAt({ zoom });
      const flat = geometry.getFlatCoordinates();
      for (let i = 0; i < flat.length; i += 2) {
        density.add((flat[i] - extent[0]) / cell, (extent[3] - flat[i + 1]) / cell, radius, weight);
      }
    }
  };

  const source = new ImageCanvas({
    ratio: 1.2,
    canvasFunction([west, south, east, north], resolution, pixelRatio, [width, height]) {
      const zoom = styleZoom(projection, resolution);
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      if (zoom < (layer.minzoom || -Infinity) || zoom >= (layer.maxzoom ?? Infinity)) return canvas;

      const scale = pixelRatio * CELL;
      const density = new Density(Math.ceil(width / scale), Math.ceil(height / scale));
      const { worldWidth } = projection;
      const worldAt = (x: number): number => (worldWidth ? Math.round(x / worldWidth) : 0);
      for (let world = worldAt(west); world <= worldAt(east); world++) {
        const shift = world * worldWidth;
        addPoints(density, [west - shift, south, east - shift, north], resolution);
      }

      const small = new OffscreenCanvas(density.width, density.height);
      small.getContext('2d')?.putImageData(density.toImage(rampAt(zoom)), 0, 0);
      canvas.getContext('2d')?.drawImage(small, 0, 0, small.width * scale, small.height * scale);
      return canvas;
    },
  });
  return new ImageLayer({ source });
}
