// Cuts the table of coordinate systems into modules, so that a page loads the one that holds its code.
import { readTable } from './table.mjs';

const SHARDS = 32;

/** `write` takes a module's path and its source, and `writeData` a path and a value. */
export function writeShards(write, writeData) {
  const shards = Array.from({ length: SHARDS }, () => ({}));
  for (const [code, system] of readTable()) shards[code % SHARDS][code] = system;

  shards.forEach((shard, index) => writeData(`epsg/epsg-${index}.ts`, shard));
  const imports = shards.map((_, index) => `() => import('./epsg-${index}.js')`).join(',\n');
  write(
    'epsg/index.ts',
    `const shards = [${imports}];\n` +
      `export const shardOf = (code: number): Promise<{ default: string }> => shards[code % ${SHARDS}]();`,
  );
}
