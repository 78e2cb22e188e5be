import type { InteractionEvent, PluginContext } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import type { Touch } from '../editor/gestures.js';
import { CURSORS, type DrawDrag, type DrawPointer } from '../modes/mode.js';
import { gap } from '../screen/trace.js';

/** Milliseconds within which a second tap belongs to the first. */
const ECHO = 350;

function touchOf({ pixel, position, pointerType, originalEvent }: InteractionEvent): Touch {
  const { shiftKey, altKey } = originalEvent;
  return { pixel, position, pointerType, shiftKey, altKey };
}

/** Brings the map's pointer stream to an editor. `allows` says which pointers may edit now. */
export function listenToPointer(
  { addInteraction, map }: PluginContext,
  editor: Editor,
  allows: (pointerType: string) => boolean,
): void {
  const { gestures } = editor;
  const isAllowed = ({ pointerType }: InteractionEvent): boolean => allows(pointerType);
  const takeKeyboard = (): void => map.focus({ preventScroll: true });

  // One move of the mouse is offered to an interaction for each cursor.
  const located = new WeakMap<Event, DrawPointer>();
  const pointerOf = (event: InteractionEvent): DrawPointer => {
    const pointer = located.get(event.originalEvent) ?? gestures.locate(touchOf(event));
    located.set(event.originalEvent, pointer);
    return pointer;
  };

  addInteraction({
    type: 'hover',
    passive: true,
    filter: isAllowed,
    handler: (event) => gestures.hover(event.phase === 'leave' ? undefined : pointerOf(event)),
  });
  for (const cursor of CURSORS) {
    addInteraction({
      type: 'hover',
      cursor,
      passive: true,
      filter: (event) => isAllowed(event) && gestures.cursorAt(pointerOf(event)) === cursor,
      handler() {},
    });
  }

  /** The last two taps, and whether each was for the drawing. */
  let taps: { event: InteractionEvent; isOurs: boolean; wasDrawing: boolean }[] = [];
  const tap = (event: InteractionEvent): void => {
    const pointer = pointerOf(event);
    const wasDrawing = Boolean(editor.mode.isDrawing);
    const last = taps.at(-1);
    const isOurs = wasDrawing || (pointer.handle ?? pointer.featureId) !== undefined;
    taps = [...taps.slice(-1), { event, isOurs, wasDrawing }];

    // The first half of a double click may have finished a shape. The second must not then open it.
    const isEcho =
      last?.wasDrawing &&
      !wasDrawing &&
      event.originalEvent.timeStamp - last.event.originalEvent.timeStamp < ECHO &&
      gap(event.pixel, last.event.pixel) <= (event.pointerType === 'mouse' ? 5 : 24);
    if (isEcho) return;

    if (isOurs) takeKeyboard();
    gestures.tap(pointer);
  };

  // While drawing, a tap is for the drawing alone. Otherwise it is for everything else as well.
  for (const isDrawing of [true, false]) {
    addInteraction({
      type: 'tap',
      capture: isDrawing,
      passive: !isDrawing,
      filter: (event) => isAllowed(event) && Boolean(editor.mode.isDrawing) === isDrawing,
      handler: tap,
    });
  }
  addInteraction({
    type: 'double-tap',
    filter: (event) => isAllowed(event) && taps.some(({ isOurs }) => isOurs),
    handler: (event) => gestures.doubleTap(gestures.locate(touchOf(event))),
  });

  let grabbed: { drag: DrawDrag | undefined; mode: unknown } | undefined;
  addInteraction({
    type: 'drag',
    filter(event) {
      const { mode } = editor;
      grabbed = { mode, drag: isAllowed(event) ? mode.grab?.(pointerOf(event)) : undefined };
      return grabbed.drag !== undefined;
    },
    handler(event) {
      if (event.phase === 'move') gestures.move(touchOf(event));
      else if (event.phase === 'end') gestures.end(touchOf(event));
      else if (event.phase === 'cancel') editor.act('user', () => gestures.abandon());
      else if (grabbed?.drag && grabbed.mode === editor.mode) {
        takeKeyboard();
        gestures.start(grabbed.drag);
      }
    },
  });
}
