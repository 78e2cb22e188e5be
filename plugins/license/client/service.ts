import { GeoError } from '../../../src/index.js';
import { ACTIVATION_SERVICE } from '../protocol/contract.js';
import { codeOf } from '../status.js';

export type Fetch = (url: URL, options: RequestInit) => Promise<Response>;

type Fields = Record<string, unknown>;

/** Milliseconds. A network that swallows requests must still lead to the offline steps. */
const PATIENCE = 10_000;

function unreachable(cause?: unknown): GeoError {
  const message = 'The licence server cannot be reached. Check the connection and try again.';
  return new GeoError('network', message, { cause });
}

function textOf(reply: Fields, name: string): string {
  const value = reply[name];
  if (typeof value !== 'string') throw unreachable(`Its reply has no ${name}.`);
  return value;
}

/** An address as a URL, if it is http or https. */
export function webAddress(address: string, base?: string | URL): URL | undefined {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

/** The licence server's routes. A refusal keeps its code, and any other failure is `network`. */
export class Service {
  readonly #server: URL | undefined;
  readonly #fetch: Fetch;
  #address: string | undefined;

  constructor(server: URL | undefined, fetch: Fetch) {
    this.#server = server;
    this.#fetch = fetch;
  }

  async activate(blob: string): Promise<{ token: string; offlineKey: string }> {
    const reply = await this.#send(await this.#route(''), 'POST', { request_blob: blob });
    return { token: textOf(reply, 'token'), offlineKey: textOf(reply, 'offline_activation_key') };
  }

  async deactivate(blob: string): Promise<void> {
    const reply = await this.#send(await this.#route(''), 'DELETE', { request_blob: blob });
    textOf(reply, 'offline_deactivation_key');
  }

  async purchase(application: string, product: string): Promise<{ code: string; url: string }> {
    const body = { application_id: application, product_id: product };
    const reply = await this.#send(await this.#route('/request'), 'POST', body);

    const url = webAddress(textOf(reply, 'url'));
    if (!url)
      throw new GeoError('invalid-url', 'The checkout has no web address. Tell the seller.');
    return { code: textOf(reply, 'request_code'), url: url.href };
  }

  /** The licence key, once it is paid for. */
  async poll(code: string): Promise<string | undefined> {
    const url = await this.#route(`/poll?request_code=${encodeURIComponent(code)}`);
    const reply = await this.#send(url, 'GET');
    return 'license_key' in reply ? textOf(reply, 'license_key') : undefined;
  }

  async #route(path: string): Promise<URL> {
    const server = this.#server;
    if (!server) {
      throw new GeoError('not-configured', '<geo-license> needs server="…". There is no default.');
    }

    if (!this.#address) {
      const { services } = await this.#send(new URL('services_list_json', server), 'GET');
      const service =
        Array.isArray(services) && services.find((it) => it?.id === ACTIVATION_SERVICE);
      this.#address = textOf(service || {}, 'url');
    }
    return new URL(`${this.#address}/activations${path}`, server);
  }

  async #send(url: URL, method: string, body?: Fields): Promise<Fields> {
    let response: Response;
    let reply: Fields;
    try {
      response = await this.#fetch(url, {
        method,
        headers: body && { 'content-type': 'application/json' },
        body: JSON.stringify(body),
        cache: 'no-store',
        credentials: 'omit',
        signal: AbortSignal.timeout(PATIENCE),
      });
      reply = response.status === 204 ? {} : { ...(await response.json()) };
    } catch (error) {
      throw codeOf(error) === 'consent-required' ? error : unreachable(error);
    }
    if (response.ok) return reply;

    // Anything else comes from a proxy, a captive portal or a server in trouble.
    const { code, message } = reply;
    const isRefusal = response.status < 500 && typeof code === 'string';
    throw isRefusal ? new GeoError(code, String(message)) : unreachable(response.status);
  }
}
