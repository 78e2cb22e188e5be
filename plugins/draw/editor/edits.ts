import type { Feature } from 'geojson';
import { copyData, sameData, type FeatureId, type StoredFeature } from '../../../src/index.js';
import type { Difference } from '../model/feature-index.js';
import { countProblem, featureProblem } from '../model/rules.js';
import type { UpdateAction } from '../modes/mode.js';
import type { DrawEventMap } from './events.js';
import { coordPathsOf, type Reporter } from './reporter.js';
import type { EditorState } from './state.js';

interface Editor extends EditorState {
  readonly reporter: Reporter;
}

/** What became of one of the features given to `tryAdd`. */
export interface AddResult {
  /** Absent for a refused feature that had none. */
  id: FeatureId | undefined;
  valid: boolean;
  reason?: string;
}

/** The edits that pass the rules and fire events: those that a user makes. */
export class Edits {
  readonly #editor: Editor;
  /** The changes of an edit under way. They are told after the event that names the edit. */
  #held: DrawEventMap['geo-draw-change'][] | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Why the rules would refuse a feature, as a new one or as an edit of the one with its id. */
  check(feature: Feature): string | undefined {
    const { drawing, settings, wording } = this.#editor;
    const before = feature.id === undefined ? undefined : drawing.index.get(feature.id);
    return (
      (before ? undefined : countProblem(drawing.store.size + 1, settings, wording)) ??
      featureProblem(feature, settings, wording, before)
    );
  }

  refuse(reason: string, features: Feature[] = []): void {
    const { stage, announcements, reporter } = this.#editor;
    stage.refusal = reason;
    announcements.next(reason);
    reporter.queue({ name: 'geo-draw-invalid', detail: { reason, features: copyData(features) } });
  }

  create(feature: Feature): FeatureId | undefined {
    const { drawing } = this.#editor;
    const isTaken = feature.id !== undefined && drawing.store.has(feature.id);
    const fresh = isTaken ? { ...feature, id: undefined } : feature;
    const reason = drawing.ids.problemOf(fresh.id)?.message ?? this.check(fresh);
    if (reason) return void this.refuse(reason, [fresh]);

    const features = drawing.complete([fresh]);
    this.told(() => drawing.commit(features));
    return features[0].id;
  }

  update(given: Feature[], action: UpdateAction): boolean {
    const { drawing } = this.#editor;
    const features = given.filter(({ id }) => id !== undefined && drawing.store.has(id));

    for (const feature of features) {
      const reason = this.check(feature);
      if (!reason) continue;
      this.refuse(reason, [feature]);
      return false;
    }
    this.told(() => drawing.commit(drawing.complete(features)), action);
    return true;
  }

  delete(ids: FeatureId[]): void {
    this.told(() => this.#editor.drawing.commit([], ids));
  }

  /** Sorts anything into the features that may be added, and a verdict for each. */
  sortOut(candidates: Feature[]): { accepted: StoredFeature[]; results: AddResult[] } {
    const { drawing, settings, wording } = this.#editor;
    const added = new Set<string>();
    let count = drawing.store.size;

    const verdicts = candidates.map((candidate): Feature | string => {
      let feature: Feature;
      try {
        [feature] = this.#editor.admit([candidate]);
        drawing.ids.check([feature]);
      } catch (error) {
        return error instanceof Error ? error.message : String(error);
      }

      const { id, geometry } = feature;
      const isNew = id == null || !(drawing.store.has(id) || added.has(String(id)));
      const reason =
        (geometry ? undefined : wording.say('The feature has no geometry.')) ??
        (isNew ? countProblem(count + 1, settings, wording) : undefined) ??
        featureProblem(feature, settings, wording);
      if (reason) return reason;

      if (isNew) count++;
      if (id != null) added.add(String(id));
      return feature;
    });

    const accepted = drawing.complete(verdicts.filter((verdict) => typeof verdict !== 'string'));
    let next = 0;
    const results = verdicts.map((verdict, i): AddResult =>
      typeof verdict === 'string'
        ? { id: candidates[i]?.id, valid: false, reason: verdict }
        : { id: accepted[next++].id, valid: true },
    );
    return { accepted, results };
  }

  changed(detail: DrawEventMap['geo-draw-change']): void {
    if (this.#held) this.#held.push(detail);
    else this.#editor.reporter.queue({ name: 'geo-draw-change', detail });
  }

  /** Makes a change, and fires the events for the features that it creates, updates and deletes. */
  told(change: () => Difference[], action: UpdateAction = 'change_coordinates'): void {
    const { reporter } = this.#editor;
    const coordPaths = coordPathsOf(this.#editor);

    this.leading(change, (differences) => {
      const created = differences.flatMap(({ before, after }) => (before ? [] : (after ?? [])));
      const deleted = differences.flatMap(({ before, after }) => (after ? [] : (before ?? [])));
      const updated = differences.flatMap(({ before, after }) =>
        before && after && !sameData(before, after) ? after : [],
      );

      if (deleted[0])
        reporter.queue({ name: 'geo-draw-delete', detail: { features: copyData(deleted) } });
      if (created[0])
        reporter.queue({ name: 'geo-draw-create', detail: { features: copyData(created) } });
      if (updated[0]) {
        reporter.queue(
          {
            name: 'geo-draw-update',
            detail: { features: copyData(updated), action },
          },
          coordPaths,
        );
      }
    });
  }

  /** Makes a change, and lets `tell` queue its events ahead of `geo-draw-change`. */
  leading(change: () => Difference[], tell: (differences: Difference[]) => void): void {
    const outer = this.#held;
    const held: DrawEventMap['geo-draw-change'][] = (this.#held = []);
    try {
      tell(change());
    } finally {
      this.#held = outer;
      for (const detail of held) this.changed(detail);
    }
  }
}
