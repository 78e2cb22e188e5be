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

/** These would act on what the hosting site has stored, on a permission that it was given, or in its name. */
const NOT_FOR_GUESTS = [
  'geo-license',
  'geo-offline',
  'persist',
  'auto',
  'notify',
  'headers',
  'own-hosts',
];

/** What someone who is not trusted with the site may write: in an iframe's address, or as an author. */
export function guestAttributesByTag() {
  const isOpen = (name) => !NOT_FOR_GUESTS.includes(name);
  const tags = Object.entries(attributesByTag()).filter(([tag]) => isOpen(tag));
  return Object.fromEntries(
    tags.map(([tag, names]) => [tag, [...new Set([...names.filter(isOpen), 'id', 'lang'])]]),
  );
}
