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

/** Completion for HTML files, in the custom data format of VS Code and its language server. */
export function editorData() {
  const describe = ({ name, description, type }) => ({
    name,
    description,
    // `v` stands for an attribute with no value.
    valueSet: type?.text === 'boolean' ? 'v' : undefined,
    values: type?.text.match(/(?<=')[\w-]+(?=')/g)?.map((value) => ({ name: value })),
  });
  const tags = readElements().map(({ tagName, description, attributes }) => ({
    name: tagName,
    description,
    attributes: attributes.map(describe),
  }));
  return { version: 1.1, tags };
}
