// Joins the pages of a reply that a server sends in parts.
import { messageOf } from '../base/error.js';
import { sameData } from '../base/plain-data.js';
import { inSteps, runInSlices, type Work } from '../base/slices.js';
import { FeatureBatch } from '../formats/feature-batch.js';
import type { FeatureId } from '../formats/id-column.js';
import type { BatchResult } from '../formats/job.js';
import { linkFrom, type FeatureService } from '../net/feature-services.js';

/** A server with tiny pages, or with links that never end, is not asked more often than this. */
const MOST_PAGES = 1000;

export interface Paging {
  /** The address of the first page. */
  start: URL;
  service?: FeatureService;
  /** The features after which no further page is asked for. */
  limit: number;
  /** How many the server has, if that is known. */
  total?: number;
  /** What a reader can do about the limit. */
  remedy: string;
  signal: AbortSignal;
  fetch(url: URL): Promise<BatchResult | undefined>;
  /** Hears of all the rows so far, after each page. */
  onPage(batch: FeatureBatch, total: number | undefined): void;
}

/** Rows from many pages. A server with no fixed order may send a feature on two. */
class JoinedRows {
  readonly batch = new FeatureBatch();
  readonly #rowsById = new Map<FeatureId, number>();
  /** The ends of each page, by which one with no ids is known again. */
  readonly #pages = new Set<string>();

  *adding(page: FeatureBatch): Work {
    if (page.size === 0) return;
    const ends = JSON.stringify([page.featureAt(0), page.featureAt(page.size - 1)]);
    if (this.#pages.has(ends)) return;
    this.#pages.add(ends);

    const add = (row: number): void => {
      const feature = page.featureAt(row);
      const known = feature.id === undefined ? undefined : this.#rowsById.get(feature.id);
      if (known !== undefined && sameData(feature, this.batch.featureAt(known))) return;

      if (feature.id !== undefined) this.#rowsById.set(feature.id, this.batch.size);
      this.batch.add(feature);
    };
    yield* inSteps(page.size, add, 64);
  }
}

function shortfall(size: number, total: number | undefined, cause: string): string {
  const [got, all] = [size, total].map((number) => number?.toLocaleString('en'));
  const share = total && total > size ? `${got} of the server's ${all}` : `the first ${got}`;
  return `Only ${share} features were loaded. ${cause}`;
}

/** Fetches the pages that follow `first`. What has arrived is kept when one fails, with a warning. */
export async function fetchPages(
  first: BatchResult,
  paging: Paging,
): Promise<BatchResult & { isCapped: boolean }> {
  const { start, service, limit, signal } = paging;
  const total = paging.total ?? first.part?.total;
  const rows = new JoinedRows();
  const warnings = new Map<string, BatchResult['warnings'][number]>();
  const visited = new Set([start.href]);
  let [page, url, received] = [first, start, 0];

  const finish = (cause?: string, isCapped = false): ReturnType<typeof fetchPages> => {
    const cut = cause ? [{ message: shortfall(rows.batch.size, total, cause) }] : [];
    const { format } = first;
    return Promise.resolve({
      data: rows.batch,
      warnings: [...cut, ...warnings.values()],
      format,
      isCapped,
    });
  };

  for (;;) {
    const { data, part } = page;
    const before = rows.batch.size;
    await runInSlices(rows.adding(data), signal);
    for (const warning of page.warnings)
      if (warning.message !== part?.warning) warnings.set(warning.message, warning);
    paging.onPage(rows.batch, total);

    const count = part?.count ?? data.size;
    const isRepeat = data.size > 0 && rows.batch.size === before;
    if (!isRepeat) received += count;

    // Only the first page has to say how many there are.
    const isShort = total !== undefined && received < total;
    const mayHaveMore =
      total === undefined ? part || count === service?.pageSize : isShort || part?.isCapped;
    if (!mayHaveMore || (count === 0 && !isShort && !part?.next)) return finish();
    if (rows.batch.size >= limit || visited.size >= MOST_PAGES) return finish(paging.remedy, true);

    const next = part?.next
      ? linkFrom(start, url, part.next)
      : count > 0 && service?.after(start, received);
    if (!next)
      return finish('The server gives no way to the rest. Narrow the query, or export the layer.');
    if (isRepeat || visited.has(next.href))
      return finish('The server repeats a page. Narrow the query, or export the layer.');

    visited.add((url = next).href);
    try {
      page = (await paging.fetch(next)) ?? page;
    } catch (error) {
      signal.throwIfAborted();
      if (Object(error).name === 'AbortError' || Object(error).code === 'consent-required')
        throw error;
      return finish(messageOf(error));
    }
  }
}
