import type { Feature } from 'geojson';
import type { Pixel } from '../camera/view.js';
import type { Position } from '../geo/position.js';
import type { DrawnFeature } from './hit.js';

export const INTERACTION_TYPES = [
  'tap',
  'double-tap',
  'long-tap',
  'context-menu',
  'hover',
  'drag',
] as const;

export type InteractionType = (typeof INTERACTION_TYPES)[number];

/** `hover` has enter, move and leave. `drag` has start, move, and end or cancel. */
export type InteractionPhase = 'enter' | 'move' | 'leave' | 'start' | 'end' | 'cancel';

export interface InteractionEvent {
  type: InteractionType;
  phase?: InteractionPhase;
  /** The feature and its element. Both are absent when the target is the map itself. */
  feature?: DrawnFeature;
  layer?: HTMLElement;
  /** For a feature of a style: the featuresets that it is in. */
  featuresets?: string[];
  /** At the start of a drag, these are where the pointer was pressed. */
  position: Position;
  pixel: Pixel;
  /** `mouse`, `pen` or `touch`. */
  pointerType: string;
  /** The browser's event, for its modifier keys. */
  originalEvent: MouseEvent;
}

export interface Interaction {
  type: InteractionType;
  /** A layer's id, a featureset's name, or an element. Leave it out for the map itself. */
  target?: string | HTMLElement;
  handler(event: InteractionEvent): void;
  /** `false` lets the event go on to the next handler, and to the map's own gesture. */
  stopPropagation?: boolean;
  /**
   * Stands outside the order: it neither stops an event nor can be kept from one. Of all the
   * features that passive interactions target, only the topmost is reported.
   */
  passive?: boolean;
  /** With no target: gets the event before the features do, as a drawing tool must. */
  capture?: boolean;
  /** Returns `false` to pass an event by. For a drag it is asked once, when the pointer is pressed. */
  filter?(event: InteractionEvent): boolean;
  /** A name for `removeInteraction`. A new interaction with the same id replaces this one. */
  id?: string;
  /** How far from a feature the pointer may be, in pixels. The default is 3, and 12 for a finger. */
  tolerance?: number;
  /** For `hover`: the CSS cursor to show. */
  cursor?: string;
}

export interface TapDetail {
  position: Position;
  pixel: Pixel;
  /** The topmost feature there, and its element. */
  feature?: Feature;
  layer?: HTMLElement;
  /** Present if a tool has taken the tap, as drawing does for a vertex. */
  captured?: true;
}
