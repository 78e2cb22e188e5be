import { EMPTY, fromEvent, merge, of, Subscription, switchMap, tap, type Observable } from 'rxjs';
import {
  GeoError,
  setting,
  settings,
  translate,
  type FeatureId,
  type FeatureTable,
  type PluginContext,
  type Position,
} from '../../src/index.js';
import type { FenceDetail, FenceEvent, TrackOptions } from './engine.js';
import { FenceCollection } from './fence-collection.js';
import { FenceStorage } from './fence-storage.js';
import { STYLE_SETTINGS } from './fence-style.js';
import { FenceView, type FenceStatus } from './fence-view.js';
import { MarkerSubjects, type Move } from './marker-subjects.js';
import { NOTIFY, showNotification } from './notifications.js';
import { busFixes, permissionChanges } from './positions.js';
import { storeNamed } from './store-link.js';

/**
 * Tells when subjects enter, stay in, leave and cross fences, and draws the fences by their status.
 * It follows `geo-position` as the subject `"me"`. Its own fences come from `src`, `data` or an
 * inline script.
 *
 * @tag geo-fence
 * @attr {string} from - The id of a `<geo-draw>` or another element whose features are fences too. They are followed live. For the same id, its own fence wins.
 * @attr {string} subjects - The id of a `<geo-markers>` or another element whose points are subjects, by their ids. A deleted one is forgotten.
 * @attr {number} dwell - Milliseconds inside before `geo-fence-dwell`, for fences with no `dwell` of their own.
 * @attr {number} tolerance - Metres by which a change must clear the boundary, unless the fix's accuracy is more.
 * @attr {number} hold - Milliseconds that a change must last. Its event has the time at which it had lasted.
 * @attr {number} max-accuracy - Fixes whose accuracy is more metres than this are ignored.
 * @attr {number} max-fences - The most fences that it takes.
 * @attr {string} persist - A name under which fences and visits are kept across reloads.
 * @attr {string} notify - Shows system notifications with the fence's `name`: for all events, or for some of `enter exit dwell cross`.
 * @attr {string} color - The colour of an inactive fence.
 * @attr {string} occupied-color - The colour of a fence that someone is in.
 * @attr {string} dwelling-color - The colour of a fence that someone dwells in.
 * @attr {string} left-color - The colour of a fence that was just left or crossed.
 * @attr {number} left-time - Milliseconds for which it has that colour. The default is 3000.
 * @attr {number} fill-opacity - The opacity of the inside. The default is 0.25.
 * @attr {number} width - The width of outlines, in pixels. The default is 2.
 * @fires geo-fence-enter - A subject came in, or its first fix is inside: `{subject, fence, time, position}`.
 * @fires geo-fence-exit - It left or was forgotten, or the fence went. The detail is the same.
 * @fires geo-fence-dwell - It has been inside for the dwell time. Once a visit, and never if no time is set.
 * @fires geo-fence-cross - The line between two fixes passed through a fence that holds neither.
 * @fires geo-fence-permission - The location permission changed: `{state}`.
 * @fires geo-error - With a code such as `invalid-fence`, `too-many-fences`, `invalid-source`, `storage-full` or `notifications`.
 */
export class GeoFence extends FenceCollection {
  static override properties = settings({
    ...STYLE_SETTINGS,
    from: setting.text(),
    subjects: setting.text(),
    persist: setting.text(),
    notify: NOTIFY,
    leftTime: setting.number(0, 86_400_000, 3000),
  });

  declare from: string | undefined;
  declare subjects: string | undefined;
  declare persist: string | undefined;
  declare notify: string | undefined;
  declare color: string;
  declare occupiedColor: string;
  declare dwellingColor: string;
  declare leftColor: string;
  declare leftTime: number;
  declare fillOpacity: number;
  declare width: number;

  readonly #view = new FenceView(this.engine);
  readonly #markers = new MarkerSubjects();
  #links = new Subscription();
  #storage: FenceStorage | undefined;
  /** Once it is off the page, it must not overwrite what a successor stores. */
  #isRemoved = false;
  #isNotifyRefused = false;

