// Keeps the project in the browser, so that it survives a reload.
import { openDB, type IDBPDatabase } from 'idb';
import { likeOf, NO_SETTINGS, PLAIN_DESIGN, VERSION, type Project } from './project.js';

let opening: Promise<IDBPDatabase> | undefined;

/** A later release raises the database's version, and this one then neither reads nor writes. */
const open = (): Promise<IDBPDatabase> =>
  (opening ??= openDB('geo-map-elements.builder', VERSION, {
    upgrade: (database) => database.createObjectStore('work'),
    blocking: () => void opening?.then((database) => database.close()),
  }));

export async function loadProject(): Promise<Project | undefined> {
  const stored = await (await open()).get('work', 'project');
  if (!(stored?.source?.blob instanceof Blob)) return undefined;
  return {
    source: stored.source,
    settings: likeOf(NO_SETTINGS, stored.settings),
    design: stored.design && likeOf(PLAIN_DESIGN, stored.design),
  };
}

export async function saveProject(project: Project | undefined): Promise<void> {
  const database = await open();
  await (project ? database.put('work', project, 'project') : database.delete('work', 'project'));
}
