import {
  GeoError,
  quote,
  sameData,
  type Pixel,
  type Position,
  type StoredFeature,
} from '../../../src/index.js';
import type { Vertex } from '../model/shapes.js';
import type {
  DrawDrag,
  DrawHandle,
  DrawMode,
  DrawPointer,
  DrawTools,
  ModeOptions,
} from './mode.js';
import { carried, dragSelection, nudgeOf, nudgeSelection, stepped } from './moving.js';

/** Pixels. A shorter edge has no room for a midpoint between its vertices. */
const SHORTEST_EDGE = 28;

/** A midpoint's id is this and the path of the vertex before it. */
const MIDPOINT = 'after ';

const following = (path: string): string => path.replace(/\d+$/, (index) => String(+index + 1));

/** The feature that a mode's options name. */
export function namedFeature(tools: DrawTools, { featureId }: ModeOptions): StoredFeature {
  const feature = featureId === undefined ? undefined : tools.get(featureId);
  if (feature) return feature;

  const message = `No feature has the id ${quote(featureId)}. Give the id of one as featureId.`;
  throw new GeoError('unknown-id', message);
}

/** Edits the vertices of one feature. */
export class DirectSelect implements DrawMode {
  readonly #tools: DrawTools;
  #feature: StoredFeature;
  /** The feature as a drag has it at the moment. */
  #draft: StoredFeature | undefined;
  #paths: string[];

  constructor(tools: DrawTools, options: ModeOptions) {
    this.#tools = tools;
    this.#feature = namedFeature(tools, options);
    this.#paths = options.coordPath === undefined ? [] : [String(options.coordPath)];

    if ((this.#feature.geometry?.type ?? 'Point') === 'Point') {
      const message = `Feature ${quote(options.featureId)} has no vertices to edit. Use simple_select.`;
      throw new GeoError('invalid-argument', message);
    }
  }

  get can(): DrawMode['can'] {
    return { trash: this.#selected.length > 0 };
  }

  get selectedPoints(): Position[] {
    return this.#selected.map(({ position }) => position);
  }

  get #vertices(): Vertex[] {
    return this.#tools.shapes.verticesOf(this.#feature);
  }

  get #selected(): Vertex[] {
    return this.#paths.length > 0
      ? this.#vertices.filter(({ path }) => this.#paths.includes(path))
      : [];
  }

  start(): void {
    this.#tools.select([this.#feature.id]);
  }

  dataChanged(): void {
    const feature = this.#tools.get(this.#feature.id);
    if (!feature || (feature.geometry?.type ?? 'Point') === 'Point') {
      return this.#tools.changeMode('simple_select');
    }

    // After vertices came or went, the same paths lead to others.
    const count = this.#vertices.length;
    this.#feature = feature;
    if (this.#vertices.length !== count) this.#paths = [];
  }

  handles(): DrawHandle[] {
    const vertices = this.#tools.shapes.verticesOf(this.#draft ?? this.#feature);
    const handles = vertices.map(({ path: id, position }): DrawHandle => {
      return {
        id,
        position,
        coordPath: id,
        kind: 'vertex',
        state: this.#paths.includes(id) ? 'selected' : 'inactive',
      };
    });

    for (const { path, position, next } of this.#draft ? [] : vertices) {
      if (!next || this.#isShort(position, next)) continue;
      const middle = this.#tools.midpoint(position, next);
      handles.push({
        id: MIDPOINT + path,
        position: middle,
        kind: 'midpoint',
        coordPath: following(path),
      });
    }
    return handles;
  }

  cursor({ handle, featureId }: DrawPointer): 'move' | 'pointer' | undefined {
    if (handle) return 'pointer';
    if (featureId === undefined) return undefined;
    return featureId === this.#feature.id ? 'move' : 'pointer';
  }

  tap({ handle, featureId, shiftKey }: DrawPointer): void {
    if (handle?.kind === 'midpoint') {
      this.#insert(handle.id.slice(MIDPOINT.length), handle.position);
    } else if (handle) {
      const others = shiftKey ? this.#paths.filter((path) => path !== handle.id) : [];
      this.#paths = shiftKey && this.#paths.includes(handle.id) ? others : [...others, handle.id];
    } else if (featureId === this.#feature.id) {
      this.#paths = [];
    } else {
      this.#tools.changeMode('simple_select', {
        featureIds: featureId === undefined ? [] : [featureId],
      });
    }
  }

