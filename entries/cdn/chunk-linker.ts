// Fetches the chunks of the CDN build, and runs each once. Every entry has a copy, and they share their state.
//
// Chunks do not import each other, for two reasons. A browser remembers a failed import for good, so
// one lost request would break all that depends on it; here that file alone is asked for again. And
// all that a feature needs is asked for at once, where imports are found one round trip at a time.

/** The numbers of the chunks that it needs, and its code, which takes their exports and gives its own. */
type Chunk = [needs: number[], run: (linker: Linker, ...needed: object[]) => object];

export interface Linker {
  /** Takes files by their numbers. Each holds chunks by theirs. */
  add(files: Record<number, Record<number, Chunk>>): void;
  /** The exports of a chunk that has arrived. */
  run(chunk: number): object;
  /** Fetches those of the files that are missing, and gives a chunk's exports. */
  load(chunk: number, ...files: number[]): Promise<object>;
  /** The address of a file in the `chunks` folder. */
  urlOf(name: string): string;
  /** The files that have arrived. */
  has: Set<number>;
  /** Makes the error for a file that did not. */
  fault(message: string): Error;
}

/** Milliseconds before each further try, before a stalled request gets a second beside it, and until giving up. */
const [PAUSES, STALL, LIMIT] = [[200, 800], 8000, 60_000];

export function createLinker(base: string, build: string): Linker {
  const chunks: Record<number, Chunk> = {};
  const exports: Record<number, object> = {};
  const fetches: Record<number, Promise<void>> = {};
  const tries: Record<number, number> = {};

  const fetchFile = (file: number): Promise<void> =>
    new Promise((resolve, reject) => {
      const url = linker.urlOf(`${build}-${file}.js`);
      const timers: unknown[] = [];
      const after = (time: number, act: () => void): number => timers.push(setTimeout(act, time));
      const end = (): void => {
        for (const timer of timers) clearTimeout(Number(timer));
        delete fetches[file];
        if (linker.has.has(file)) return resolve();
        reject(
          linker.fault(
            `A part of the map's script could not be loaded: ${url}. Check the connection, and that the site has the library's "chunks" folder. Then load the page again.`,
          ),
        );
      };

      const ask = async ([pause, ...pauses]: number[]): Promise<void> => {
        const count = (tries[file] = (tries[file] ?? 0) + 1);
        try {
          linker.add({ [file]: (await import(count > 1 ? `${url}?try=${count}` : url)).default });
        } catch {
          if (pause) return void after(pause, () => void ask(pauses));
        }
        end();
      };
      after(STALL, () => void ask(PAUSES));
      after(LIMIT, end);
      void ask(PAUSES);
    });

  const linker: Linker = {
    has: new Set(),
    fault: Error,
    urlOf: (name) => new URL(`chunks/${name}`, base).href,
    add(files) {
      for (const file in files) linker.has.add(Number(file));
      Object.assign(chunks, ...Object.values(files));
    },
    run: (id) => (exports[id] ??= chunks[id][1](linker, ...chunks[id][0].map(linker.run)) ?? {}),
    async load(chunk, ...files) {
      await Promise.all(
        files.map((file) => linker.has.has(file) || (fetches[file] ??= fetchFile(file))),
      );
      return linker.run(chunk);
    },
  };
  return (Object(globalThis)[Symbol.for(`geo-map-elements.${build}`)] ??= linker);
}
