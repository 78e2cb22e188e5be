import { EXCHANGE, LICENSE_KEY } from '../protocol/keys.js';
import { tidyOfflineKey } from '../protocol/offline-key.js';
import { writeBlob, type Action } from '../protocol/request-blob.js';
import { codeOf, OfflineStepError } from '../status.js';
import { problem } from './problems.js';
import { readingOf, type Reading } from './reading.js';
import type { Service } from './service.js';
import { load, update, type Device, type Proof, type Saved, type SignedRequest } from './store.js';
import { Verifier, type Subject } from './verifier.js';

export const PHASES = ['prepare', 'contact', 'verify'] as const;

export interface LicenseHost {
  progress(phase: (typeof PHASES)[number]): void;
  /** The store has changed in the middle of a step, and that must show at once. */
  changed(): Promise<unknown>;
}

/** Failures after which the same request may still succeed. */
export function isPassing(error: unknown): boolean {
  return ['network', 'rate-limited', 'consent-required'].includes(codeOf(error) ?? '');
}

/** The steps in the life of one product's licence on this device. Its state is all in the store. */
export class License {
  readonly scope: string;
  readonly #subject: Subject;
  readonly #verifier: Verifier;
  readonly #service: Service;
  readonly #host: LicenseHost;

  constructor(subject: Subject, service: Service, host: LicenseHost) {
    this.#subject = subject;
    this.#verifier = new Verifier(subject);
    this.#service = service;
    this.#host = host;
    this.scope = this.#verifier.scope;
  }

  async read(): Promise<Reading> {
    const { saved, device } = await load(this.scope);
    const proof = saved.license?.proof;
    const grant = proof && device && (await this.#verifier.grantOf(proof, device));
    return readingOf(saved, grant, Date.now());
  }

  async activate(typed: unknown): Promise<void> {
    const key = typeof typed === 'string' ? typed.trim().toLowerCase() : '';
    if (!LICENSE_KEY.test(key)) throw problem('invalid-key');
    await this.#makeRoomFor(key);

    this.#host.progress('prepare');
    const request = await this.#sign('activate', key);

    this.#host.progress('contact');
    const { token } = await this.#service.activate(request.blob).catch(async (error) => {
      if (codeOf(error) !== 'network') throw error;
      await update(this.scope, (saved) => {
        saved.request = { ...request, action: 'activate', key };
        delete saved.purchase;
      });
      throw new OfflineStepError(request.blob, error);
    });

