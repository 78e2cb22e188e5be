import { GeoError, quote, type FeatureId, type ScreenRect } from '../../../src/index.js';
import type { DrawDrag, DrawMode, DrawPointer, DrawTools, ModeOptions } from './mode.js';
import { dragSelection, nudgeSelection, stepped } from './moving.js';

function dragBox(tools: DrawTools, { pixel: [x, y] }: DrawPointer): DrawDrag {
  const rectTo = ({ pixel }: DrawPointer): ScreenRect => [
    Math.min(x, pixel[0]),
    Math.min(y, pixel[1]),
    Math.max(x, pixel[0]),
    Math.max(y, pixel[1]),
  ];
  return {
    move: (pointer) => tools.showBox(rectTo(pointer)),
    end: (pointer) => tools.select([...tools.selectedIds, ...tools.idsAt(rectTo(pointer))]),
  };
}

/** Selects, moves and deletes whole features. */
export function simpleSelect(tools: DrawTools, { featureIds = [] }: ModeOptions): DrawMode {
  if (!Array.isArray(featureIds)) {
    throw new GeoError('invalid-argument', `featureIds must be a list, not ${quote(featureIds)}.`);
  }

  const isSelected = (id?: FeatureId): boolean =>
    id !== undefined && tools.selectedIds.includes(id);
  const open = (featureId: FeatureId, pointer?: DrawPointer): void => {
    const feature = tools.get(featureId);
    if (!feature?.geometry || feature.geometry.type === 'Point') return;

    const coordPath = pointer && tools.vertexAt(pointer, feature);
    tools.changeMode('direct_select', { featureId, coordPath });
  };

  return {
    get can() {
      return { trash: tools.selectedIds.length > 0 };
    },
    start: () => tools.select(featureIds),
    cursor({ featureId }) {
      if (featureId === undefined) return undefined;
      return isSelected(featureId) ? 'move' : 'pointer';
    },

    tap(pointer) {
      const { featureId, shiftKey } = pointer;
      const selected = tools.selectedIds;
      if (featureId === undefined) tools.select(shiftKey ? selected : []);
      else if (!isSelected(featureId)) tools.select([...(shiftKey ? selected : []), featureId]);
      else if (shiftKey) tools.select(selected.filter((id) => id !== featureId));
      else open(featureId, pointer);
    },
    grab(pointer) {
      if (pointer.shiftKey && tools.allowsBoxSelection) return dragBox(tools, pointer);
      return isSelected(pointer.featureId) ? dragSelection(tools, pointer) : undefined;
    },

    nudge: (by) => nudgeSelection(tools, by),
    key(key, shiftKey) {
      const [ids, selected] = [tools.ids(), tools.selectedIds];
      const index = stepped(key, ids.indexOf(selected[selected.length - 1]), ids.length);
      const feature = index === undefined ? undefined : tools.get(ids[index]);
      if (!feature) return false;

      const others = shiftKey ? selected.filter((id) => id !== feature.id) : [];
      const [vertex] = tools.shapes.verticesOf(feature);
      tools.select([...others, feature.id]);
      if (vertex) tools.reveal(vertex.position);
      return true;
    },
    finish() {
      if (tools.selectedIds.length === 1) open(tools.selectedIds[0]);
    },
    cancel: () => tools.select([]),
    trash: () => tools.delete(tools.selectedIds),
  };
}
