import type { Feature } from 'geojson';
import { Subject } from 'rxjs';
import {
  copyData,
  GeoError,
  quote,
  type FeatureTable,
  type StoredFeature,
} from '../../../src/index.js';
import { Drawing, type DrawingChange, type DrawingOptions, type Writer } from '../model/drawing.js';
import type { Wording } from '../model/rules.js';
import type { DrawMode, DrawTools, ModeOptions } from '../modes/mode.js';
import { factoryOf } from '../modes/registry.js';
import { Styles } from '../screen/styles.js';
import { Commands } from './commands.js';
import { Edits } from './edits.js';
import type { ChangeCause } from './events.js';
import { Gestures } from './gestures.js';
import { Reporter } from './reporter.js';
import { Selection } from './selection.js';
import { Stage } from './stage.js';
import type { EditorSettings, EditorState, Screen } from './state.js';
import { toolsOf } from './tools.js';

export interface EditorHost extends Pick<DrawingOptions, 'report'> {
  store: FeatureTable;
  writer: Writer;
  /** Read whenever they are needed, so they may change. */
  settings: EditorSettings;
  wording: Wording;
  /** Copies of features, for the store to keep. It throws if one is not valid GeoJSON. */
  admit(features: Feature[]): Feature[];
}

/** The whole tool but for its DOM: the drawing, the selection and the current mode. */
export class Editor implements EditorState {
  readonly drawing: Drawing;
  readonly selection: Selection;
  readonly styles: Styles;
  readonly settings: EditorSettings;
  readonly wording: Wording;
  readonly admit: EditorHost['admit'];
  readonly stage = new Stage();
  readonly reporter: Reporter = new Reporter(this);
  readonly edits: Edits = new Edits(this);
  readonly commands: Commands = new Commands(this);
  readonly gestures: Gestures = new Gestures(this);
  /** Emits for every change of the data, before any event tells of it. */
  readonly changes = new Subject<DrawingChange & { cause: ChangeCause }>();
  /** Emits after anything that may have changed what is shown. */
  readonly refreshes = new Subject<void>();
  /** Texts for a screen reader. */
  readonly announcements = new Subject<string>();

  screen: Screen | undefined;
  isDisabled = false;
  modeName = 'simple_select';
  mode: DrawMode = {};

  readonly #tools: DrawTools;
  #cause: ChangeCause | undefined;
  #isReporting = false;
  #checked: { drafts: Feature[]; problem: string | undefined } | undefined;

  constructor({ store, writer, settings, wording, admit, report }: EditorHost) {
    this.admit = admit;
    this.settings = settings;
    this.wording = wording;
    this.styles = new Styles(settings);
    this.drawing = new Drawing(store, writer, { report, settings });
    this.selection = new Selection(this.drawing.index);
    this.#tools = toolsOf(this);
    this.mode = factoryOf(this.modeName)(this.#tools, {});

    this.drawing.changes.subscribe((change) =>
      this.act(change.isLoad ? 'load' : undefined, () => this.#follow(change)),
    );
  }

  get cause(): ChangeCause | undefined {
    return this.#cause;
  }

  /** Whether the user may change anything. */
  get isEditable(): boolean {
    return !this.isDisabled && !this.mode.isReadOnly;
  }

  /** Why the rules would refuse the preview. Of many features, it is known only when they are dropped. */
  get draftProblem(): string | undefined {
    const { drafts } = this.stage;
    if (this.#checked?.drafts !== drafts) {
      // A polygon's first edge is not yet the shape that a custom rule is about.
      const isJudged = drafts.length === 1 && this.mode.can?.finish !== false;
      this.#checked = { drafts, problem: isJudged ? this.edits.check(drafts[0]) : undefined };
    }
    return this.#checked.problem;
  }

  /**
   * Does something as one step of the history, and then reports it. What the page's handlers do
   * about it belongs to the same step. With no cause, it has that of the action around it.
   */
  act<Result>(cause: ChangeCause | undefined, action: () => Result): Result {
    const outer = this.#cause;
    this.#cause = cause ?? outer ?? 'call';
    try {
      return action();
    } finally {
      this.#cause = outer;
      if (!outer && !this.#isReporting) this.#report(cause === 'user');
    }
  }

  changeMode(name: string, options: ModeOptions = {}): void {
    if (typeof options !== 'object') {
      const message = `The options of a mode are an object, not ${quote(options)}.`;
      throw new GeoError('invalid-argument', message);
    }
    const mode = factoryOf(name)(this.#tools, copyData(options ?? {}));
    if (typeof mode !== 'object' || !mode) {
      const message = `The function of the mode ${quote(name)} must return an object, not ${quote(mode)}.`;
      throw new GeoError('invalid-argument', message);
    }

    this.gestures.abandon();
    this.mode.stop?.();
    this.stage.strike();
    this.stage.hoveredId = this.stage.hoveredHandle = this.stage.refusal = undefined;
    if (!mode.isDrawing) this.stage.crosshair = undefined;

    [this.modeName, this.mode] = [name, mode];
    mode.start?.();
  }

  #follow(change: DrawingChange): void {
    const cause = this.#cause ?? 'call';
    const { index } = this.drawing;
    let features: StoredFeature[] | undefined;

    this.selection.set(this.selection.ids);
    this.stage.refusal = undefined;
    this.stage.drafts = this.stage.drafts.filter(({ id }) =>
      change.differences.every((other) => other.after || other.id !== id),
    );
    this.changes.next({ ...change, cause });
    this.edits.changed({
      cause,
      ids: change.differences.map(({ id }) => id),
      get features() {
        return (features ??= copyData(index.all()));
      },
    });
    this.mode.dataChanged?.();
  }

  #report(isByUser: boolean): void {
    this.#isReporting = true;
    try {
      this.reporter.flush(isByUser);
    } finally {
      this.#isReporting = false;
      this.drawing.recording = 'step';
      this.refreshes.next();
    }
  }
}