    this.#host.progress('verify');
    await this.#install(key, { token });
  }

  async completeActivation(typed: unknown): Promise<void> {
    const { key, ...proof } = await this.#answer('activate', typed);
    await this.#install(key, { ...proof, time: Date.now() });
  }

  async deactivate(): Promise<void> {
    const { request, license } = await this.#saved();
    let blob = request?.action === 'deactivate' ? request.blob : undefined;

    if (!blob) {
      // The server may have acted on a pending activation, so that can be given up too.
      const key = (license ?? request)?.key;
      if (!key) throw problem('not-active');

      const fresh = await this.#sign('deactivate', key);
      await update(this.scope, (saved, device) => {
        this.#drop(saved, device);
        saved.request = { ...fresh, action: 'deactivate', key };
        delete saved.purchase;
      });
      await this.#host.changed();
      blob = fresh.blob;
    }

    try {
      await this.sendDeactivation();
    } catch (error) {
      throw isPassing(error) ? new OfflineStepError(blob, error) : error;
    }
  }

  /** Sends the deactivation that is pending, if there is one. */
  async sendDeactivation(): Promise<void> {
    const { request } = await this.#saved();
    if (request?.action !== 'deactivate') return;

    await this.#service.deactivate(request.blob).catch((error) => {
      // After these, the server holds nothing that this request could free.
      if (!['unknown-key', 'wrong-product', 'replayed'].includes(codeOf(error) ?? '')) throw error;
    });
    await this.#forget(request.blob);
  }

  async completeDeactivation(typed: unknown): Promise<void> {
    await this.#forget((await this.#answer('deactivate', typed)).blob);
  }

  async renew(): Promise<void> {
    const { license } = await this.#saved();
    if (!license) throw problem('not-active');

    const { key } = license;
    const request = await this.#sign('renew', key);
    const reply = await this.#service.activate(request.blob).catch(async (error) => {
      await this.#heed(codeOf(error), license);
      throw error;
    });

    // A device that was activated by phone must not come to depend on the network.
    const proof = license.isOffline
      ? { ...request, offlineKey: reply.offlineKey, time: Date.now() }
      : { token: reply.token };
    await this.#check(proof);
    await update(this.scope, (saved) => {
      if (saved.license?.key === key) saved.license = { key, proof, isOffline: license.isOffline };
    });
  }

  /** Opens a purchase, unless one is open. */
  async startPurchase(): Promise<void> {
    await this.#makeRoomFor(undefined);
    if ((await this.#saved()).purchase) return;

    const { application, product } = this.#subject;
    const purchase = await this.#service.purchase(application, product);
    await update(this.scope, (saved) => Object.assign(saved, { purchase, request: undefined }));
  }

  /** Asks once whether the open purchase is paid for, and if so activates its key. */
  async poll(): Promise<void> {
    const { purchase } = await this.#saved();
    if (!purchase) return;

    try {
      const key = await this.#service.poll(purchase.code);
      if (key) await this.activate(key);
    } catch (error) {
      if (!isPassing(error)) await update(this.scope, (saved) => delete saved.purchase);
      throw error;
    }
  }

  async cancel(): Promise<void> {
    await update(this.scope, (saved) => {
      delete saved.purchase;
      if (saved.request?.action === 'activate') delete saved.request;
    });
  }

  async #saved(): Promise<Saved> {
    return (await load(this.scope)).saved;
  }

  /** Throws if taking this key would leave another licence taken for nothing. */
  async #makeRoomFor(key: string | undefined): Promise<void> {
    await this.#verifier.serverKeys();
    await this.sendDeactivation().catch((error) => {
      throw isPassing(error) ? problem('pending-deactivation') : error;
    });

    const { status } = await this.read();
    if (status.active && (await this.#saved()).license?.key !== key)
      throw problem('already-active');
  }

  async #sign(action: Action, licenseKey: string): Promise<SignedRequest> {
    const { application, product } = this.#subject;
    const { publicKey, privateKey } = await crypto.subtle.generateKey(EXCHANGE, false, [
      'deriveBits',
    ]);
    const { keys, sequence } = await update(this.scope, (_, device) => device.sequence++);

    const request = { action, sequence, licenseKey, application, product };
    const publicKeys = { device: keys.publicKey, exchange: publicKey };
    return { blob: await writeBlob({ ...request, ...publicKeys }, keys.privateKey), privateKey };
  }

  /** The pending request, with the typed key that answers it. */
  async #answer(
    action: Action,
    typed: unknown,
  ): Promise<SignedRequest & { key: string; offlineKey: string }> {
    const { request } = await this.#saved();
    if (request?.action !== action) throw problem('no-request');

    const offlineKey = typeof typed === 'string' && tidyOfflineKey(typed);
    if (!offlineKey) throw problem('invalid-offline-key');

    const expiry = await this.#verifier.expiryOf(offlineKey, request);
    if (expiry === undefined) throw problem('wrong-offline-key');

    const { blob, privateKey, key } = request;
    return { blob, privateKey, key, offlineKey };
  }

  /** Throws unless a new proof is good, usable, and no answer to an earlier request. */
  async #check(proof: Proof): Promise<void> {
    const { saved, device } = await load(this.scope);
    const grant = device && (await this.#verifier.grantOf(proof, device));
    const held = saved.license?.proof;
    const before = device && held && (await this.#verifier.grantOf(held, device));

    const isStale = 'token' in proof && grant && before && grant.sequence <= before.sequence;
    if (!grant || isStale) throw problem('invalid-token');
    if (grant.ends <= Date.now()) throw problem('expired');
    if (grant.usableUntil <= Date.now()) throw problem('wrong-clock');
  }

  async #install(key: string, proof: Proof): Promise<void> {
    await this.#check(proof);
    await update(this.scope, (saved) => {
      saved.license = { key, proof, isOffline: 'blob' in proof };
      delete saved.request;
      delete saved.purchase;
    });
  }

  /** Acts on the server's refusal to renew, unless the licence was replaced meanwhile. */
  async #heed(code: string | undefined, renewed: Saved['license']): Promise<void> {
    if (code !== 'expired' && code !== 'revoked' && code !== 'released') return;

    await update(this.scope, (saved, device) => {
      const { license } = saved;
      if (!license || JSON.stringify(license) !== JSON.stringify(renewed)) return;

      // A request that is on its way by phone may yet be answered.
      if (saved.request) delete saved.license;
      else this.#drop(saved, device);
      if (code !== 'released') saved.license = { ...license, proof: undefined, refusal: code };
    });
  }

  /** Removes the licence, so that putting a copy of its token back does not revive it. */
  #drop(saved: Saved, device: Device): void {
    delete saved.license;
    device.voided[this.scope] = device.sequence;
  }

  async #forget(blob: string): Promise<void> {
    await update(this.scope, (saved) => saved.request?.blob === blob && delete saved.request);
  }
}
