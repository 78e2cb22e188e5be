// What the two selecting modes share: moving whole features, and stepping through a list by key.
import type { Pixel, Position, StoredFeature } from '../../../src/index.js';
import type { Shift } from '../model/shapes.js';
import type { DrawDrag, DrawPointer, DrawTools } from './mode.js';

const selectedFeatures = (tools: DrawTools): StoredFeature[] =>
  tools.selectedIds.flatMap((id) => tools.get(id) ?? []);

/** Drags the selected features. They are read anew for every move, since the page may change them. */
export function dragSelection(tools: DrawTools, start: DrawPointer): DrawDrag {
  const { shapes } = tools;

  const moved = (pointer: DrawPointer): StoredFeature[] => {
    const features = selectedFeatures(tools);
    const [first] = features;
    if (features.length === 1 && first.geometry?.type === 'Point') {
      const at = carried(tools, first.geometry.coordinates, start, pointer);
      return [shapes.moveVertices(first, new Map([['0', tools.snap(at, first.id)]]))];
    }
    return shapes.moveFeatures(features, shapes.shiftBetween(start.position, pointer.position));
  };
  return {
    move: (pointer) => tools.preview(moved(pointer)),
    end: (pointer) => void tools.update(moved(pointer), 'move'),
  };
}

/** The pointer as if it had taken hold of a position exactly, so that what it drags does not jump. */
export function carried(
  tools: DrawTools,
  held: Position,
  start: DrawPointer,
  pointer: DrawPointer,
): DrawPointer {
  const [from, at] = [tools.project(start.position), tools.project(held)];
  if (!from || !at) return pointer;

  const pixel: Pixel = [pointer.pixel[0] + at[0] - from[0], pointer.pixel[1] + at[1] - from[1]];
  const position = tools.unproject(pixel);
  return position ? { ...pointer, pixel, position } : pointer;
}

/** The shift that moves a position by some pixels, which is then kept in view. */
export function nudgeOf(tools: DrawTools, anchor: Position, [dx, dy]: Pixel): Shift {
  const pixel = tools.project(anchor);
  const to = pixel && tools.unproject([pixel[0] + dx, pixel[1] + dy]);
  tools.reveal(to ?? anchor);
  return to ? tools.shapes.shiftBetween(anchor, to) : [0, 0];
}

/** Moves the selected features by some pixels, and says whether there are any. */
export function nudgeSelection(tools: DrawTools, by: Pixel): boolean {
  const features = selectedFeatures(tools);
  const anchor = features[0] && tools.shapes.verticesOf(features[0])[0]?.position;
  if (!anchor) return false;

  tools.update(tools.shapes.moveFeatures(features, nudgeOf(tools, anchor, by)), 'move');
  return true;
}

/** The index that N (next) or P (previous) leads to from `current`, which is -1 for none. */
export function stepped(key: string, current: number, count: number): number | undefined {
  if (count === 0) return undefined;
  if (key === 'n') return (current + 1) % count;
  return key === 'p' ? (Math.max(0, current) + count - 1) % count : undefined;
}
