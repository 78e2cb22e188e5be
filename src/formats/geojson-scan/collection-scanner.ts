import type { Feature } from 'geojson';
import { epsgCodeOf } from '../crs/crs.js';
import { checkRoot, declaredCrs } from '../geojson-root.js';
import type { BatchResult, ReadJob } from '../job.js';
import { FeatureScanner } from './feature-scanner.js';
import {
  CLOSE_LIST,
  COLON,
  COMMA,
  JsonCursor,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  wordOf,
} from './json-cursor.js';

const FEATURES = wordOf('"features"');
const BYTE_ORDER_MARK = Uint8Array.of(0xef, 0xbb, 0xbf);

/** The members around the features are a few lines. More than this is some other kind of file. */
const LONGEST_SHELL = 2 ** 20;

/** With more bad features than this, the whole file is probably misunderstood. */
const MOST_SKIPPED = 100;

/** Thrown for a file that the general reader has to take, which can also say what is wrong with it. */
function decline(): never {
  throw new SyntaxError('It is no plain FeatureCollection.');
}

/** The general reader keeps whole numbers that are too long for a double, and `JSON.parse` would not. */
function parse(text: string): unknown {
  return /[:[,]\s*-?\d{16,}\s*[,\]}]/.test(text) ? decline() : JSON.parse(text);
}

/**
 * Reads a FeatureCollection in UTF-8 and WGS 84 as its bytes arrive. A plain feature goes straight into
 * the columns, and any other by way of `JSON.parse`.
 */
export class CollectionScanner {
  readonly #job: ReadJob;
  readonly #cursor = new JsonCursor();
  readonly #features: FeatureScanner;

  #stage: 'head' | 'first' | 'feature' | 'comma' | 'tail' | 'declined' = 'head';
  #head = '';
  #count = 0;
  /** The bytes that must be there before an unfinished feature is tried again, so that a huge one takes linear time. */
  #awaited = 0;

  constructor(job: ReadJob) {
    this.#job = job;
    this.#features = new FeatureScanner(this.#cursor, job.batch, parse);
  }

  /** Returns `false` once it is clear that the file is not for this reader. */
  push(chunk: Uint8Array): boolean {
    const cursor = this.#cursor;
    cursor.append(chunk);
    if (cursor.end >= this.#awaited) this.#declining(() => this.#advance());
    return this.#stage !== 'declined';
  }

  /** Makes room for the whole file, from the share of it that has been read. Growing step by step takes twice the memory. */
  expect(share: number): void {
    const { geometries } = this.#job.batch;
    const expected = geometries.vertexCount / share;
    if (2 * expected > geometries.coordinates.length)
      geometries.reserveVertices(Math.ceil(1.1 * expected));
  }

  /** `undefined` if the file is not for this reader. */
  finish(): BatchResult | undefined {
    this.#declining(() => {
      this.#advance();
      if (this.#stage !== 'tail') decline();

      const cursor = this.#cursor;
      const root = this.#checked(`${this.#head}]${cursor.textFrom(cursor.at, cursor.end)}`);
      if (root.type !== 'FeatureCollection' || Object(root.features).length !== 0) decline();
      checkRoot(root, this.#count, this.#job);
    });

    const { size } = this.#job.batch;
    const isSound = this.#stage === 'tail' && this.#count - size <= size;
    return isSound ? this.#job.finish('geojson') : undefined;
  }

  #declining(act: () => void): void {
    try {
      if (this.#stage !== 'declined') act();
    } catch (error) {
      // The first is broken JSON, and the second another encoding.
      if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
      this.#stage = 'declined';
    }
  }

  #advance(): void {
    const cursor = this.#cursor;
    if (this.#stage === 'head') this.#scanHead();

    while (this.#stage !== 'head' && this.#stage !== 'tail') {
      if (cursor.peek() === 0 && cursor.at === cursor.end) break;

      if (this.#stage !== 'feature' && cursor.take(CLOSE_LIST)) this.#stage = 'tail';
      else if (this.#stage === 'comma') this.#stage = cursor.take(COMMA) ? 'feature' : decline();
      else if (this.#features.scan() || this.#parseFeature()) {
        this.#count++;
        this.#stage = 'comma';
      } else break;
    }

    const left = cursor.end - cursor.at;
    if (left > LONGEST_SHELL && (this.#stage === 'head' || this.#stage === 'tail')) decline();
    this.#awaited = 2 * left;
  }

  /** Passes the root's members up to the list of features, if they have all arrived. */
  #scanHead(): void {
    const cursor = this.#cursor;
    cursor.takeWord(BYTE_ORDER_MARK);
    const start = cursor.at;

    for (let isOn = cursor.take(OPEN_OBJECT); isOn && cursor.peek() === QUOTE;) {
      if (cursor.takeWord(FEATURES) && cursor.take(COLON) && cursor.take(OPEN_LIST)) {
        this.#head = cursor.textFrom(start);
        this.#checked(`${this.#head}]}`);
        this.#stage = 'first';
        return;
      }
      isOn = cursor.passText() && cursor.take(COLON) && cursor.passValue(1) && cursor.take(COMMA);
    }
    cursor.at = 0;
    cursor.line = 1;
  }

  #checked(shell: string): Record<string, unknown> {
    const root = JSON.parse(shell);
    const crs = declaredCrs(root);
    return (crs === undefined || epsgCodeOf(crs) === 4326) && !root.spatialReference
      ? root
      : decline();
  }

  /** Returns `false` if the feature has not all arrived. */
  #parseFeature(): boolean {
    const cursor = this.#cursor;
    const { at, line } = cursor;
    if (cursor.peek() !== OPEN_OBJECT) decline();

    if (!cursor.passValue(2)) {
      cursor.at = at;
      cursor.line = line;
      return false;
    }

    // The cast holds because the job checks all that it is given.
    const feature = parse(cursor.textFrom(at)) as Feature;
    if (feature.type !== 'Feature' || this.#count - this.#job.batch.size > MOST_SKIPPED) decline();
    this.#job.add(feature, () => line, `Feature ${this.#count + 1}`);
    return true;
  }
}
