import type { Feature } from 'geojson';
import { sameData, type FeatureId, type Position } from '../../../src/index.js';
import type { DrawDrag, DrawHandle, DrawMode, DrawPointer, DrawTools } from './mode.js';

/** What a sketch is of. */
export interface Subject {
  isRing: boolean;
  /** The vertex that it starts with, which cannot be undone. */
  origin?: Position;
  /** The feature that it edits. The sketch ends if that goes. */
  featureId?: FeatureId;
  /** Whether a sketch may start under the pointer. */
  begins?(pointer: DrawPointer): boolean;
  /** The feature that two or more vertices make. */
  featureOf(vertices: Position[]): Feature;
  commit(vertices: Position[]): void;
}

/** Draws a line or a ring vertex by vertex. */
export class Sketch implements DrawMode {
  readonly isDrawing = true;

  protected readonly tools: DrawTools;
  protected readonly subject: Subject;
  protected vertices: Position[];
  #undone: Position[] = [];
  /** Where the next vertex would go. */
  protected ahead: Position | undefined;

  constructor(tools: DrawTools, subject: Subject) {
    this.tools = tools;
    this.subject = subject;
    this.vertices = subject.origin ? [subject.origin] : [];
  }

  get hint(): string {
    if (this.vertices.length === 0) return 'Choose the first point.';
    if (!this.isComplete) return 'Choose the next point.';
    return this.subject.isRing
      ? 'Add points, or choose the first one to finish.'
      : 'Add points, or choose the last one to finish.';
  }

  get can(): DrawMode['can'] {
    return {
      finish: this.isComplete,
      undo: this.vertices.length > (this.subject.origin ? 1 : 0),
      redo: this.#undone.length > 0,
    };
  }

  protected get isComplete(): boolean {
    return this.vertices.length >= (this.subject.isRing ? 3 : 2);
  }

  start(): void {
    const { featureId } = this.subject;
    this.tools.select(featureId === undefined ? [] : [featureId]);
  }

  dataChanged(): void {
    const { featureId } = this.subject;
    if (featureId !== undefined && !this.tools.get(featureId))
      this.tools.changeMode('simple_select');
    else this.show();
  }

  handles(): DrawHandle[] {
    const closing = this.isComplete ? (this.subject.isRing ? 0 : this.vertices.length - 1) : -1;
    return this.vertices.map((position, i) => ({
      id: String(i),
      coordPath: this.subject.isRing ? `0.${i}` : String(i),
      kind: 'vertex',
      position,
      state: i === closing ? 'closing' : 'uncommitted',
    }));
  }

  cursor(pointer: DrawPointer): 'pointer' | undefined {
    return this.isComplete && this.#isOnEnd(pointer) ? 'pointer' : undefined;
  }

  hover(pointer: DrawPointer): void {
    this.ahead = this.#isOnEnd(pointer) ? undefined : this.tools.snap(pointer);
    this.show();
  }

  leave(): void {
    this.ahead = undefined;
    this.show();
  }

  tap(pointer: DrawPointer): void {
    if (this.vertices.length === 0 && this.subject.begins?.(pointer) === false) return;

    const position = this.tools.snap(pointer);
    this.ahead = undefined;
    if (this.#isOnEnd(pointer) || sameData(position, this.vertices.at(-1))) {
      if (this.isComplete) this.finish();
      return;
    }

    this.vertices.push(position);
    this.#undone = [];
    this.show();
    this.tools.announce('Point {number}, at latitude {lat}, longitude {lon}.', {
      number: this.vertices.length,
      lat: +position[1].toFixed(5),
      lon: +position[0].toFixed(5),
    });
  }

  /** A finger cannot hover, so it pulls the next edge out of the last vertex to see it. */
  grab({ handle, pointerType }: DrawPointer): DrawDrag | undefined {
    if (pointerType !== 'touch' || handle?.id !== String(this.vertices.length - 1))
      return undefined;

    return {
      move: (pointer) => this.hover(pointer),
      end: (pointer) => this.tap(pointer),
      cancel: () => this.leave(),
    };
  }

  finish(): void {
    this.leave();
    if (this.isComplete) this.subject.commit(this.vertices);
    else this.tools.changeMode('simple_select');
  }

  trash(): void {
    this.tools.changeMode('simple_select');
  }

  undo(): void {
    this.#undone.push(...this.vertices.splice(-1));
    this.show();
  }

  redo(): void {
    this.vertices.push(...this.#undone.splice(-1));
    this.show();
  }

  protected show(): void {
    const isAhead = this.ahead && !sameData(this.ahead, this.vertices.at(-1));
    const vertices = this.ahead && isAhead ? [...this.vertices, this.ahead] : [...this.vertices];
    this.tools.preview(vertices.length > 1 ? [this.subject.featureOf(vertices)] : []);
  }

  #isOnEnd({ handle }: DrawPointer): boolean {
    return (
      handle?.id === String(this.vertices.length - 1) || (this.subject.isRing && handle?.id === '0')
    );
  }
}