  constructor() {
    super();
    this.engine.events.subscribe((event) => this.#publish(event));
    this.sources.changes.subscribe((ids) => {
      this.#view.reshape(ids);
      this.#changed();
    });
  }

  /** Takes a fix. Returns false if it was ignored: too inaccurate, or not later than the last. NaN throws. */
  track(position: Position, options?: TrackOptions): boolean {
    this.settle();
    const isTaken = this.engine.track(position, options);
    if (isTaken) this.#changed();
    return isTaken;
  }

  /** Forgets a subject, which exits the fences that it is in. The default is `"me"`. */
  forget(subject?: FeatureId): this {
    this.engine.forget(subject);
    this.#changed();
    return this;
  }

  /** How a fence is drawn: `inactive`, `occupied`, `dwelling` or `left`. */
  statusOf(fence: FeatureId): FenceStatus {
    this.settle();
    return this.#view.statusOf(fence);
  }

  override connectedCallback(): void {
    this.#isRemoved = false;
    super.connectedCallback();
    this.#link();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#storage?.flush();
    this.#links.unsubscribe();
    this.sources.pause();
    this.#isRemoved = true;
  }

  protected override setup(context: PluginContext<this>): () => void {
    super.setup(context);
    this.#view.show(context);

    const running = permissionChanges().subscribe((state) =>
      context.emit('geo-fence-permission', { state }),
    );

    // The element is still being inserted, and whoever inserts it has had no chance to listen.
    queueMicrotask(() => {
      if (context.signal.aborted) return;
      busFixes(context).subscribe(({ position, time, accuracy }) => {
        try {
          this.track(position, { time, accuracy });
          this.withdraw('position');
        } catch (error) {
          this.report(error, 'position');
        }
      });
    });
    return () => running.unsubscribe();
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    if (name === 'persist') this.#openStorage();
    if ((name === 'from' || name === 'subjects') && this.isConnected && this.hasUpdated)
      this.#link();
  }

  #link(): void {
    this.#links.unsubscribe();
    const links = (this.#links = new Subscription());
    const leaving = merge(fromEvent(window, 'pagehide'), fromEvent(document, 'visibilitychange'));
    links.add(leaving.subscribe(() => this.#storage?.flush()));
    links.add(
      fromEvent<StorageEvent>(window, 'storage').subscribe((event) => this.#storage?.hear(event)),
    );

    if (!this.from) this.sources.borrow(undefined);
    links.add(this.#storeOf('from').subscribe((store) => this.sources.borrow(store)));

    const moves = this.#storeOf('subjects').pipe(
      switchMap((store) => (store ? this.#markers.follow(store) : of(this.#markers.release()))),
    );

    // Deferred, so that the page has had a chance to listen for the first entries.
    queueMicrotask(() => {
      if (links.closed) return;
      if (!this.subjects) this.#moveMarkers(this.#markers.release());
      links.add(moves.subscribe((list) => this.#moveMarkers(list)));
    });
  }

  #storeOf(name: 'from' | 'subjects'): Observable<FeatureTable | undefined> {
    const id = this[name];
    this.withdraw(name);
    if (!id) return EMPTY;

    return storeNamed(this, id, (error) => this.report(error, name)).pipe(
      tap((store) => store && this.withdraw(name)),
    );
  }

  #moveMarkers(moves: Move[]): void {
    for (const [subject, position] of moves) {
      if (position) this.track(position, { subject });
      else this.forget(subject);
    }
  }

  #openStorage(): void {
    this.#storage?.flush();
    this.#storage = undefined;
    this.withdraw('storage');
    if (!this.persist) return;

    this.#storage = new FenceStorage(this.persist, this.sources, this.#markers, (error) => {
      if (error) this.report(new GeoError(error.code, translate(this, error.message)), 'storage');
      else this.withdraw('storage');
    });
    this.#storage.open();
  }

  #changed(): void {
    if (!this.#isRemoved) this.#storage?.touch();
  }

  #publish(event: FenceEvent): void {
    if (event.type === 'error') return this.report(new GeoError(event.code, event.message));

    const { type, ...detail } = event;
    if (type === 'exit' || type === 'cross') this.#view.markLeft(detail.fence.id, this.leftTime);
    this.#view.repaint(detail.fence.id);
    this.#changed();

    const name = `geo-fence-${type}` as const;
    if (this.context) this.context.emit(name, detail);
    else this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));

    if (this.#isRemoved || !this.notify?.includes(type)) return;
    showNotification(this, type, detail).catch((error) => {
      if (!this.#isNotifyRefused) this.report(error, 'notifications');
      this.#isNotifyRefused = true;
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-fence': GeoFence;
  }

  interface GeoEventMap {
    'geo-fence-enter': FenceDetail;
    'geo-fence-exit': FenceDetail;
    'geo-fence-dwell': FenceDetail;
    'geo-fence-cross': FenceDetail;
    'geo-fence-permission': { state: PermissionState };
  }
}
