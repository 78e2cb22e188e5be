import type { Feature, Point } from 'geojson';
import { Subject } from 'rxjs';
import { copyData, sameData } from '../../../src/index.js';
import type { DrawActions, DrawEvent, UserAction } from './events.js';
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

/** The ids of the selected handles. */
export function coordPathsOf({ mode }: EditorState): string[] {
  const handles = mode.selectedPoints?.length ? (mode.handles?.() ?? []) : [];
  return handles.filter(({ state }) => state === 'selected').map(({ id }) => id);
}

const EDITS = ['geo-draw-create', 'geo-draw-update', 'geo-draw-delete'];

/**
 * Tells the page what happened, once an action is over. The mode, the selection and the possible
 * actions are compared with what was last told, so no event is stale when a handler changes them.
 */
export class Reporter {
  readonly events = new Subject<DrawEvent>();

  readonly #editor: Editor;
  /** An edit of the user's has the vertices that were selected before it. */
  readonly #queue: { event: DrawEvent; earlierPaths?: string[] }[] = [];
  #mode = 'simple_select';
  #selection: unknown = [[], []];
  #actions: DrawActions | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  queue(event: DrawEvent, earlierPaths: string[] = []): void {
    const isUsersEdit = this.#editor.cause === 'user' && EDITS.includes(event.name);
    this.#queue.push(isUsersEdit ? { event, earlierPaths } : { event });
  }

  /** Counts the present mode, and perhaps the selection, as told: a script has just asked for them. */
  assume({ selection }: { selection: boolean }): void {
    this.#mode = this.#editor.modeName;
    if (selection) this.#selection = this.#selectionKey();
  }

  flush(isByUser: boolean): void {
    for (let event; (event = this.#next(isByUser));) this.events.next(event);
  }

  #selectionKey(): unknown {
    return [this.#editor.selection.ids.map(String).sort(), coordPathsOf(this.#editor)];
  }

  #userAction(coordPaths: string[]): UserAction {
    const { pixel, position } = this.#editor.gestures.pointer ?? {};
    return { ...(pixel && copyData({ pixel, position })), coordPaths };
  }

  #nextQueued(): DrawEvent | undefined {
    const { event, earlierPaths } = this.#queue.shift() ?? {};
    if (!event || !earlierPaths) return event;

    // A new vertex is selected only after the edit, and a deleted one only before it.
    const isOfVertices = event.name === 'geo-draw-update' && event.detail.action !== 'move';
    const paths = isOfVertices ? [coordPathsOf(this.#editor), earlierPaths] : [];
    Object.assign(event.detail, this.#userAction(paths.find((list) => list[0]) ?? []));
    return event;
  }

  #next(isByUser: boolean): DrawEvent | undefined {
    const editor = this.#editor;
    const queued = this.#nextQueued();

    // In the middle of a drag, the state is not yet what it will be.
    if (queued || editor.gestures.isDragging) return queued;

    if (this.#mode !== editor.modeName) {
      this.#mode = editor.modeName;
      return { name: 'geo-draw-modechange', detail: { mode: this.#mode } };
    }

    const selection = this.#selectionKey();
    if (!sameData(selection, this.#selection)) {
      this.#selection = selection;
      const detail = {
        features: copyData(editor.selection.features),
        points: pointsOf(editor),
        ...(isByUser && this.#userAction(coordPathsOf(editor))),
      };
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
