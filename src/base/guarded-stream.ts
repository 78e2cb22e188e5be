import { Observable, Subscriber, type Observer, type Operator, type Subscription } from 'rxjs';

export interface StreamOwner {
  /**
   * Gives the handler of what a subscriber or an operator throws. It is asked while the value is
   * being sent, since an async subscriber fails later.
   */
  onFault(): (error: unknown) => void;
  /** Holds every subscription, to end them together. */
  subscriptions?: Subscription;
}

/**
 * A stream that catches what its subscribers throw, through any number of operators. RxJS alone
 * would throw it again from a timer, which ends a Node process.
 */
export class GuardedStream<Value> extends Observable<Value> {
  readonly #owner: StreamOwner;

  constructor(source: Observable<Value>, owner: StreamOwner) {
    super((subscriber) => {
      owner.subscriptions?.add(subscriber);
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

    const { onFault } = this.#owner;
    const observer = typeof given === 'object' && given ? given : { next: given, error, complete };
    return super.subscribe({
      next(value) {
        try {
          const result: unknown = observer.next?.(value);
          if (result instanceof Promise) result.catch(onFault());
        } catch (thrown) {
          onFault()(thrown);
        }
      },
      error: (thrown) => (observer.error ? observer.error(thrown) : onFault()(thrown)),
      complete: () => observer.complete?.(),
    });
  }
}
