/** Long work, written as a generator that yields wherever it can be interrupted. */
export type Work<Result = void> = Generator<unknown, Result, undefined>;

/** Milliseconds of work between two turns of the event loop. */
const SLICE = 12;

/** Lets the page paint and handle input. Unlike a timer, a message is neither clamped nor throttled. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Runs a generator in slices of about 12 ms, so that the page stays responsive. */
export async function runInSlices<Result>(
  work: Work<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();

    const deadline = performance.now() + SLICE;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);

    await nextTask();
  }
}

/** For work that waits for its input anyway: a function to await between steps, which pauses after each slice. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let deadline = performance.now() + SLICE;

  return async () => {
    if (performance.now() >= deadline) {
      await nextTask();
      deadline = performance.now() + SLICE;
    }
    signal?.throwIfAborted();
  };
}

/** Calls between two chances to pause. */
const STRIDE = 2048;

function visitRange(start: number, end: number, visit: (index: number) => void): void {
  for (let index = start; index < end; index++) visit(index);
}

/** Visits 0 to `count - 1`. Engines optimise a small function early, and a loop in a generator late. */
export function* inSteps(count: number, visit: (index: number) => void, stride = STRIDE): Work {
  for (let start = 0; start < count; start += stride) {
    if (start > 0) yield;
    visitRange(start, Math.min(count, start + stride), visit);
  }
}

/** Runs a generator to its end at once. */
export function runAtOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
