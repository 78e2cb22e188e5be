import { sameData, type Pixel, type Position, type StoredFeature } from '../../../src/index.js';
import type { CURSORS, DrawDrag, DrawPointer } from '../modes/mode.js';
import { around, candidates, featuresAt, nearest } from '../screen/picking.js';
import { pixelsOf } from '../screen/trace.js';
import type { EditorState } from './state.js';

/** A pointer before anything has been looked up under it. */
export type Touch = Omit<DrawPointer, 'handle' | 'featureId'>;

/** Pixels from the middle of a handle within which it is hit, besides the tolerance. */
const HANDLE_RADIUS = 6;

/** Pixels. The crosshair's steps are small, and each must be able to leave the last vertex. */
const KEYBOARD_REACH = 3;

/** Hands the pointer's gestures to the mode. */
export class Gestures {
  /** The pointer, while a tap or the end of a drag is being handled and told of. */
  pointer: DrawPointer | undefined;

  readonly #editor: EditorState;
  #drag: DrawDrag | undefined;

  constructor(editor: EditorState) {
    this.#editor = editor;
  }

  get isDragging(): boolean {
    return this.#drag !== undefined;
  }

  /** The features at a pixel, in the order in which a tap would choose them. */
  featuresAt(pixel: Pixel, tolerance = this.#editor.settings.clickTolerance): StoredFeature[] {
    const { screen, drawing, styles } = this.#editor;
    const transform = screen?.lens();
    if (!transform) return [];

    const near = candidates(drawing.index, transform, around(pixel, tolerance + styles.reach));
    return featuresAt(near, transform, pixel, tolerance, (feature) => styles.ofFeature(feature));
  }

  /** The nearest of some handles or vertices, if the pointer is on one. */
  nearestTo<Item extends { position: Position }>(touch: Touch, items: Item[]): Item | undefined {
    const transform = this.#editor.screen?.lens();
    const reach =
      touch.pointerType === 'keyboard' ? KEYBOARD_REACH : this.#toleranceOf(touch) + HANDLE_RADIUS;
    return (
      transform &&
      nearest(items, ({ position }) => pixelsOf(transform, position), touch.pixel, reach)
    );
  }

  /** A pointer with the handle and the feature that are under it. */
  locate(touch: Touch): DrawPointer {
    const { screen, mode, selection } = this.#editor;
    if (!screen) return touch;

    const handle = this.nearestTo(touch, mode.handles?.() ?? []);

    // Selected features are drawn on top, so one of them wins over another of its kind.
    const found = this.featuresAt(touch.pixel, this.#toleranceOf(touch));
    const isRival = ({ geometry }: StoredFeature): boolean =>
      geometry.type === found[0].geometry.type;
    const feature = found.find((other) => selection.has(other.id) && isRival(other)) ?? found[0];
    return { ...touch, handle, featureId: feature?.id };
  }

  cursorAt(pointer: DrawPointer): (typeof CURSORS)[number] | undefined {
    const { mode } = this.#editor;
    return mode.cursor?.(pointer) ?? (mode.isDrawing ? 'crosshair' : undefined);
  }

  /** With no pointer, it has left the map. */
  hover(pointer: DrawPointer | undefined): void {
    const editor = this.#editor;
    const { stage, mode } = editor;
    const hovered = [mode.isDrawing ? undefined : pointer?.featureId, pointer?.handle?.id] as const;
    const isSame = sameData(hovered, [stage.hoveredId, stage.hoveredHandle]);
    if (isSame && !mode.hover && !mode.isDrawing) return;

    editor.act('user', () => {
      [stage.hoveredId, stage.hoveredHandle] = hovered;
      stage.snapped = undefined;
      if (!pointer) return stage.crosshair ? undefined : mode.leave?.();

      stage.crosshair = pointer.pointerType === 'keyboard' ? pointer.pixel : undefined;
      mode.hover?.(pointer);
    });
  }

  tap(pointer: DrawPointer): void {
    this.#at(pointer, () => this.attempt(() => this.#editor.mode.tap?.(pointer)));
  }

  doubleTap(pointer: DrawPointer): void {
    this.#at(pointer, () => this.#editor.act('user', () => this.#editor.mode.doubleTap?.(pointer)));
  }

  start(drag: DrawDrag): void {
    this.attempt(() => (this.#drag = drag));
  }

  move(pointer: DrawPointer): void {
    if (this.#drag) this.#editor.act('user', () => this.#drag?.move(pointer));
  }

  end(pointer: DrawPointer): void {
    const finish = (): void => {
      this.#release()?.end(pointer);
      this.#editor.stage.snapped = undefined;
    };
    this.#at(pointer, () => this.#editor.act('user', finish));
  }

  /** Ends the drag, if there is one, with no effect. */
  abandon(): void {
    this.#release()?.cancel?.();
  }

  /** Something new that the user tries. The reason for the last failure goes. */
  attempt<Result>(action: () => Result): Result {
    return this.#editor.act('user', () => {
      this.#editor.stage.refusal = undefined;
      return action();
    });
  }

  #toleranceOf({ pointerType }: Touch): number {
    const { touchTolerance, clickTolerance } = this.#editor.settings;
    return pointerType === 'touch' ? touchTolerance : clickTolerance;
  }

  #at(pointer: DrawPointer, action: () => void): void {
    this.pointer = pointer;
    try {
      action();
    } finally {
      this.pointer = undefined;
    }
  }

  #release(): DrawDrag | undefined {
    const drag = this.#drag;
    this.#drag = undefined;
    if (drag) this.#editor.stage.strike();
    return drag;
  }
}
