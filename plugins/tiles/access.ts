import {
  expected,
  GeoError,
  httpError,
  setting,
  type FetchOptions,
  type PluginContext,
} from '../../src/index.js';

/** The settings that say how to reach a source. */
export interface AccessSettings {
  apiKey?: string;
  apiKeyParam?: string;
  headers?: Record<string, string>;
  ownHosts?: string;
  subdomains?: string;
  tileSize?: number;
  tileMaxZoom?: number;
}

/** @internal */
export const ACCESS_SETTINGS = {
  apiKey: setting.text(),
  apiKeyParam: setting.text(),
  headers: setting.json((value) =>
    value?.constructor === Object
      ? Object.fromEntries(new Headers(Object(value)))
      : expected('an object of headers'),
  ),
  ownHosts: setting.text(),
  subdomains: setting.text(),
  tileMaxZoom: setting.number(0, 24),
};

/** An absolute address that keeps its `{placeholders}`. */
export function absolute(url: string, base = document.baseURI): string {
  if (/^[a-z]+:/i.test(url) || !URL.canParse(url, base)) return url;
  return new URL(url, base).href.replace(/%7[BD]/g, decodeURIComponent);
}

/** A template for each subdomain that `{s}` or a range such as `{a-c}` stands for. */
export function expandSubdomains(template: string, subdomains = 'abc'): string[] {
  const [field, first, last] = /\{(?:s|(\w)-(\w))\}/.exec(template) ?? [];
  if (!field) return [template];

  const all = '0123456789abcdefghijklmnopqrstuvwxyz';
  const names = first ? all.slice(all.indexOf(first), all.indexOf(last) + 1) : subdomains.trim();
  return names
    .split(/[\s,]/.test(names) ? /[\s,]+/ : '')
    .map((name) => template.replace(field, name));
}

const hostOf = (url: string): string => (URL.canParse(url) ? new URL(url).host : '');

export const isOpenStreetMap = (url: string): boolean =>
  /(^|\.)(openstreetmap|osm)\.org$/.test(hostOf(url));

/** Makes one source's requests. Its key and its headers go to its own hosts only. */
export class Access {
  readonly context: PluginContext;
  readonly settings: AccessSettings;
  /** The documents that the source has needed. */
  readonly resources = new Map<string, string>();
  readonly #hosts: string[];

  constructor(context: PluginContext, src: string, settings: AccessSettings) {
    this.context = context;
    this.settings = settings;
    this.#hosts = expandSubdomains(absolute(src.replace('pmtiles://', '')), settings.subdomains)
      .map(hostOf)
      .concat(settings.ownHosts?.split(/[\s,]+/) ?? []);
  }

  /** The address with the key, in `{key}` or else as a parameter. */
  sign(url: string): string {
    const { apiKey, apiKeyParam = 'key' } = this.settings;
    if (!apiKey || !this.#isOwn(url)) return url;

    const key = encodeURIComponent(apiKey);
    if (url.includes('{key}')) return url.replaceAll('{key}', key);
    if (new URL(url).searchParams.has(apiKeyParam)) return url;
    return `${url}${url.includes('?') ? '&' : '?'}${apiKeyParam}=${key}`;
  }

  options(url: string, kind: string): FetchOptions {
    // OpenStreetMap's tile policy asks for a Referer, whatever the page's own policy is.
    if (isOpenStreetMap(url))
      return { kind, referrerPolicy: 'strict-origin-when-cross-origin', retries: 0 };
    return { kind, headers: this.#isOwn(url) ? this.settings.headers : undefined };
  }

  /** A document that describes the source, and the address that its relative ones start from. */
  async document(url: string, kind = 'style'): Promise<{ text: string; base: string }> {
    const response = await this.context.fetch(url, this.options(url, kind));
    if (!response.ok) throw httpError(url, response);

    this.resources.set(url, kind);
    return { text: await response.text(), base: response.redirected ? response.url : url };
  }

  #isOwn(url: string): boolean {
    return url.startsWith('http') && this.#hosts.includes(hostOf(url));
  }
}

/** The error for a source that cannot be used. It leaves out the query, which may hold a key. */
export function invalidSource(url: string, problem: string): GeoError {
  return new GeoError('invalid-source', `${url.split('?')[0].slice(0, 200)} ${problem}`);
}