  grab(pointer: DrawPointer): DrawDrag | undefined {
    if (pointer.handle) return this.#dragHandle(pointer.handle, pointer);
    if (pointer.featureId !== this.#feature.id) return undefined;

    const { shapes } = this.#tools;
    return this.#drag(
      ({ position }) =>
        shapes.moveFeatures([this.#feature], shapes.shiftBetween(pointer.position, position))[0],
      dragSelection(this.#tools, pointer).end,
    );
  }

  nudge(by: Pixel): boolean {
    const [tools, selected] = [this.#tools, this.#selected];
    if (selected.length === 0) return nudgeSelection(tools, by);

    const shift = nudgeOf(tools, selected[0].position, by);
    const places = selected.map(
      ({ path, position }) => [path, tools.shapes.shifted(position, shift)] as const,
    );
    tools.update([tools.shapes.moveVertices(this.#feature, new Map(places))], 'change_coordinates');
    return true;
  }

  key(key: string, shiftKey: boolean): boolean {
    const vertices = this.#vertices;
    const current = vertices.findIndex(({ path }) => path === this.#paths.at(-1));

    if (key === 'i' || key === 'Insert') {
      const { path, position, next } = vertices[current] ?? {};
      if (next) this.#insert(path, this.#tools.midpoint(position, next));
      else this.#tools.refuse('Select a vertex that has an edge after it.');
      return true;
    }

    const index = stepped(key, current, vertices.length);
    if (index === undefined) return false;

    const { path, position } = vertices[index];
    this.#paths = [...(shiftKey ? this.#paths.filter((other) => other !== path) : []), path];
    this.#tools.reveal(position);
    this.#tools.announce('Vertex {number} of {count}, at latitude {lat}, longitude {lon}.', {
      number: index + 1,
      count: vertices.length,
      lat: +position[1].toFixed(5),
      lon: +position[0].toFixed(5),
    });
    return true;
  }

  finish(): void {
    this.#tools.changeMode('simple_select', { featureIds: [this.#feature.id] });
  }

  cancel(): void {
    this.finish();
  }

  trash(): void {
    if (this.#selected.length === 0) return;

    const rest = this.#tools.shapes.deleteVertices(this.#feature, this.#paths);
    if (!rest) {
      this.#tools.delete([this.#feature.id]);
    } else if (sameData(rest.geometry, this.#feature.geometry)) {
      this.#tools.refuse('A rectangle or a circle keeps all its vertices.');
    } else {
      this.#tools.update([rest], 'change_coordinates');
    }
  }

  #isShort(from: Position, to: Position): boolean {
    const [a, b] = [this.#tools.project(from), this.#tools.project(to)];
    return a !== null && b !== null && Math.hypot(a[0] - b[0], a[1] - b[1]) < SHORTEST_EDGE;
  }

  #insert(after: string, position: Position): void {
    const feature = this.#tools.shapes.insertVertex(this.#feature, after, position);
    if (this.#tools.update([feature], 'change_coordinates')) this.#paths = [following(after)];
  }

  #drag(edited: (pointer: DrawPointer) => StoredFeature, end: DrawDrag['end']): DrawDrag {
    return {
      move: (pointer) => this.#tools.preview([(this.#draft = edited(pointer))]),
      end: (pointer) => {
        end(pointer);
        this.#draft = undefined;
      },
      cancel: () => (this.#draft = undefined),
    };
  }

  /** Drags a vertex with all that are selected, or a new vertex from a midpoint. */
  #dragHandle(handle: DrawHandle, start: DrawPointer): DrawDrag {
    const tools = this.#tools;
    const { shapes } = tools;
    const after = handle.kind === 'midpoint' ? handle.id.slice(MIDPOINT.length) : undefined;
    const held = after === undefined ? handle.id : following(after);
    const joins = after === undefined && (start.shiftKey || this.#paths.includes(held));
    const paths = [...new Set([...(joins ? this.#paths : []), held])];

    const edited = (pointer: DrawPointer): StoredFeature => {
      const to = tools.snap(carried(tools, handle.position, start, pointer), this.#feature.id);
      this.#paths = paths;
      if (after !== undefined) return shapes.insertVertex(this.#feature, after, to);

      const shift = shapes.shiftBetween(handle.position, to);
      const places = this.#selected.map(
        ({ path, position }) =>
          [path, path === held ? to : shapes.shifted(position, shift)] as const,
      );
      return shapes.moveVertices(this.#feature, new Map(places));
    };
    const drag = this.#drag(edited, (pointer) => {
      const isDone = tools.update([edited(pointer)], 'change_coordinates');
      this.#paths = isDone || after === undefined ? paths : [];
    });

    return {
      ...drag,
      cancel: () => {
        drag.cancel?.();
        if (after !== undefined) this.#paths = [];
      },
    };
  }
}
