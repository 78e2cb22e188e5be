// Following the features of an element, also of one that is named by its id.
import { defer, map, Observable, startWith } from 'rxjs';
import {
  elementById,
  GeoDataElement,
  GeoError,
  quote,
  type FeatureId,
  type FeatureTable,
} from '../../src/index.js';

/** The ids that were added, changed or removed. After a reset, all that were and all that are. */
export interface IdChange {
  reset: boolean;
  ids: FeatureId[];
}

/** The changes of a store by id, starting with a reset for what it holds now. */
export function idChanges(store: FeatureTable): Observable<IdChange> {
  return defer(() => {
    // An emptied slot no longer knows its id.
    const known = new Map<number, FeatureId>();

    return store.changes.pipe(
      startWith({ reset: true } as const),
      map((change) => {
        const ids = new Set(change.reset ? known.values() : []);
        if (change.reset) known.clear();

        for (const slot of change.reset ? store.order() : change.slots) {
          const id = store.isUsed(slot) ? store.idAtSlot(slot) : undefined;
          for (const either of [known.get(slot), id]) if (either !== undefined) ids.add(either);
          if (id === undefined) known.delete(slot);
          else known.set(slot, id);
        }
        return { reset: change.reset, ids: [...ids] };
      }),
    );
  });
}

/** Milliseconds for a script to add the element, before its absence is a mistake. */
const PATIENCE = 500;

/**
 * The store of the element with an id, as elements come, go and are defined.
 * `onProblem` hears why there is none.
 */
export function storeNamed(
  host: Element,
  id: string,
  onProblem: (error: GeoError) => void,
): Observable<FeatureTable | undefined> {
  return new Observable((subscriber) => {
    let last: Element | null | undefined;
    let timer = 0;

    const complain = (): void => {
      if (document.readyState === 'loading')
        return void (timer = window.setTimeout(complain, PATIENCE));
      const message = `<geo-fence> needs another element that holds features, with the id ${quote(id)}.`;
      onProblem(new GeoError('invalid-source', message));
    };

    const take = (element: Element | null): void => {
      if (subscriber.closed || element !== last) return;
      clearTimeout(timer);
      if (element instanceof GeoDataElement && element !== host)
        return subscriber.next(element.store);

      subscriber.next(undefined);
      if (element?.localName.includes('-') && !customElements.get(element.localName)) {
        void customElements.whenDefined(element.localName).then(() => take(element));
      } else {
        timer = window.setTimeout(complain, PATIENCE);
      }
    };

    const look = (): void => {
      const element = elementById(host, id);
      if (element === last) return;

      // Markup that was inserted in one piece is upgraded in order, and the host may come first.
      last = element;
      if (element && !element.matches(':defined')) queueMicrotask(() => take(element));
      else take(element);
    };

    const observer = new MutationObserver(look);
    for (const root of new Set([document, host.getRootNode()]))
      observer.observe(root, { childList: true, subtree: true, attributeFilter: ['id'] });
    look();

    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  });
}
