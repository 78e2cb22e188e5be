// From a reader that fills a job to the `read` of a format.
import { textOfFile } from './decode.js';
import { ReadJob } from './job.js';
import type { Format } from './registry.js';

/** Fills a job, and gives the name of the format that it found. */
export type Reader<Input> = (input: Input, job: ReadJob) => Promise<string>;

/** `load` is a dynamic import, so that a page downloads only the readers that its files need. */
export function fromBytes(load: () => Promise<Reader<Uint8Array>>): Format['read'] {
  return async (bytes, options) => {
    const job = new ReadJob(options);
    return job.finish(await (await load())(bytes, job));
  };
}

/** As `fromBytes`, for a reader that takes the file's decoded text. */
export function fromText(load: () => Promise<Reader<string>>): Format['read'] {
  return fromBytes(async () => {
    const read = await load();
    return async (bytes, job) => read(await textOfFile(bytes, job), job);
  });
}
