import type { Feature, FeatureCollection, GeoJSON, Point } from 'geojson';
import type { ReadInput, ReadOptions, WriteFormat } from '../../src/formats/index.js';
import {
  checkPosition,
  copyData,
  GeoError,
  quote,
  type FeatureId,
  type Pixel,
  type PluginContext,
  type Position,
  type StoredFeature,
} from '../../src/index.js';
import type { AddResult } from './editor/edits.js';
import { pointsOf } from './editor/reporter.js';
import { GeoDrawField } from './geo-draw-field.js';
import { featuresOn } from './model/lookup.js';
import type { ModeFactory, ModeOptions } from './modes/mode.js';
import { modeNames, onRegistration, registerMode, type ModeButton } from './modes/registry.js';
import { acceptDrops, exportAs, importFile } from './page/files.js';
import { setUpWorkbench } from './page/workbench.js';

const collectionOf = <Member extends Feature>(
  features: Member[],
): FeatureCollection<Member['geometry']> => ({
  type: 'FeatureCollection',
  features,
});

/**
 * Draws and edits points, lines and areas, by mouse, touch and keyboard. It is also a form control.
 * Its buttons and its panel are parts of the map: style them with `geo-map::part(draw-button)`.
 *
 * @tag geo-draw
 * @attr {string} mode - The mode to enter. The default is `simple_select`; `static` is read-only. It does not follow the user; `getMode()` does.
 * @attr {string} controls - The buttons to show, or `none`: `point`, `line_string`, `polygon`, `rectangle`, `circle`, `freehand`, `hole`, `undo`, `redo`, `combine_features`, `uncombine_features`, `trash`, and registered modes. The default is all.
 * @attr {'top-right'|'top-left'|'bottom-right'|'bottom-left'} position - The corner of the toolbar.
 * @attr {boolean} no-keys - Turns the key bindings off.
 * @attr {boolean} no-touch - Leaves fingers to the map.
 * @attr {boolean} no-box-select - Turns selecting by Shift and a drag off.
 * @attr {boolean} no-drop - Ignores files that are dropped on the map, which otherwise go to `importFile`.
 * @attr {number} click-tolerance - Pixels by which a mouse may miss. The default is 4.
 * @attr {number} touch-tolerance - Pixels by which a finger may miss. The default is 18.
 * @attr {boolean} snap - Snaps to the vertices and edges of its own features. A vertex wins over an edge and is copied exactly. Alt turns snapping off.
 * @attr {string} snap-to - The ids or featuresets of other layers to snap to, with spaces between them.
 * @attr {number} snap-tolerance - Pixels from which the pointer snaps. The default is 10.
 * @attr {'metric'|'imperial'} units - The units of the lengths and areas that it shows.
 * @attr {string} feature-style - JSON with any of `color`, `fill`, `fillOpacity`, `width`, `radius`, `dash`, `shape`, `icon` and `label`.
 * @attr {string} handle-style - JSON with any of `shape` (`round` or `square`), `color`, `fill`, `width` and `radius`.
 * @attr {number} max-features - The most features that the user may have.
 * @attr {number} min-area - The smallest area of a polygon, in square metres.
 * @attr {number} max-area - The largest area of a polygon, in square metres.
 * @attr {string} within - GeoJSON polygons that every feature must stay inside.
 * @attr {boolean} allow-crossing - Accepts outlines that cross themselves.
 * @attr {string} persist - A key under which the drawing is kept in `localStorage`.
 * @attr {string} name - The name under which a form submits the drawing.
 * @attr {string} value - The GeoJSON to start with, and to which a form resets.
 * @attr {boolean} required - The form is invalid while the drawing is empty.
 * @attr {boolean} disabled - The user can change nothing, and the form leaves it out. A disabled `<fieldset>` does the same.
 * @fires geo-draw-create - Features were drawn, imported or brought back: `{features}`.
 * @fires geo-draw-update - A gesture has changed features: `{features, action}`, with `move` or `change_coordinates`.
 * @fires geo-draw-delete - Features were deleted: `{features}`.
 * @fires geo-draw-combine - Features became one: `{deletedFeatures, createdFeatures}`.
 * @fires geo-draw-uncombine - Features were split up: `{deletedFeatures, createdFeatures}`.
 * @fires geo-draw-selectionchange - Other features or vertices are selected: `{features, points}`.
 * @fires geo-draw-modechange - The mode changed: `{mode}`. A handler may call `changeMode`.
 * @fires geo-draw-actionable - Other commands are possible: `{actions: {trash, combineFeatures, uncombineFeatures, undo, redo}}`.
 * @fires geo-draw-render - The drawing was painted anew.
 * @fires geo-draw-change - The data changed: `{cause, ids, features}`. The cause is `user`, `call`, `load` or `storage`.
 * @fires geo-draw-invalid - An edit was refused: `{reason, features}`.
 * @fires input - The user changed the data.
 * @fires change - The user changed the data.
 * @csspart draw-toolbar - A group of its buttons.
 * @csspart draw-button - A button of the toolbar.
 * @csspart draw-status - The panel at the bottom.
 * @csspart draw-hint - The line of help in the panel.
 * @csspart draw-measure - The length and the area.
 * @csspart draw-problem - The reason for a refusal.
 * @csspart draw-finish - The Finish button.
 * @csspart draw-cancel - The Cancel button.
 * @cssprop --geo-draw-problem-color - The text of a refusal. Set it on the map.
 */
