// A parser of binary data throws a `RangeError` where a file is not whole, as `DataView` does by itself.
import type { ReadJob } from './job.js';

class Damage extends RangeError {}

/** `cause` is a clause, such as "shape 3 is broken". */
export function damaged(cause: string): never {
  throw new Damage(cause);
}

/** Runs a parser, and refuses the whole file if it finds damage. `what` is the subject of the message. */
export async function refusingDamage<Result>(
  what: string,
  job: ReadJob,
  parse: () => Promise<Result>,
): Promise<Result> {
  try {
    return await parse();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const cause = error instanceof Damage ? error.message : 'it points past its own end';
    return job.fail('invalid-file', `${what} is damaged: ${cause}. Export it again.`);
  }
}
