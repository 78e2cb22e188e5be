// The elements, as the manifest has them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.mjs';

/** The declaration of each element. Its attributes, members and events include the inherited ones. */
export function readElements() {
  const { modules } = JSON.parse(readFileSync(join(root, 'custom-elements.json'), 'utf8'));
  return modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
}

export const attributesByTag = () =>
  Object.fromEntries(
    readElements().map(({ tagName, attributes = [] }) => [
      tagName,
      attributes.map(({ name }) => name),
    ]),
  );
