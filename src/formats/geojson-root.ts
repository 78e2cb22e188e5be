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

/** OGC API and STAC have a list of links, and other services a member. It is empty if it cannot be followed. */
function nextPageOf({ links, next }: Record<string, unknown>): string | undefined {
  const listed = Array.isArray(links) ? links.map(Object).filter(({ rel }) => rel === 'next') : [];
  const link = listed.find(({ type }) => !/html/.test(type)) ?? listed[0];
  if (link) return typeof link.href === 'string' && link.method !== 'POST' ? link.href : '';

  // A member may hold a cursor, which is no address.
  const member = Object(links).next || (typeof next === 'string' && next);
  const address = String(member.href ?? member);
  return member ? (/^(https?:|[./?])/.test(address) ? address : '') : undefined;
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
  const next = nextPageOf(members);
  const isPart = isCapped || (total === undefined ? next !== undefined : total > count);
  if (!isPart) return;

  const [sent, all] = [count, total].map((number) => number?.toLocaleString('en'));
  const share =
    total && total > count ? `${sent} of its ${all} features` : `${sent} features, and has more`;
  const warning = `The server sent only ${share}. Raise the limit in the address, narrow the query, or export the whole layer.`;
  job.warnings.addFirst(warning);
  job.part = { count, total, next, isCapped, warning };
}
