import { Subject, type Observable } from 'rxjs';
import type { Position } from '../geo/position.js';
import type { DetailOf, PositionDetail } from './events.js';

/** Fires the DOM half of an event. */
export function dispatch(element: Element, name: string, detail: unknown): void {
  element.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}

/** A map's events as RxJS streams. Each is also a DOM event with the same detail. */
export class Bus {
  readonly #map: Element;
  readonly #subjects = new Map<string, Subject<unknown>>();

  #position: PositionDetail | undefined;
  #searched: Position | undefined;

  constructor(map: Element) {
    this.#map = map;
    this.on('geo-position').subscribe((detail) => {
      // Later fixes of the same walk do not take over from a place that was searched for meanwhile.
      if (!this.#position) this.#searched = undefined;
      this.#position = detail;
    });
    this.on('geo-search').subscribe((detail) => (this.#searched = Object(detail).position));
    this.on('geo-locate').subscribe(({ state }) => state === 'off' && (this.#position = undefined));
  }

  /** The details of an event, whichever element of the map it comes from. */
  on<Name extends string>(name: Name): Observable<DetailOf<Name>> {
    let subject = this.#subjects.get(name);
    if (!subject) this.#subjects.set(name, (subject = new Subject()));

    // The cast holds because `emit` takes the same type for the name.
    return subject.asObservable() as Observable<DetailOf<Name>>;
  }

  /** The detail of the last `geo-position`, for a plugin that joins after it, until locating stops. */
  get position(): PositionDetail | undefined {
    return this.#position;
  }

  /** What distances are measured from: the last place that was searched for, or the visitor's position. */
  get origin(): Position | undefined {
    return this.#searched ?? this.#position?.position;
  }

  /** Publishes an event on the bus, and fires it from `element`, which defaults to the map. */
  emit<Name extends string>(name: Name, detail: DetailOf<Name>, element = this.#map): void {
    this.#subjects.get(name)?.next(detail);
    dispatch(element, name, detail);
  }
}
