import { noop, Subject, type Observable } from 'rxjs';
import { GuardedStream } from '../../../src/base/index.js';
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
 * Holds events back until the change that caused them is whole. An observer may then call the
 * engine, and every observer still gets all events in the same order.
 */
export class EventQueue {
  readonly #subject = new Subject<FenceEvent>();
  readonly events: Observable<FenceEvent> = new GuardedStream(this.#subject, {
    // An observer that throws at everything would feed itself for ever.
    onFault: () => (this.#current?.type === 'error' ? noop : (cause) => this.#fail(cause)),
  });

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
