import { defineElement } from '../../src/index.js';
import { GeoDraw } from './geo-draw.js';

export type { AddResult } from './editor/edits.js';
export type { DrawActions, DrawEventMap } from './editor/events.js';
export type {
  DrawDrag,
  DrawHandle,
  DrawMode,
  DrawPointer,
  DrawTools,
  ModeFactory,
  ModeOptions,
} from './modes/mode.js';
export type { DrawState, FeatureStyle, HandleStyle } from './screen/styles.js';
export { GeoDraw };

defineElement('geo-draw', GeoDraw);
