import { checkNumber, GeoError, quote } from '../base/error.js';
import type { Handle } from '../base/handle.js';
import type { Pixel } from '../camera/view.js';
import type { Position } from '../geo/position.js';
import type { Hit } from './hit.js';
import {
  INTERACTION_TYPES,
  type Interaction,
  type InteractionEvent,
  type InteractionPhase,
  type InteractionType,
  type TapDetail,
} from './interactions.js';
import type { Gesture } from './pointer-stream.js';

/** What the router needs from its map. */
export interface RouterHost {
  featuresAt(
    pixel: Pixel,
    tolerance: number,
    wanted: (element: HTMLElement, featuresets?: string[]) => boolean,
  ): Hit[];
  unproject(pixel: Pixel): Position | null;
  /** Every tap, before any handler has it. */
  tapped(detail: TapDetail): void;
  /** A double tap that no handler stopped. */
  doubleTapped(gesture: Gesture): void;
  /** While this is on, the engine must leave the pointer to a drag interaction. */
  holdPointer(held: boolean): void;
  setCursor(cursor: string): void;
}

/** An interaction, and the feature that it applies to. */
interface Match {
  interaction: Interaction;
  hit?: Hit;
}

export function toleranceOf(pointerType: string): number {
  return pointerType === 'touch' ? 12 : 3;
}

function isTarget(
  target: Interaction['target'],
  element: HTMLElement,
  ofStyle: string[] = [],
): boolean {
  if (typeof target !== 'string') return target === element;
  if (ofStyle.includes(target)) return true;

  const featuresets = 'featureset' in element ? String(element.featureset ?? '') : '';
  return element.id === target || featuresets.split(/\s+/).includes(target);
}

function isSameMatch(a: Match, b: Match): boolean {
  if (a.interaction !== b.interaction || a.hit?.layer !== b.hit?.layer) return false;

  const [first, second] = [a.hit?.feature, b.hit?.feature];
  if (first?.sourceLayer !== second?.sourceLayer) return false;
  return first?.id === undefined ? first?.geometry === second?.geometry : first.id === second?.id;
}

const stops = ({ interaction }: Match): boolean =>
  interaction.stopPropagation !== false && !interaction.passive;

/**
 * Hands each gesture to the interactions that want it: the topmost feature first, on one target
 * the interaction added last first, and the map itself last.
 */
export class Router {
  readonly #host: RouterHost;
  /** The one added last comes first. */
  #interactions: Interaction[] = [];
  #hovered: Match[] = [];
  #dragged: Match[] = [];
  /** The last place on the world, for a drag or a hover that ends off it. */
  #position: Position = [0, 0];
  /** A long tap that nothing wants is a slow tap. */
  #isSlowTap = false;

  constructor(host: RouterHost) {
    this.#host = host;
  }

