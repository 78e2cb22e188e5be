// How OGC API Features, WFS and ArcGIS are asked for features.
import type { Box } from '../geo/box.js';

export interface FeatureService {
  /** Addresses of the first page, to try in turn. */
  starts: URL[];
  /** The features of a page, where we have asked for a number. A full page may not be the last. */
  pageSize?: number;
  /** Whether the address asks for a few on purpose, such as the ten largest. */
  isBounded?: boolean;
  /** The page that follows so many features, for a server that gives no link. */
  after(start: URL, count: number): URL;
  /** The first page of what is in a box. An address that has its own place has none. */
  within?(start: URL, box: Box): URL;
  /** The address that gives `{count}`, for a server whose pages do not say how many there are. */
  counting?(start: URL): URL;
}

const isNamed = (name: string, names: string): boolean =>
  new RegExp(`^(${names})$`, 'i').test(name);

/** The value of any of some names with bars between them, in any case. */
function valueOf({ searchParams }: URL, names: string): string | undefined {
  return [...searchParams].find(([name]) => isNamed(name, names))?.[1];
}

/** A copy with these parameters, each in place of any that differs only in case. */
function withQuery(url: URL, changes: Record<string, string | number>): URL {
  const copy = new URL(url);
  const kept = [...url.searchParams].filter(
    ([name]) => !isNamed(name, Object.keys(changes).join('|')),
  );
  const added = Object.entries(changes).map(([name, value]) => [name, String(value)]);
  copy.search = String(new URLSearchParams([...kept, ...added]));
  return copy;
}

/** A copy with those of these parameters that it lacks. */
function withDefaults(url: URL, defaults: Record<string, string | number>): URL {
  const lacking = Object.entries(defaults).filter(([name]) => valueOf(url, name) === undefined);
  return lacking.length > 0 ? withQuery(url, Object.fromEntries(lacking)) : url;
}

function withPath(url: URL, ending: RegExp, replacement: string): URL {
  return Object.assign(new URL(url), { pathname: url.pathname.replace(ending, replacement) });
}

const skipping =
  (name: string): FeatureService['after'] =>
  (start, count) =>
    withQuery(start, { [name]: Number(valueOf(start, name) ?? 0) + count });

/** For the services that know no box across the date line. */
const uncrossed = ([west, south, east, north]: Box): Box =>
  west > east ? [-180, south, 180, north] : [west, south, east, north];

/** The address may be that of the page for people, or have no format at all. */
const asksForPage = (url: URL): boolean => /^(html)?$/i.test(valueOf(url, 'f') ?? '');

function ogcApi(url: URL): FeatureService {
  const items = withPath(url, /(\/items)?\/?$/, '/items');
  const json = asksForPage(url) ? withQuery(items, { f: 'json' }) : items;
  const plain = new URL(items);
  plain.searchParams.delete('f');
  return {
    // A server may refuse a parameter that it does not know, and any site may have /collections/.
    starts: [withDefaults(json, { limit: 1000 }), plain, url],
    after: skipping('offset'),
    ...(!valueOf(url, 'bbox') && {
      within: (start, box) => withQuery(start, { bbox: box.join() }),
    }),
  };
}

function wfs(url: URL, typeName: string): FeatureService {
  const isWhole = /^GetFeature$/i.test(valueOf(url, 'request') ?? '');
  const version = valueOf(url, 'version') ?? '2.0.0';
  const isCounted = !isWhole && version >= '2' && !valueOf(url, 'count|maxFeatures');
  const pageSize = isCounted ? 5000 : undefined;
  const start = withDefaults(isWhole ? url : withQuery(url, { REQUEST: 'GetFeature' }), {
    SERVICE: 'WFS',
    VERSION: version,
    [version < '2' ? 'TYPENAME' : 'TYPENAMES']: typeName,
    ...(pageSize && { COUNT: pageSize }),
  });

  const within: FeatureService['within'] = (first, box) => {
    const [west, south, east, north] = uncrossed(box);
    const corners =
      version < '1.1'
        ? [west, south, east, north, 'EPSG:4326']
        : [south, west, north, east, 'urn:ogc:def:crs:EPSG::4326'];
    return withQuery(first, { BBOX: corners.join() });
  };

  // The standard allows only one of these in a request.
  const isNarrowed = valueOf(url, 'bbox|(cql_)?filter|featureId|resourceId');
  return {
    starts: [start],
    pageSize,
    isBounded: Boolean(
      valueOf(url, 'maxFeatures') || (valueOf(url, 'count') && valueOf(url, 'sortBy')),
    ),
    after: skipping('STARTINDEX'),
    ...(!isNarrowed && { within }),
  };
}

function arcGis(url: URL): FeatureService {
  const isQuery = /\/query\/?$/i.test(url.pathname);
  const layer = withPath(url, /Server\/?$/i, 'Server/0');
  const query = withDefaults(isQuery ? url : withPath(layer, /\/?$/, '/query'), {
    ...(!valueOf(url, 'objectIds') && { where: '1=1' }),
    ...((!isQuery || asksForPage(url)) && { outFields: '*', outSR: 4326 }),
  });

  const within: FeatureService['within'] = (start, box) =>
    withQuery(start, {
      geometry: uncrossed(box).join(),
      geometryType: 'esriGeometryEnvelope',
      spatialRel: 'esriSpatialRelIntersects',
      inSR: 4326,
    });
  return {
    // Servers before version 10.4 have only their own JSON.
    starts:
      isQuery && !asksForPage(url)
        ? [query]
        : ['geojson', 'json'].map((f) => withQuery(query, { f })),
    isBounded: Boolean(valueOf(url, 'resultRecordCount') && valueOf(url, 'orderByFields')),
    after: skipping('resultOffset'),
    counting: (start) => withQuery(start, { returnCountOnly: 'true', f: 'json' }),
    ...(!valueOf(url, 'geometry') && { within }),
  };
}

/** The service that an address belongs to, if it looks like one. */
export function serviceAt(url: URL): FeatureService | undefined {
  const { pathname, protocol } = url;
  const typeName = valueOf(url, 'typeNames?');
  if (!protocol.startsWith('http')) return undefined;

  if (typeName && (/wfs|ows/i.test(pathname) || valueOf(url, 'service|request|map')))
    return wfs(url, typeName);
  if (/\/(FeatureServer|(Feature|Map)Server\/\d+(\/query)?)\/?$/i.test(pathname))
    return arcGis(url);

  const isFile = /\.(\w*json\w*|[ct]sv|km[lz]|gpx|[gx]ml|zip|gz|xlsx|fgb|gpkg|parquet)$/i.test(
    pathname,
  );
  return !isFile && /\/collections\/[^/]+(\/items)?\/?$/.test(pathname) ? ogcApi(url) : undefined;
}

/** Where a reply's link to its next page leads. A key in `start` follows it only within one origin. */
export function linkFrom(start: URL, page: URL, href: string): URL | undefined {
  const url = URL.canParse(href, page) ? new URL(href, page) : undefined;
  if (!url?.protocol.startsWith('http')) return undefined;

  // A server behind a proxy does not know that it is reached over https.
  if (url.host === start.host) url.protocol = start.protocol;

  for (const [name, value] of start.searchParams) {
    if (!/key|token|auth|secret|passw|^sig/i.test(name)) continue;
    if (url.origin !== start.origin) url.searchParams.delete(name, value);
    else if (!url.searchParams.has(name)) url.searchParams.set(name, value);
  }
  return url;
}