export class GeoDraw extends GeoDrawField {
  /** Adds a mode for every `<geo-draw>`, and with `button` a button on the toolbar. */
  static registerMode(name: string, create: ModeFactory, button?: ModeButton): void {
    registerMode(name, create, button);
  }

  /** The wait for the mode that `mode` names, while none of that name is registered. */
  #awaitingMode: AbortController | undefined;

  /** The names of the modes, by the same names in capitals: `modes.DRAW_POINT`. */
  get modes(): Record<string, string> {
    return Object.fromEntries(modeNames().map((name) => [name.toUpperCase(), name]));
  }

  /** Adds features whatever the rules say, and returns their ids. A known id replaces the old feature. */
  override add(geojson: GeoJSON | Feature[]): FeatureId[] {
    const { drawing } = this.editor;

    return this.call(() => {
      const given = this.admit(geojson);
      drawing.ids.check(given);
      const features = drawing.complete(given);
      drawing.commit(features);
      return features.map(({ id }) => id);
    });
  }

  /** Adds the features that are valid and keep the rules. Gives `{id, valid, reason}` for each. */
  tryAdd(geojson: GeoJSON | Feature[]): AddResult[] {
    return this.call(() => {
      const { accepted, results } = this.editor.edits.sortOut(this.#membersOf(geojson));
      this.editor.drawing.commit(accepted);
      return results;
    });
  }

  /** Removes one feature or several. Unknown ids are ignored. */
  override delete(ids: FeatureId | FeatureId[]): this {
    return this.#chain(() => this.editor.drawing.commit([], [ids].flat()));
  }

  /** Sets a property of a feature. `undefined` removes it. */
  setFeatureProperty(id: FeatureId, property: string, value: unknown): this {
    const feature = this.get(id);
    if (!feature) throw new GeoError('unknown-id', `No feature has the id ${quote(id)}.`);
    if (typeof property !== 'string') {
      throw new GeoError('invalid-argument', `A property's name is text, not ${quote(property)}.`);
    }

    const properties = { ...feature.properties, [property]: copyData(value) };
    if (value === undefined) delete properties[property];
    return this.#chain(() => this.editor.drawing.commit([{ ...feature, properties }]));
  }

  /** An id that no feature has or will be given, for `add` or for `changeMode(mode, {id})`. */
  reserveId(): FeatureId {
    return this.call(() => this.editor.drawing.ids.next());
  }

  /** The ids of the features at a pixel, given as `{x, y}` or `[x, y]`. */
  getFeatureIdsAt(point: Pixel | { x: number; y: number }): FeatureId[] {
    const pixel: Pixel = Array.isArray(point) ? point : [point?.x, point?.y];
    if (!Number.isFinite(pixel[0]) || !Number.isFinite(pixel[1])) {
      throw new GeoError(
        'invalid-argument',
        `${quote(point)} is not a pixel: write {x, y} or [x, y].`,
      );
    }
    this.settle();
    return this.editor.gestures.featuresAt(pixel).map(({ id }) => id);
  }

  /** The features that hold a position or pass within `tolerance` metres, topmost first. It needs no map. */
  getFeaturesAt(position: Position, { tolerance = 1 } = {}): StoredFeature[] {
    checkPosition(position);
    this.settle();
    return copyData(featuresOn(this.editor.drawing.index, position, tolerance));
  }

  /** The ids of the selected features. */
  getSelectedIds(): FeatureId[] {
    this.settle();
    return this.editor.selection.ids;
  }

  /** A copy of the selected features. */
  override getSelected(): FeatureCollection {
    this.settle();
    return collectionOf(copyData(this.editor.selection.features));
  }

  /** The selected vertices, as point features. */
  getSelectedPoints(): FeatureCollection<Point> {
    return collectionOf(pointsOf(this.editor));
  }

  /** The name of the present mode. */
  getMode(): string {
    return this.editor.modeName;
  }

  /** Enters a mode. A shape that is not finished is dropped. */
  changeMode(mode: string, options?: ModeOptions): this {
    const { editor } = this;

    return this.#chain(() => {
      const staysSimple = mode === 'simple_select' && editor.modeName === mode;
      editor.drawing.ids.check([{ id: options?.id }]);
      editor.changeMode(mode, options);
      editor.reporter.assume({
        selection: staysSimple || (options?.featureIds ?? options?.featureId) !== undefined,
      });
    });
  }

  /** Deletes the selected features or vertices, or cancels the shape that is being drawn. */
  trash(): this {
    return this.#chain(() => this.editor.commands.trash());
  }

  /** Makes one multi-geometry of the selected features, if they are of one kind. */
  combineFeatures(): this {
    return this.#chain(() => this.editor.commands.combineFeatures());
  }

  /** Splits the selected multi-geometries into their parts. */
  uncombineFeatures(): this {
    return this.#chain(() => this.editor.commands.uncombineFeatures());
  }

  /** Takes back the last vertex of the shape that is being drawn, or else the last edit. */
  undo(): this {
    return this.#chain(() => this.editor.commands.undo());
  }

  /** Brings back what `undo` took. */
  redo(): this {
    return this.#chain(() => this.editor.commands.redo());
  }

  /** Reads a file in any format, and adds what `tryAdd` would. An id that is in use is replaced by a new one. */
  importFile(file: ReadInput, options?: ReadOptions): Promise<AddResult[]> {
    return importFile(this.editor, file, options);
  }

  /** The drawing as the text of a `geojson`, `gpx`, `kml`, `csv` or `nmea` file. */
  async exportAs(format: WriteFormat = 'geojson'): Promise<string> {
    return exportAs(this.getAll(), format);
  }

  protected override setup(context: PluginContext<this>): () => void {
    const { editor } = this;
    void super.setup(context);

    acceptDrops(context, editor, () => editor.isEditable && !this.hidden && !this.noDrop);
    return setUpWorkbench(context, editor, () => this.announcer.help());
  }

  protected override selectFeatures(featureIds: FeatureId[]): void {
    this.changeMode('simple_select', { featureIds });
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    if (name === 'mode') this.#enterAskedMode();
  }

  #chain(work: () => unknown): this {
    this.call(work);
    return this;
  }

  #membersOf(geojson: GeoJSON | Feature[]): Feature[] {
    if (Array.isArray(geojson)) return geojson;
    if (geojson?.type === 'Feature') return [geojson];
    if (geojson?.type === 'FeatureCollection' && Array.isArray(geojson.features))
      return geojson.features;
    return this.admit(geojson);
  }

  #enterAskedMode(): void {
    const enter = (): void => {
      try {
        this.changeMode(this.mode || 'simple_select');
        this.withdraw('mode');
      } catch (error) {
        this.report(error, 'mode');
      }
    };
    const isKnown = (): boolean => !this.mode || modeNames().includes(this.mode);

    this.#awaitingMode?.abort();
    if (isKnown()) return enter();

    // A page can register its mode only once the element is defined, and by then this has run.
    const waiting = (this.#awaitingMode = new AbortController());
    onRegistration(() => isKnown() && this.#enterAskedMode(), waiting.signal);
    setTimeout(() => waiting.signal.aborted || enter());
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-draw': GeoDraw;
  }
}
