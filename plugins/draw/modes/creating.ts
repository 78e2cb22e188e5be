// The modes that make a feature from one or two places: a point, a rectangle and a circle.
import type { Feature, Geometry } from 'geojson';
import { distance } from '../../../src/geo/index.js';
import { GeoError, quote, type Position } from '../../../src/index.js';
import type { DrawMode, DrawPointer, DrawTools, ModeFactory, ModeOptions } from './mode.js';

export interface Maker {
  /** A feature with the id and the properties that the mode was asked for. */
  feature(geometry: Geometry, own?: Feature['properties']): Feature;
  /** Adds a feature and selects it. If the rules refuse it, the mode carries on. */
  create(feature: Feature): void;
}

export function makerOf(tools: DrawTools, { id, properties = {} }: ModeOptions): Maker {
  if (id !== undefined && ((typeof id !== 'string' && !Number.isFinite(id)) || tools.get(id))) {
    throw new GeoError('invalid-id', `${quote(id)} is not a free id. Get one from reserveId().`);
  }
  if (typeof properties !== 'object' || Array.isArray(properties)) {
    throw new GeoError(
      'invalid-argument',
      `properties must be an object, not ${quote(properties)}.`,
    );
  }

  return {
    feature: (geometry, own) => ({
      type: 'Feature',
      id,
      properties: { ...properties, ...own },
      geometry,
    }),
    create(feature) {
      const created = tools.create(feature);
      if (created !== undefined) tools.changeMode('simple_select', { featureIds: [created] });
    },
  };
}

export function drawPoint(tools: DrawTools, options: ModeOptions): DrawMode {
  const maker = makerOf(tools, options);
  let crosshair: Position | undefined;
  const place = (coordinates: Position): void =>
    maker.create(maker.feature({ type: 'Point', coordinates }));

  return {
    isDrawing: true,
    hint: 'Choose a place for the point.',
    start: () => tools.select([]),
    hover(pointer) {
      const position = tools.snap(pointer);
      crosshair = pointer.pointerType === 'keyboard' ? position : undefined;
    },
    tap: (pointer) => place(tools.snap(pointer)),
    finish: () => (crosshair ? place(crosshair) : tools.changeMode('simple_select')),
    trash: () => tools.changeMode('simple_select'),
  };
}

/** A mode whose shape spans two places, given by two taps or by one drag. */
function spanning(
  hints: [string, string],
  shapeOf: (tools: DrawTools, from: Position, to: Position) => Feature | undefined,
): ModeFactory {
  return (tools, options) => {
    const maker = makerOf(tools, options);
    let anchor: Position | undefined;
    let undone: Position | undefined;
    let draft: Feature | undefined;

    const anchorAt = (position: Position | undefined): void => {
      [anchor, undone, draft] = [position, undefined, undefined];
      tools.preview([]);
    };
    const stretch = (pointer: DrawPointer): void => {
      const to = tools.snap(pointer);
      const shape = anchor && shapeOf(tools, anchor, to);
      draft = shape && maker.feature(shape.geometry, shape.properties);
      tools.preview(draft ? [draft] : []);
    };

    return {
      isDrawing: true,
      get hint() {
        return hints[anchor ? 1 : 0];
      },
      get can() {
        return { finish: Boolean(draft), undo: Boolean(anchor), redo: Boolean(undone) };
      },
      start: () => tools.select([]),
      handles: () => (anchor ? [{ id: 'anchor', kind: 'vertex', position: anchor }] : []),

      hover: stretch,
      tap(pointer) {
        if (!anchor) {
          anchorAt(tools.snap(pointer));
          tools.announce(hints[1]);
        } else if (!pointer.handle) {
          stretch(pointer);
          if (draft) maker.create(draft);
        }
      },
      grab(start) {
        const before = anchor;
        const move = (pointer: DrawPointer): void => {
          anchor ??= tools.snap(start);
          stretch(pointer);
        };
        return {
          move,
          end(pointer) {
            move(pointer);
            if (draft) maker.create(draft);
            anchorAt(before);
          },
          cancel: () => anchorAt(before),
        };
      },

      finish: () => (draft ? maker.create(draft) : tools.changeMode('simple_select')),
      trash: () => tools.changeMode('simple_select'),
      undo() {
        const taken = anchor;
        anchorAt(undefined);
        undone = taken;
      },
      redo: () => anchorAt(undone),
    };
  };
}

export const drawRectangle = spanning(
  ['Choose a corner, or drag.', 'Choose the opposite corner.'],
  ({ shapes }, from, to) =>
    from[0] === to[0] || from[1] === to[1] ? undefined : shapes.rectangle(from, to),
);

export const drawCircle = spanning(
  ['Choose the centre, or drag from it.', 'Choose a place on the rim.'],
  ({ shapes }, from, to) =>
    distance(from, to) > 0 ? shapes.circle(from, distance(from, to)) : undefined,
);
