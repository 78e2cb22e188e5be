// What the members beside the features say: the coordinate system, and that a server sent only a part.
import type { ReadJob } from './job.js';

/** The `crs` member of GeoJSON from before RFC 7946. */
export function declaredCrs(root: unknown): string | undefined {
  const { crs } = Object(root);
  const name =
    typeof crs === 'string'
      ? crs
      : (crs?.properties?.name ?? crs?.properties?.code ?? crs?.properties?.href);
  return name == null ? undefined : String(name);
}

/** OGC API and STAC have a list of links, and other services a member. */
function hasNextPage({ links, next }: Record<string, unknown>): boolean {
  const isNext = (link: unknown): boolean => Object(link).rel === 'next';
  const address = Array.isArray(links) ? links.some(isNext) : Object(links).next;
  return Boolean(address) || (typeof next === 'string' && next !== '');
}

/**
 * Warns if a server says that its reply is not all that it has. `root` is the reply's top object,
 * with or without its features, and `count` is how many features came, good or bad.
 */
export function checkRoot(root: unknown, count: number, job: ReadJob): void {
  const members = Object(root);
  const { numberMatched, totalFeatures, context, properties } = members;
  const total = [numberMatched, totalFeatures, context?.matched]
    .map((value) => (/^[ns]/.test(typeof value) ? Number.parseInt(value) : NaN))
    .find(Number.isFinite);

  // Some servers link to a next page even when the count shows that it is empty.
  const isCapped = [members, properties].some((part) => part?.exceededTransferLimit === true);
  const isPart = isCapped || (total === undefined ? hasNextPage(members) : total > count);
  if (!isPart) return;

  const [sent, all] = [count, total].map((number) => number?.toLocaleString('en'));
  const share =
    total && total > count ? `${sent} of its ${all} features` : `${sent} features, and has more`;
  job.warnings.addFirst(
    `The server sent only ${share}. Raise the limit in the address, narrow the query, or export the whole layer.`,
  );
}
