import { Observable, Subscriber, type Observer, type Operator, type Subscription } from 'rxjs';

export interface StreamOwner {
  /** Gets what a subscriber or an operator throws. */
  fail(error: unknown): void;
  /** Holds every subscription, to end them together. */
  subscriptions: Subscription;
}

/**
 * A stream that belongs to a plugin, through any number of operators. RxJS alone would send a
 * subscriber's exception to the window and carry on calling it.
 */
export class GuardedStream<Value> extends Observable<Value> {
  readonly #owner: StreamOwner;

  constructor(source: Observable<Value>, owner: StreamOwner) {
    super((subscriber) => {
      owner.subscriptions.add(subscriber);
      return source.subscribe(subscriber);
    });
    this.#owner = owner;
  }

  override lift<Result>(operator?: Operator<Value, Result>): Observable<Result> {
    return new GuardedStream(super.lift(operator), this.#owner);
  }

  override subscribe(
    given?: Partial<Observer<Value>> | ((value: Value) => void) | null,
    error?: ((error: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription {
    if (given instanceof Subscriber) return super.subscribe(given);

    const { fail } = this.#owner;
    const observer = typeof given === 'object' && given ? given : { next: given, error, complete };
    return super.subscribe({
      next(value) {
        try {
          const result: unknown = observer.next?.(value);
          if (result instanceof Promise) result.catch(fail);
        } catch (thrown) {
          fail(thrown);
        }
      },
      error: (thrown) => (observer.error ? observer.error(thrown) : fail(thrown)),
      complete: () => observer.complete?.(),
    });
  }
}
