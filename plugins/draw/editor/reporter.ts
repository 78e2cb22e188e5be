import type { Feature, Point } from 'geojson';
import { Subject } from 'rxjs';
import { copyData, sameData } from '../../../src/index.js';
import type { DrawActions, DrawEvent } from './events.js';
import type { Gestures } from './gestures.js';
import type { EditorState } from './state.js';

interface Editor extends EditorState {
  readonly gestures: Gestures;
  readonly commands: { readonly actions: DrawActions };
}

export function pointsOf({ mode }: EditorState): Feature<Point>[] {
  return (mode.selectedPoints ?? []).map((position) => ({
    type: 'Feature',
    properties: {},
    geometry: { type: 'Point', coordinates: [...position] },
  }));
}

/**
 * Tells the page what happened, once an action is over. The mode, the selection and the possible
 * actions are compared with what was last told, so no event is stale when a handler changes them.
 */
export class Reporter {
  readonly events = new Subject<DrawEvent>();

  readonly #editor: Editor;
  readonly #queue: DrawEvent[] = [];
  #mode = 'simple_select';
  #selection: unknown = [[], []];
  #actions: DrawActions | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  queue(event: DrawEvent): void {
    this.#queue.push(event);
  }

  /** Counts the present mode, and perhaps the selection, as told: a script has just asked for them. */
  assume({ selection }: { selection: boolean }): void {
    this.#mode = this.#editor.modeName;
    if (selection) this.#selection = this.#selectionKey();
  }

  flush(): void {
    for (let event = this.#next(); event; event = this.#next()) this.events.next(event);
  }

  #selectionKey(): unknown {
    const { selection, mode } = this.#editor;
    const handles = mode.selectedPoints?.length ? (mode.handles?.() ?? []) : [];
    const vertices = handles.filter(({ state }) => state === 'selected').map(({ id }) => id);
    return [selection.ids.map(String).sort(), vertices];
  }

  #next(): DrawEvent | undefined {
    const editor = this.#editor;
    const queued = this.#queue.shift();

    // In the middle of a drag, the state is not yet what it will be.
    if (queued || editor.gestures.isDragging) return queued;

    if (this.#mode !== editor.modeName) {
      this.#mode = editor.modeName;
      return { name: 'geo-draw-modechange', detail: { mode: this.#mode } };
    }

    const selection = this.#selectionKey();
    if (!sameData(selection, this.#selection)) {
      this.#selection = selection;
      const detail = { features: copyData(editor.selection.features), points: pointsOf(editor) };
      return { name: 'geo-draw-selectionchange', detail };
    }

    const { actions } = editor.commands;
    const isNews = this.#actions
      ? !sameData(actions, this.#actions)
      : Object.values(actions).includes(true);
    this.#actions = actions;
    return isNews
      ? { name: 'geo-draw-actionable', detail: { actions: { ...actions } } }
      : undefined;
  }
}
