import {
  noop,
  Observable,
  Subject,
  Subscriber,
  type Observer,
  type Operator,
  type Subscription,
} from 'rxjs';
import type { Position } from '../../../src/geo/index.js';
import type { Id } from './checks.js';
import type { FenceFeature } from './fence.js';

export interface FenceDetail {
  subject: Id;
  /** A copy of the feature, which all events of the fence share. */
  fence: FenceFeature;
  /** Milliseconds since 1970, on the clock of the subject's fixes. */
  time: number;
  /** The subject's latest position. */
  position: Position;
}

export type Transition = 'enter' | 'exit' | 'dwell' | 'cross';

export type FenceEvent =
  | ({ type: Transition } & FenceDetail)
  | { type: 'error'; code: string; message: string; cause: unknown };

/**
 * An Observable that catches what its observers throw, also at the end of a pipe. RxJS would throw
 * it again from a timer, which ends a Node process.
 */
class Guarded<Value> extends Observable<Value> {
  readonly #onFault: () => (error: unknown) => void;

  /** `onFault` gives the handler for the present event. An async observer needs it after the event. */
  constructor(source: Observable<Value>, onFault: () => (error: unknown) => void) {
    super((subscriber) => source.subscribe(subscriber));
    this.#onFault = onFault;
  }

  override lift<Result>(operator?: Operator<Value, Result>): Observable<Result> {
    return new Guarded(super.lift(operator), this.#onFault);
  }

  override subscribe(
    given?: Partial<Observer<Value>> | ((value: Value) => void) | null,
    error?: ((error: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription {
    if (given instanceof Subscriber) return super.subscribe(given);

    const observer: Partial<Observer<Value>> =
      given && typeof given === 'object'
        ? given
        : { next: given ?? undefined, error: error ?? undefined, complete: complete ?? undefined };

    return super.subscribe({
      next: (value) => {
        try {
          const result: unknown = observer.next?.(value);
          if (result instanceof Promise) result.catch(this.#onFault());
        } catch (fault) {
          this.#onFault()(fault);
        }
      },
      error: (fault) => (observer.error ? observer.error(fault) : this.#onFault()(fault)),
      complete: () => observer.complete?.(),
    });
  }
}

/**
 * Holds events back until the change that caused them is whole. An observer may then call the
 * engine, and every observer still gets all events in the same order.
 */
export class EventQueue {
  readonly #subject = new Subject<FenceEvent>();
  readonly events: Observable<FenceEvent> = new Guarded(this.#subject, () =>
    // An observer that throws at everything would feed itself for ever.
    this.#current?.type === 'error' ? noop : (cause) => this.#fail(cause),
  );

  #waiting: FenceEvent[] = [];
  #current: FenceEvent | undefined;

  push(event: FenceEvent): void {
    this.#waiting.push(event);
  }

  flush(): void {
    if (this.#current || this.#waiting.length === 0) return;

    // The loop also reaches the events that observers cause.
    for (const event of this.#waiting) this.#subject.next((this.#current = event));
    this.#waiting = [];
    this.#current = undefined;
  }

  complete(): void {
    this.#subject.complete();
  }

  #fail(cause: unknown): void {
    const message = `An observer of fence events threw: ${cause instanceof Error ? cause.message : cause}`;
    this.push({ type: 'error', code: 'observer-failed', message, cause });
    this.flush();
  }
}
