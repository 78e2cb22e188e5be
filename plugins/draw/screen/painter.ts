import type { Feature } from 'geojson';
import type { CanvasLayer, Frame, StoredFeature } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import { Backdrop } from './backdrop.js';
import { paintBox, paintCrosshair, paintFeature, paintHandle } from './brush.js';
import type { DrawState, FeatureLook } from './styles.js';
import { pixelsOf, trace } from './trace.js';

/** What a style function gets for a handle that belongs to no feature yet. */
const NO_FEATURE: Feature = {
  type: 'Feature',
  properties: {},
  geometry: { type: 'GeometryCollection', geometries: [] },
};

/** Paints an editor on two layers: the backdrop, and over it whatever the user is working on. */
export class Painter {
  readonly backdrop: Backdrop;
  readonly #editor: Editor;

  constructor(editor: Editor, redraw: () => void) {
    this.#editor = editor;
    this.backdrop = new Backdrop(editor.drawing.index, editor.styles, redraw);
  }

  /** The lower layer. Most frames of an edit leave it alone. */
  get lowerLayer(): CanvasLayer {
    const { backdrop } = this;
    return {
      interactive: false,
      isUnchanged: () => {
        this.#tellBackdrop();
        return backdrop.isUnchanged;
      },
      draw: (canvas, frame) => {
        this.#tellBackdrop();
        backdrop.paint(canvas, frame);
      },
    };
  }

  /** Paints the upper layer. */
  paint(canvas: CanvasRenderingContext2D, frame: Frame): void {
    const { styles, stage, selection, settings } = this.#editor;
    const { palette } = styles;
    const paint = ({ geometry }: Pick<Feature, 'geometry'>, look: FeatureLook): void =>
      paintFeature(canvas, trace(frame, geometry), look, styles);
    canvas.lineJoin = canvas.lineCap = 'round';

    if (settings.within) {
      const look = { color: palette.ink, fill: palette.ink, fillOpacity: 0.03, width: 1.5 };
      paint({ geometry: settings.within }, { ...look, radius: 0, dash: [2, 5] });
    }

    const drafted = new Set(stage.drafts.map(({ id }) => String(id)));
    const stateOf = ({ id }: Feature): DrawState =>
      id !== undefined && selection.has(id) ? 'selected' : 'uncommitted';
    for (const [key, feature] of this.#lifted()) {
      if (!drafted.has(key)) paint(feature, styles.ofFeature(feature, 'selected'));
    }

    const refused = this.#editor.draftProblem && { color: palette.refused, fill: palette.refused };
    for (const draft of stage.drafts) {
      paint(draft, { ...styles.ofFeature(draft, stateOf(draft)), ...refused });
    }

    this.#paintHandles(canvas, frame, stage.drafts[0] ?? selection.features[0] ?? NO_FEATURE);
    this.#paintAids(canvas, frame);
  }

  #tellBackdrop(): void {
    const { stage, drawing } = this.#editor;
    this.backdrop.lift(this.#lifted());
    this.backdrop.hover(
      stage.hoveredId === undefined ? undefined : drawing.index.get(stage.hoveredId),
    );
  }

  /** The stored features that are selected or being edited, by id as text. */
  #lifted(): Map<string, StoredFeature> {
    const { stage, selection, drawing } = this.#editor;
    const lifted = new Map<string, StoredFeature>();

    for (const id of [...selection.ids, ...stage.drafts.map((draft) => draft.id)]) {
      const feature = id === undefined ? undefined : drawing.index.get(id);
      if (feature) lifted.set(String(id), feature);
    }
    return lifted;
  }

  #paintHandles(canvas: CanvasRenderingContext2D, frame: Frame, owner: Feature): void {
    const { styles, stage, mode, isEditable } = this.#editor;
    const lookOf = styles.ofHandles(owner);
    const handles = isEditable ? (mode.handles?.() ?? []) : [];

    // The first handle wins the pointer, so it lies on top.
    for (const { kind, id, position, coordPath, state: own = 'inactive' } of handles.toReversed()) {
      const state = own === 'inactive' && id === stage.hoveredHandle ? 'hovered' : own;
      const look = lookOf(state, kind, coordPath);
      for (const pixel of pixelsOf(frame, position)) paintHandle(canvas, pixel, look);
    }
  }

  #paintAids(canvas: CanvasRenderingContext2D, frame: Frame): void {
    const { box, snapped, crosshair } = this.#editor.stage;
    const { calm, ink, paper } = this.#editor.styles.palette;

    if (box) paintBox(canvas, box, calm);
    if (crosshair) paintCrosshair(canvas, crosshair, ink, paper);
    for (const pixel of snapped ? pixelsOf(frame, snapped) : []) {
      paintHandle(canvas, pixel, {
        shape: 'round',
        color: ink,
        fill: '#0000',
        width: 1.5,
        radius: 10,
      });
    }
  }
}