  add(given: Interaction): Handle {
    if (!INTERACTION_TYPES.includes(given?.type)) {
      const message = `${quote(given?.type)} is not a type of interaction. Use ${INTERACTION_TYPES.join(', ')}.`;
      throw new GeoError('invalid-argument', message);
    }
    if (typeof given.handler !== 'function') {
      throw new GeoError(
        'invalid-argument',
        `The ${given.type} interaction needs a handler function.`,
      );
    }
    if (given.tolerance !== undefined) checkNumber('tolerance', given.tolerance, 0);
    if (given.id !== undefined) this.removeById(given.id);

    const interaction = { ...given };
    this.#interactions = [interaction, ...this.#interactions];
    return { remove: () => this.#remove((other) => other === interaction) };
  }

  removeById(id: string): void {
    this.#remove((interaction) => interaction.id !== undefined && interaction.id === id);
  }

  route(gesture: Gesture): void {
    const position = this.#host.unproject(gesture.pixel);
    this.#position = position ?? this.#position;
    const find = (type: InteractionType): Match[] => (position ? this.#find(type, gesture) : []);

    switch (gesture.type) {
      case 'press':
        this.#isSlowTap = false;
        this.#dragged = find('drag');
        if (this.#dragged.some(stops)) this.#host.holdPointer(true);
        break;
      case 'release':
        this.#dragged = [];
        this.#host.holdPointer(false);
        if (this.#isSlowTap && gesture.event.type === 'pointerup') {
          this.route({ ...gesture, type: 'tap' });
        }
        break;
      case 'drag-start':
        this.#isSlowTap = false;
        this.#hover([], gesture);
        this.#call(this.#dragged, gesture, 'start');
        break;
      case 'drag':
        this.#call(this.#dragged, gesture, 'move');
        break;
      case 'drag-end':
      case 'drag-cancel':
        this.#call(this.#dragged, gesture, gesture.type === 'drag-end' ? 'end' : 'cancel');
        break;
      case 'hover':
      case 'leave':
        this.#hover(gesture.type === 'hover' ? find('hover') : [], gesture);
        break;
      case 'tap': {
        if (!position) break;
        const { pixel, pointerType } = gesture;
        const matches = find('tap');
        // A tap that a tool has taken is on no feature, so it opens no popup.
        const isTaken = matches.some((match) => match.interaction.capture && stops(match));
        const [hit] = this.#host.featuresAt(pixel, toleranceOf(pointerType), () => !isTaken);
        this.#host.tapped({ position, pixel, ...hit, ...(isTaken && { captured: true }) });
        this.#call(matches, gesture);
        break;
      }
      default:
        this.#routeOnce(find(gesture.type), gesture);
    }
  }

  #routeOnce(matches: Match[], gesture: Gesture): void {
    this.#call(matches, gesture);

    if (gesture.type === 'long-tap') this.#isSlowTap = matches.length === 0;
    if (gesture.type === 'double-tap' && !matches.some(stops)) this.#host.doubleTapped(gesture);
    if (gesture.type === 'context-menu' && matches.length > 0) {
      this.#isSlowTap = false;
      gesture.event.preventDefault();
    }
  }

  /** The handlers that get a gesture, in order, up to the first that stops it. */
  #find(type: InteractionType, gesture: Gesture): Match[] {
    const interactions = this.#interactions.filter((interaction) => interaction.type === type);
    const passive = interactions.filter((interaction) => interaction.passive);
    const active = interactions.filter((interaction) => !interaction.passive);
    const accepts = (match: Match): boolean =>
      match.interaction.filter?.(this.#eventOf(match, gesture)) !== false;

    const heard = [...this.#candidates(passive, gesture)].filter(accepts);
    const matches = heard.filter(({ hit }) => !hit || hit === heard[0].hit);

    for (const match of this.#candidates(active, gesture)) {
      if (!accepts(match)) continue;

      matches.push(match);
      if (stops(match)) break;
    }
    return matches;
  }

  *#candidates(interactions: Interaction[], { pixel, pointerType }: Gesture): Generator<Match> {
    const onMap = interactions.filter(({ target }) => target == null);
    for (const interaction of onMap) if (interaction.capture) yield { interaction };

    const targeted = interactions.filter(({ target }) => target != null);
    const reachOf = ({ tolerance }: Interaction): number => tolerance ?? toleranceOf(pointerType);
    const hitsWithin = (reach: number): Hit[] =>
      this.#host.featuresAt(pixel, reach, (element, featuresets) =>
        targeted.some(({ target }) => isTarget(target, element, featuresets)),
      );

    const widest = Math.max(...targeted.map(reachOf));
    for (const hit of targeted.length > 0 ? hitsWithin(widest) : []) {
      for (const interaction of targeted) {
        if (!isTarget(interaction.target, hit.layer, hit.featuresets)) continue;

        const match = { interaction, hit };
        const isInReach =
          reachOf(interaction) === widest ||
          hitsWithin(reachOf(interaction)).some((near) =>
            isSameMatch(match, { interaction, hit: near }),
          );
        if (isInReach) yield match;
      }
    }
    for (const interaction of onMap) if (!interaction.capture) yield { interaction };
  }

  #hover(matches: Match[], gesture: Gesture): void {
    const before = this.#hovered;
    this.#hovered = matches;
    const isIn = (list: Match[], match: Match): boolean =>
      list.some((other) => isSameMatch(match, other));

    this.#call(
      before.filter((match) => !isIn(matches, match)),
      gesture,
      'leave',
    );
    for (const match of matches)
      this.#call([match], gesture, isIn(before, match) ? 'move' : 'enter');
    this.#host.setCursor(
      matches.find((match) => match.interaction.cursor)?.interaction.cursor ?? '',
    );
  }

  #call(matches: Match[], gesture: Gesture, phase?: InteractionPhase): void {
    for (const match of matches) {
      // An earlier handler may have removed this one.
      if (!this.#interactions.includes(match.interaction)) continue;

      try {
        match.interaction.handler({ ...this.#eventOf(match, gesture), ...(phase && { phase }) });
      } catch (error) {
        reportError(error);
      }
    }
  }

  #eventOf({ interaction, hit }: Match, { pixel, pointerType, event }: Gesture): InteractionEvent {
    const position = [...this.#position];
    return { type: interaction.type, ...hit, position, pixel, pointerType, originalEvent: event };
  }

  #remove(isRemoved: (interaction: Interaction) => boolean): void {
    this.#interactions = this.#interactions.filter((interaction) => !isRemoved(interaction));
    if (this.#hovered.some(({ interaction }) => interaction.cursor && isRemoved(interaction))) {
      this.#host.setCursor('');
    }
  }
}
