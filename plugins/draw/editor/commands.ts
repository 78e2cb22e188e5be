import type { Feature } from 'geojson';
import { copyData, type StoredFeature } from '../../../src/index.js';
import { canCombine, canSplit, combined, split } from '../model/combine.js';
import { countProblem } from '../model/rules.js';
import type { Edits } from './edits.js';
import type { DrawActions } from './events.js';
import type { Gestures } from './gestures.js';
import type { Reporter } from './reporter.js';
import type { EditorState } from './state.js';

interface Editor extends EditorState {
  readonly reporter: Reporter;
  readonly edits: Edits;
  readonly gestures: Gestures;
}

/** What a button, a key and a method can each ask for. A command ends the drag that is under way. */
export class Commands {
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get actions(): DrawActions {
    const { mode, modeName, selection, drawing } = this.#editor;
    const { can = {}, isDrawing } = mode;
    const selected = modeName === 'simple_select' ? selection.features : [];

    return {
      trash: Boolean(mode.trash && (can.trash ?? isDrawing)),
      combineFeatures: canCombine(selected),
      uncombineFeatures: selected.some(canSplit),
      undo: Boolean(can.undo) || drawing.history.canUndo,
      redo: Boolean(can.redo) || (!can.undo && drawing.history.canRedo),
    };
  }

  finish(): void {
    this.#editor.gestures.abandon();
    this.#editor.mode.finish?.();
  }

  cancel(): void {
    const editor = this.#editor;
    if (editor.gestures.isDragging) editor.gestures.abandon();
    else if (editor.mode.cancel) editor.mode.cancel();
    else editor.changeMode('simple_select');
  }

  trash(): void {
    this.#editor.gestures.abandon();
    this.#editor.mode.trash?.();
  }

  undo(): void {
    this.#travel('undo');
  }

  redo(): void {
    this.#travel('redo');
  }

  combineFeatures(): void {
    if (!this.actions.combineFeatures) return;

    const { features } = this.#editor.selection;
    this.#regroup('geo-draw-combine', features, [combined(features)]);
  }

  uncombineFeatures(): void {
    if (!this.actions.uncombineFeatures) return;

    const { selection, drawing, settings, wording, edits } = this.#editor;
    const wholes = selection.features.filter(canSplit);
    const parts = wholes.flatMap(split);
    const reason = countProblem(
      drawing.store.size + parts.length - wholes.length,
      settings,
      wording,
    );
    if (reason) edits.refuse(reason, wholes);
    else this.#regroup('geo-draw-uncombine', wholes, parts);
  }

  #regroup(
    name: 'geo-draw-combine' | 'geo-draw-uncombine',
    old: StoredFeature[],
    made: Feature[],
  ): void {
    const { drawing, selection, reporter, edits, gestures } = this.#editor;
    const created = drawing.complete(made);
    gestures.abandon();

    edits.leading(
      () =>
        drawing.commit(
          created,
          old.map(({ id }) => id),
        ),
      () => {
        const [deletedFeatures, createdFeatures] = copyData([old, created]);
        reporter.queue({
          name,
          detail: { deletedFeatures, createdFeatures, features: createdFeatures },
        });
      },
    );
    selection.set([...selection.ids, ...created.map(({ id }) => id)]);
  }

  #travel(way: 'undo' | 'redo'): void {
    const { mode, drawing, edits, gestures, announcements, wording } = this.#editor;
    gestures.abandon();
    if (!this.actions[way]) return;

    announcements.next(wording.say(way === 'undo' ? 'Undone.' : 'Redone.'));
    if (mode.can?.[way]) return mode[way]?.();

    // An edit that a handler makes in reply would be a new step, and end all that can be redone.
    drawing.recording = 'off';
    edits.told(() => drawing[way]());
  }
}
