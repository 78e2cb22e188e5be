/**
 * The address of an image that a data file at `src` names, if it may be requested: data must not
 * make a page contact a host that its author did not name. `ownHosts` has spaces between hosts.
 */
export function addressInData(name: string, src = '', ownHosts = ''): URL | undefined {
  const base = new URL(/^(data|blob):/.test(src) ? '' : src, document.baseURI);
  if (!/[./:]/.test(name) || !URL.canParse(name, base)) return undefined;

  const url = new URL(name, base);
  const isNamed =
    [location.origin, base.origin].includes(url.origin) ||
    ownHosts.split(/[\s,]+/).includes(url.host || '?');
  return isNamed || url.protocol === 'data:' ? url : undefined;
}
