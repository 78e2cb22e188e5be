// Files out of the drawing, and into it by a call or by a drop on the map.
import type { FeatureCollection } from 'geojson';
import type {
  ReadInput,
  ReadOptions,
  ReadResult,
  WriteFormat,
} from '../../../src/formats/index.js';
import { GeoError, type PluginContext } from '../../../src/index.js';
import type { Editor } from '../editor/editor.js';
import type { AddResult } from '../editor/edits.js';

const loadFormats = (): Promise<typeof import('../../../src/formats/index.js')> =>
  import('../../../src/formats/index.js').catch((cause) => {
    const message =
      'The code for files could not be loaded. Check the connection, and reload the page.';
    throw new GeoError('network', message, { cause });
  });

/** GeoJSON needs no more code, so that a drawing can be rescued from a page that has lost its server. */
export async function exportAs(data: FeatureCollection, format: WriteFormat): Promise<string> {
  if (String(format).toLowerCase() === 'geojson') {
    const lines = data.features.map((feature) => `\n${JSON.stringify(feature)}`);
    return `{"type":"FeatureCollection","features":[${lines.join()}\n]}\n`;
  }

  const { writeGeo } = await loadFormats();
  return writeGeo(data, format).catch((cause) => {
    if (cause instanceof GeoError) throw cause;
    const message = `The code that writes ${format} could not be loaded. Export as geojson, which needs none.`;
    throw new GeoError('network', message, { cause });
  });
}

async function read(file: ReadInput, options?: ReadOptions): Promise<ReadResult> {
  const { readGeo } = await loadFormats();
  return readGeo(file, { name: file instanceof File ? file.name : undefined, ...options });
}

function takeIn({ drawing, edits }: Editor, { data }: ReadResult): AddResult[] {
  // Files number their features from the same start, and none may replace another's.
  const seen = new Set<string>();
  const features = data.features.map((feature) => {
    const { id } = feature;
    const isTaken = id != null && (drawing.store.has(id) || seen.has(String(id)));
    seen.add(String(id));
    return isTaken ? { ...feature, id: undefined } : feature;
  });

  const { accepted, results } = edits.sortOut(features);
  edits.told(() => drawing.commit(accepted));
  return results;
}

export async function importFile(
  editor: Editor,
  file: ReadInput,
  options?: ReadOptions,
): Promise<AddResult[]> {
  const content = await read(file, options);
  return editor.act('call', () => takeIn(editor, content));
}

/** Imports the files that are dropped on the map while `isOpen` says so, and shows them. */
export function acceptDrops(context: PluginContext, editor: Editor, isOpen: () => boolean): void {
  const { map, camera, signal } = context;

  const take = async (file: File): Promise<void> => {
    const content = await read(file);
    if (!isOpen() || signal.aborted) return;

    const results = editor.gestures.attempt(() => takeIn(editor, content));
    const refused = results.filter(({ valid }) => !valid);
    const notes = content.warnings.slice(0, 1).map(({ message }) => message);
    if (refused.length > 0) {
      const values = {
        count: refused.length,
        total: results.length,
        reason: refused[0].reason ?? '',
      };
      notes.unshift(
        editor.wording.say('{count} of {total} shapes were left out. {reason}', values),
      );
    }
    if (notes.length > 0) context.notify(notes.join(' '), 'drop');

    const features = results.flatMap(
      ({ id, valid }) => (valid && id !== undefined && editor.drawing.index.get(id)) || [],
    );
    if (features.length > 0)
      void camera.fit({ type: 'FeatureCollection', features }, { padding: 48 });
  };

  const claims = (event: DragEvent): boolean => {
    const isOurs =
      isOpen() && !event.defaultPrevented && event.dataTransfer?.types.includes('Files');
    if (isOurs) event.preventDefault();
    return Boolean(isOurs);
  };
  const takeAll = async (files: File[]): Promise<void> => {
    context.withdraw('drop');
    for (const file of files) await take(file).catch((error) => context.report(error, 'drop'));
  };

  map.addEventListener('dragover', claims, { signal });
  map.addEventListener(
    'drop',
    (event) => claims(event) && context.waitFor(takeAll([...(event.dataTransfer?.files ?? [])])),
    { signal },
  );
}
