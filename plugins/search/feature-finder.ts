import type { Subscription } from 'rxjs';
import { boundsOf, positionOn } from '../../src/geo/index.js';
import { runInSlices, type FeatureTable } from '../../src/index.js';
import { shownProperties } from '../popup/index.js';
import type { Suggestion } from './result.js';
import { TextIndex, type Entry } from './text-index.js';

const MOST_COLUMNS = 12;

/** Numbers that people search by. */
const CODES = /zip|post|plz|code|^cp$|^id$|^n[or]$|number/i;

/** Searches the texts of one table's features. */
export class FeatureFinder {
  readonly #table: FeatureTable;
  readonly #following: Subscription;
  #index: TextIndex | undefined;
  /** The column of names, and then the others. */
  #columns: string[] = [];

  constructor(table: FeatureTable) {
    this.#table = table;
    this.#following = table.changes.subscribe((change) => {
      if (change.reset || table.size < 1000) this.#index = undefined;
      else for (const slot of change.slots) this.#index?.forget(slot);
    });
  }

  dispose(): void {
    this.#following.unsubscribe();
  }

  /** Builds the index, so that the first keystroke need not. */
  async prepare(signal: AbortSignal): Promise<TextIndex> {
    const index = (this.#index ??= this.#createIndex());
    await runInSlices(index.catchUp(this.#table.slotCount), signal);
    return index === this.#index ? index : this.prepare(signal);
  }

  /** Among the features that pass the filters and are on the map. */
  async find(text: string, limit: number, signal: AbortSignal): Promise<Suggestion[]> {
    const table = this.#table;
    const accepts = (slot: number): boolean =>
      table.isShown(slot) && table.geometries.kinds[slot] > 0;
    const matches = await runInSlices(
      (await this.prepare(signal)).search(text, limit, accepts),
      signal,
    );

    return matches.flatMap(({ index: slot, grade }) => {
      const feature = table.isUsed(slot) && table.readSlot(slot);
      const point = table.pointAt(slot);
      const position = feature && (point ?? positionOn(feature.geometry));
      if (!feature || !position) return [];

      const [name = String(feature.id), ...rest] = this.#columns
        .map((column) => String(feature.properties?.[column] ?? '').slice(0, 80))
        .filter(Boolean);
      return {
        label: name,
        name,
        detail: rest.slice(0, 3).join(' · '),
        position,
        bbox: feature.geometry.type === 'Point' ? undefined : (boundsOf(feature) ?? undefined),
        feature,
        isExact: grade === 0,
        isGuess: grade > 2,
        reveal: () => {
          table.selection.set([feature.id]);
          return table.selection.reveal(feature.id);
        },
      };
    });
  }

  #createIndex(): TextIndex {
    const table = this.#table;
    const fields = table
      .fields()
      .filter(({ name, type }) => type === 'text' || (type === 'number' && CODES.test(name)));

    // A sample of each column shows whether it holds a style or an address, which nobody searches for.
    const sampleOf = (name: string): unknown => {
      for (let slot = 0; slot < Math.min(1000, table.slotCount); slot++) {
        const value = table.column(name)?.get(slot);
        if (value != null) return value;
      }
      return '?';
    };
    const properties = Object.fromEntries(fields.map(({ name }) => [name, sampleOf(name)]));
    const rankOf = ([name, value]: [string, unknown]): number =>
      /^(name|title|label)$/i.test(name)
        ? 0
        : /^id$/i.test(name) || typeof value === 'number'
          ? 2
          : 1;
    this.#columns = shownProperties({
      type: 'Feature',
      properties,
      geometry: { type: 'MultiPoint', coordinates: [] },
    })
      .filter(([, value]) => typeof value !== 'object' && !/^(https?|data):/.test(String(value)))
      .sort((a, b) => rankOf(a) - rankOf(b))
      .slice(0, MOST_COLUMNS)
      .map(([name]) => name);

    const [names, ...others] = this.#columns.map((name) => table.column(name));
    return new TextIndex((slot): Entry | undefined => {
      if (!table.isUsed(slot)) return undefined;
      let rest = '';
      for (const column of others) rest += `${column?.get(slot) ?? ''} `;
      return [[String(names?.get(slot) ?? '').slice(0, 200)], rest];
    });
  }
}
