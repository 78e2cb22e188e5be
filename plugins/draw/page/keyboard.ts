import type { Pixel, PluginContext } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import type { DrawPointer } from '../modes/mode.js';

const ARROWS = new Map<string, Pixel>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

/** Pixels for a press of an arrow key: alone, with Shift, and with Alt. */
const STEPS = { plain: 10, long: 50, fine: 1 };

/** Pixels from the map's edge at which the crosshair stops and the map moves instead. */
const MARGIN = 24;

/** A letter in lower case. On a keyboard with no Latin letters, it is the one in that place. */
function keyOf({ key, code }: KeyboardEvent): string {
  if (key.length > 1) return key;
  return key > '\u024f' && code.startsWith('Key') ? code[3].toLowerCase() : key.toLowerCase();
}

/** Drawing and editing by keyboard. In a drawing mode, the arrow keys move a crosshair. */
export class Keyboard {
  readonly #context: PluginContext;
  readonly #editor: Editor;

  constructor(context: PluginContext, editor: Editor) {
    this.#context = context;
    this.#editor = editor;
  }

  /** Acts on a key, and says whether it did. On a button, Enter, Space and the arrows are the button's. */
  press(event: KeyboardEvent, isOnButton: boolean): boolean {
    const { commands, gestures, mode, selection } = this.#editor;
    const key = keyOf(event);
    const run = (command: 'undo' | 'redo' | 'trash' | 'cancel' | 'finish'): true => {
      gestures.attempt(() => commands[command]());
      return true;
    };

    if (event.ctrlKey || event.metaKey) {
      if (event.altKey || (key !== 'z' && key !== 'y')) return false;
      return run(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    }

    // With nothing to end, Escape is left to a dialog or a popup around the map.
    const isBusy = this.#editor.modeName !== 'simple_select' || selection.ids.length > 0;
    if (key === 'Escape') return (isBusy || gestures.isDragging) && run('cancel');
    if (key === 'Delete' || key === 'Backspace') return commands.actions.trash && run('trash');
    if (isOnButton || gestures.isDragging || key === 'Tab') return false;
    if (key === 'Enter') return isBusy && run('finish');

    const arrow = ARROWS.get(key);
    if (arrow) {
      const step = STEPS[event.altKey ? 'fine' : event.shiftKey ? 'long' : 'plain'];
      const by: Pixel = [arrow[0] * step, arrow[1] * step];
      if (gestures.attempt(() => mode.nudge?.(by))) return true;
      if (mode.isDrawing) this.aim(by, event.altKey);
      return Boolean(mode.isDrawing);
    }

    if (key === ' ' && mode.isDrawing) {
      this.aim([0, 0], event.altKey);
      const pointer = this.#pointer(this.#editor.stage.crosshair, event.altKey);
      if (pointer && !event.repeat) gestures.tap(pointer);
      return true;
    }
    const isModifier = /^(Shift|Control|Alt|Meta)$/.test(key);
    return (
      !isModifier &&
      !event.altKey &&
      Boolean(gestures.attempt(() => mode.key?.(key, event.shiftKey)))
    );
  }

  /** Shows the crosshair, and moves it. It starts in the middle of the map. */
  aim([dx, dy]: Pixel = [0, 0], altKey = false): void {
    const { camera } = this.#context;
    const { size, focus, unproject } = camera.getLens();
    const [x, y] = this.#editor.stage.crosshair ?? focus;
    const inside = (value: number, axis: number): number =>
      Math.max(MARGIN, Math.min(size[axis] - MARGIN, value));

    const pixel: Pixel = [inside(x + dx, 0), inside(y + dy, 1)];
    const beyond = [x + dx - pixel[0], y + dy - pixel[1]];
    const center = beyond.some(Boolean) && unproject([focus[0] + beyond[0], focus[1] + beyond[1]]);
    if (center) void camera.moveTo({ center });

    const pointer = this.#pointer(pixel, altKey);
    if (pointer) this.#editor.gestures.hover(pointer);
  }

  #pointer(pixel: Pixel | undefined, altKey: boolean): DrawPointer | undefined {
    const position = pixel && this.#context.camera.unproject(pixel);
    if (!pixel || !position) return undefined;

    const touch = { pixel, position, pointerType: 'keyboard', shiftKey: false, altKey };
    return this.#editor.gestures.locate(touch);
  }
}
