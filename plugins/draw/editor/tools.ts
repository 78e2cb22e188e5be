import type { FeatureId, Position } from '../../../src/index.js';
import { shapes } from '../model/shapes.js';
import type { DrawPointer, DrawTools } from '../modes/mode.js';
import { around, candidates, reachesInto, snapTo } from '../screen/picking.js';
import { midpointOf } from '../screen/trace.js';
import type { Edits } from './edits.js';
import type { Gestures } from './gestures.js';
import type { EditorState } from './state.js';

interface Editor extends EditorState {
  readonly edits: Edits;
  readonly gestures: Gestures;
}

function snapped(editor: Editor, pointer: DrawPointer, except?: FeatureId): Position | undefined {
  const { screen, settings, drawing } = editor;
  if (!screen || pointer.altKey || !(settings.snap || settings.snapTo)) return undefined;

  const { pixel, pointerType } = pointer;
  const transform = screen.lens();
  const reach = Math.max(
    settings.snapTolerance,
    pointerType === 'touch' ? settings.touchTolerance : 0,
  );
  const own = settings.snap ? candidates(drawing.index, transform, around(pixel, reach)) : [];
  const others = settings.snapTo ? screen.magnets(pixel, reach) : [];
  return snapTo([...own.filter(({ id }) => id !== except), ...others], transform, pixel, reach);
}

/** The tools that every mode of an editor gets. A mode may use them at any time, also from a timer. */
export function toolsOf(editor: Editor): DrawTools {
  const { drawing, selection, stage, edits, wording } = editor;
  const acting =
    <Args extends unknown[], Result>(action: (...args: Args) => Result) =>
    (...args: Args): Result =>
      editor.act(undefined, () => action(...args));

  return {
    shapes,
    get allowsBoxSelection() {
      return !editor.settings.noBoxSelect;
    },

    get: (id) => drawing.index.get(id),
    ids: () => drawing.index.all().map(({ id }) => id),
    idsAt(place) {
      if (place.length === 2) return editor.gestures.featuresAt(place).map(({ id }) => id);

      const transform = editor.screen?.lens();
      const near = transform ? candidates(drawing.index, transform, place) : [];
      return near
        .filter((feature) => transform && reachesInto(transform, feature, place))
        .map(({ id }) => id);
    },
    vertexAt: (pointer, feature) =>
      editor.gestures.nearestTo(pointer, shapes.verticesOf(feature))?.path,
    get selectedIds() {
      return selection.ids;
    },
    select: acting((ids) => selection.set(ids)),

    project: (position) => editor.screen?.lens().project(position) ?? null,
    unproject: (pixel) => editor.screen?.lens().unproject(pixel) ?? null,
    midpoint: (from, to) => midpointOf(editor.screen?.lens(), from, to),
    snap(pointer, except) {
      stage.snapped = snapped(editor, pointer, except);
      return stage.snapped ?? pointer.position;
    },
    reveal: (position) => editor.screen?.reveal(position),

    preview: acting((features) => void (stage.drafts = [...features])),
    showBox: acting((rect) => void (stage.box = rect)),
    check: (feature) => edits.check(feature),
    create: acting((feature) => edits.create(editor.admit([feature])[0])),
    update: acting((features, action) => edits.update(editor.admit(features), action)),
    delete: acting((ids) => edits.delete(ids)),
    changeMode: acting((name, options) => editor.changeMode(name, options)),

    announce: (english, values) => editor.announcements.next(wording.say(english, values)),
    refuse: acting((english) => edits.refuse(wording.say(english))),
  };
}
