import type { StoredFeature } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import type { DrawEvent } from '../editor/events.js';
import { figureOf } from '../model/figures.js';
import { measurementText } from './status.js';

const KINDS: Record<string, string | undefined> = {
  Point: 'Point',
  LineString: 'Line',
  Polygon: 'Polygon',
  rectangle: 'Rectangle',
  circle: 'Circle',
};

const HELP: Record<string, string | undefined> = {
  simple_select:
    'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.',
  direct_select:
    'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.',
  drawing: 'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.',
};

/** Says what happens, for a screen reader, in a live region. */
export class Announcer {
  readonly element = document.createElement('div');
  readonly #editor: Editor;
  #texts: string[] = [];

  constructor(editor: Editor) {
    this.#editor = editor;
    this.element.role = 'status';
    editor.announcements.subscribe((text) => this.#add(text));
    editor.reporter.events.subscribe(
      (event) => editor.isEditable && this.#add(this.#textOf(event)),
    );
  }

  /** Says which keys work in the present mode. */
  help(): void {
    this.#add(this.#help);
  }

  get #help(): string {
    const { mode, modeName, wording } = this.#editor;
    const texts = [mode.hint, HELP[mode.isDrawing ? 'drawing' : modeName]];
    return texts
      .map((text) => (text ? wording.say(text) : ''))
      .join(' ')
      .trim();
  }

  #textOf({ name, detail }: DrawEvent): string {
    const { say } = this.#editor.wording;

    switch (name) {
      case 'geo-draw-create':
        return say('Added: {shape}.', { shape: this.#describe(detail.features) });
      case 'geo-draw-update':
        return say(detail.action === 'move' ? 'Moved: {shape}.' : 'Changed: {shape}.', {
          shape: this.#describe(detail.features),
        });
      case 'geo-draw-delete':
        return say('Deleted: {shape}.', { shape: this.#describe(detail.features) });
      case 'geo-draw-combine':
        return say('Combined.');
      case 'geo-draw-uncombine':
        return say('Split up.');
      case 'geo-draw-modechange':
        return this.#help;
      case 'geo-draw-selectionchange':
        if (detail.points.length > 0 || detail.features.length === 0) return '';
        return say('Selected: {shape}.', { shape: this.#describe(detail.features) });
      default:
        return '';
    }
  }

  #describe(features: StoredFeature[]): string {
    const { wording } = this.#editor;
    const [feature] = features;
    if (features.length > 1) return wording.say('{count} shapes', { count: features.length });

    const kind = KINDS[figureOf(feature)?.shape ?? feature.geometry?.type] ?? 'Group of shapes';
    const name: unknown = feature.properties?.name;
    return [wording.say(kind), typeof name === 'string' && name, measurementText(feature, wording)]
      .filter(Boolean)
      .join(', ');
  }

  /** All the texts of one action are said together. A new node makes a repeated text count again. */
  #add(text: string): void {
    if (!text || this.#texts.push(text) > 1) return;

    queueMicrotask(() => {
      const line = document.createElement('div');
      line.textContent = [...new Set(this.#texts.splice(0))].join(' ');
      this.element.replaceChildren(line);
    });
  }
}
