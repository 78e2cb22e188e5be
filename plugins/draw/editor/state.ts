import type { Feature } from 'geojson';
import type { Subject } from 'rxjs';
import type { Pixel, Position, ViewTransform } from '../../../src/index.js';
import type { Drawing } from '../model/drawing.js';
import type { IdSettings } from '../model/ids.js';
import type { Rules, Wording } from '../model/rules.js';
import type { DrawMode, ModeOptions } from '../modes/mode.js';
import type { Styles, StyleSettings } from '../screen/styles.js';
import type { ChangeCause } from './events.js';
import type { Selection } from './selection.js';
import type { Stage } from './stage.js';

export interface EditorSettings extends Rules, StyleSettings, IdSettings {
  noBoxSelect?: boolean;
  snap?: boolean;
  snapTo?: string;
  /** Pixels. */
  clickTolerance: number;
  touchTolerance: number;
  snapTolerance: number;
}

/** What an editor needs from the map that shows it. */
export interface Screen {
  lens(): ViewTransform;
  /** The features of other layers, near a pixel, that the pointer may snap to. */
  magnets(pixel: Pixel, reach: number): Feature[];
  reveal(position: Position): void;
}

/** What the parts of an editor share. Each part names the others that it needs beside this. */
export interface EditorState {
  readonly drawing: Drawing;
  readonly selection: Selection;
  readonly styles: Styles;
  readonly settings: EditorSettings;
  readonly wording: Wording;
  readonly stage: Stage;
  readonly announcements: Subject<string>;
  readonly screen: Screen | undefined;
  readonly modeName: string;
  readonly mode: DrawMode;
  /** Who is acting now, if anyone is. */
  readonly cause: ChangeCause | undefined;
  admit(features: Feature[]): Feature[];
  act<Result>(cause: ChangeCause | undefined, action: () => Result): Result;
  changeMode(name: string, options?: ModeOptions): void;
}
