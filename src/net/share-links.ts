// The address that a site's Share button gives is a web page, and its file is somewhere else.

export interface SharedFile {
  /** Where a page may fetch the file. It is the link itself where there is no such place. */
  url: string;
  /** What to do if that fails. */
  advice: string;
}

const HOST_IT = 'Download the file, and put it on your own site.';

function fromGoogleSheets(
  { pathname, searchParams, hash }: URL,
  hasSheet: boolean,
): string | undefined {
  const [, published = '', id, rest] = /\/d\/(e\/)?([\w-]+)\/?(.*)/.exec(pathname) ?? [];
  if (!id || /^(export|gviz)/.test(rest) || searchParams.has('output')) return undefined;

  // A CSV file has one tab, and only a workbook has their names.
  const tab = searchParams.get('gid') ?? /gid=(\d+)/.exec(hash)?.[1];
  const format = hasSheet ? 'xlsx' : `csv${tab ? `&gid=${tab}` : ''}`;
  const action = published ? 'pub?output' : 'export?format';
  return `https://docs.google.com/spreadsheets/d/${published}${id}/${action}=${format}`;
}

function fromMyMaps({ searchParams, pathname }: URL): string | undefined {
  const id = searchParams.get('mid');
  if (!id || pathname.endsWith('/kml')) return undefined;
  return `https://www.google.com/maps/d/kml?${new URLSearchParams({ mid: id, forcekml: '1' })}`;
}

function fromGitHub({ host, pathname }: URL): string | undefined {
  if (host.startsWith('gist.'))
    return `https://gist.githubusercontent.com${pathname.replace(/^(\/[^/]+\/\w+)\/?$/, '$1/raw')}`;

  const [, repository, file] = /^(\/[^/]+\/[^/]+)\/(?:blob|raw)(\/.+)/.exec(pathname) ?? [];
  return file && `https://raw.githubusercontent.com${repository}${file}`;
}

function fromDropbox({ pathname, searchParams }: URL): string | undefined {
  const kept = new URLSearchParams([...searchParams].filter(([name]) => !/^(dl|raw)$/.test(name)));
  if (!/^\/(s|scl\/fi)\//.test(pathname)) return undefined;
  return `https://dl.dropboxusercontent.com${pathname}${kept.size > 0 ? `?${kept}` : ''}`;
}

const SITES: [place: RegExp, advice: string, locate?: typeof fromGoogleSheets][] = [
  [
    /^docs\.google\.com\/spreadsheets\//,
    'In Google Sheets, share it with “Anyone with the link”, or publish it to the web.',
    fromGoogleSheets,
  ],
  [
    /^(www\.)?google\.[a-z.]{2,6}\/maps\/d\//,
    'In My Maps, let anyone with the link view it. Or export it as KML, and put that on your own site.',
    fromMyMaps,
  ],
  [
    /^(www\.|gist\.)?github\.com\//,
    `On GitHub, link to one file of a public repository. For any other: ${HOST_IT}`,
    fromGitHub,
  ],
  [
    /^(www\.)?dropbox\.com\//,
    'In Dropbox, copy the link of one file, and let anyone with the link view it.',
    fromDropbox,
  ],
  [/^drive\.google\.com\//, `Google Drive does not let other sites read its files. ${HOST_IT}`],
  [
    /^(1drv\.ms|onedrive\.live\.com|[\w-]+\.sharepoint\.com)\//,
    `OneDrive and SharePoint do not let other sites read their files. ${HOST_IT}`,
  ],
  [
    /^(maps\.app\.goo\.gl\/|goo\.gl\/maps|maps\.google\.|(www\.)?google\.[a-z.]{2,6}\/maps)/,
    'A link to Google Maps holds no data. Use the link of a map in My Maps, or a KML file.',
  ],
];

/** `hasSheet` says that the author has named a sheet of the file. */
export function sharedFileAt(url: URL, hasSheet: boolean): SharedFile | undefined {
  const [, advice, locate] = SITES.find(([place]) => place.test(url.host + url.pathname)) ?? [];
  return advice ? { url: locate?.(url, hasSheet) ?? url.href, advice } : undefined;
}
