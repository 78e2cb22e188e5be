import { filter, firstValueFrom, map, merge, Subject } from 'rxjs';
import { codeOf, INACTIVE, type LicenseStatus } from '../status.js';
import { isPassing, License, type LicenseHost } from './license.js';
import { problem } from './problems.js';
import type { Chore, Reading } from './reading.js';
import type { Service } from './service.js';
import type { Subject as LicenseSubject } from './verifier.js';

/** Milliseconds before a chore's second try, how they grow with each further one, and their limit. */
const BACK_OFF: Record<Chore, { first: number; growth: number; longest: number }> = {
  poll: { first: 1000, growth: 1.4, longest: 10_000 },
  renew: { first: 1000, growth: 2, longest: 900_000 },
  deactivate: { first: 2000, growth: 2, longest: 900_000 },
};

/** Milliseconds. Timers stand still while a device sleeps, and its clock can be set. */
const LONGEST_SLEEP = 60_000;

/** Keeps a licence's status true: as time passes, as other tabs act, and by doing its chores. */
export class Keeper {
  /** Emits after each reading of the store, whether or not anything changed. */
  readonly statuses = new Subject<LicenseStatus>();
  /** What went wrong in the background, other than the network. */
  readonly problems = new Subject<unknown>();

  readonly #license: License;
  readonly #channel: BroadcastChannel;
  readonly #life = new AbortController();
  #reading: Reading = { status: INACTIVE, chore: undefined, changesAt: Infinity };
  #lastRead: Promise<unknown> = Promise.resolve();
  #lastProblem: string | undefined;
  #timer = 0;
  #tries = 0;
  #nextTry = 0;
  #isBusy = false;

  constructor(subject: LicenseSubject, service: Service, progress: LicenseHost['progress']) {
    if (!isSecureContext) throw problem('insecure-context');

    this.#license = new License(subject, service, { progress, changed: () => this.#announce() });
    this.#channel = new BroadcastChannel(`geo-license ${this.#license.scope}`);
    this.#channel.onmessage = () => void this.#wake();

    // Coming back from the checkout, or onto a network, is the likeliest moment for success.
    const hurry = (): void => {
      this.#nextTry = 0;
      if (!document.hidden) void this.#wake();
    };
    const { signal } = this.#life;
    window.addEventListener('online', hurry, { signal });
    document.addEventListener('visibilitychange', hurry, { signal });
  }

  close(): void {
    this.#life.abort();
    clearTimeout(this.#timer);
    this.#channel.close();
    this.statuses.complete();
    this.problems.complete();
  }

  /** Reads the store and checks the licence. Readings are in turn, so that none overtakes a later one. */
  refresh(): Promise<LicenseStatus> {
    const read = this.#lastRead.then(() => this.#license.read());
    this.#lastRead = read.catch(() => {});
    return read.then(
      (reading) => this.#show(reading),
      (error) => {
        this.#show({ status: INACTIVE, chore: undefined, changesAt: Infinity });
        throw error;
      },
    );
  }

  /** Takes a step while no other element or tab takes one, and gives the status after it. */
  async run(step: (license: License) => Promise<void>): Promise<LicenseStatus> {
    try {
      await this.#exclusively(step);
    } catch (error) {
      await this.#announce().catch(() => {});
      throw error;
    }
    return this.#announce();
  }

  /** Opens a purchase, and resolves when its licence is active. */
  async purchase(): Promise<LicenseStatus> {
    await this.run((license) => license.startPurchase());

    const failures = this.problems.pipe(
      map((error): never => {
        throw error;
      }),
    );
    const ends = this.statuses.pipe(filter(({ checkoutUrl }) => !checkoutUrl));
    const status = await firstValueFrom(merge(failures, ends), { defaultValue: INACTIVE });
    if (!status.active) throw problem('cancelled');
    return status;
  }

  async #exclusively(step: (license: License) => Promise<void>): Promise<void> {
    await navigator.locks.request(this.#channel.name, () => step(this.#license));
  }

  #announce(): Promise<LicenseStatus> {
    // A channel of its own, since a step may end after `close()`, and the others must still hear.
    const channel = this.#life.signal.aborted
      ? new BroadcastChannel(this.#channel.name)
      : this.#channel;
    channel.postMessage('changed');
    if (channel !== this.#channel) channel.close();
    return this.refresh();
  }

  #show(reading: Reading): LicenseStatus {
    if (reading.chore !== this.#reading.chore) {
      this.#tries = 0;
      this.#nextTry = reading.chore && reading.chore !== 'renew' ? this.#later(reading.chore) : 0;
    }
    if (reading.status.active && !reading.chore) this.#lastProblem = undefined;
    this.#reading = reading;
    this.statuses.next(reading.status);

    const choreIn = reading.chore && !this.#isBusy ? this.#nextTry - performance.now() : Infinity;
    const delay = Math.min(choreIn, reading.changesAt - Date.now(), LONGEST_SLEEP);
    clearTimeout(this.#timer);
    if (!this.#life.signal.aborted) {
      this.#timer = window.setTimeout(() => this.#wake(), Math.max(0, Math.ceil(delay)));
    }
    return reading.status;
  }

  /** The time of the next try. The jitter spreads the devices that lost the server together. */
  #later(chore: Chore): number {
    const { first, growth, longest } = BACK_OFF[chore];
    const wait = Math.min(longest, first * growth ** this.#tries++);
    return performance.now() + wait * (1 + Math.random() / 10);
  }

  async #wake(): Promise<void> {
    await this.refresh().catch((error) => this.#complain(error));

    const { chore } = this.#reading;
    const isDue = chore && performance.now() >= this.#nextTry;
    if (!isDue || this.#isBusy || this.#life.signal.aborted) return;

    this.#isBusy = true;
    await this.#do(chore).catch((error) => this.#complain(error, chore === 'poll'));
    this.#isBusy = false;
    this.#nextTry = this.#later(chore);
    await this.#announce().catch((error) => this.#complain(error));
  }

  async #do(chore: Chore): Promise<void> {
    if (chore === 'poll') return this.#exclusively((license) => license.poll());
    if (chore === 'deactivate') return this.#license.sendDeactivation();

    // A lock of its own, so that a slow renewal does not hold up a deactivation.
    await navigator.locks.request(`${this.#channel.name} renewal`, async () => {
      if ((await this.#license.read()).chore === 'renew') await this.#license.renew();
    });
  }

  /** A problem that each retry meets again is told once. */
  #complain(error: unknown, isNews = false): void {
    const code = codeOf(error);
    if (isPassing(error) || (code && code === this.#lastProblem && !isNews)) return;

    // The licence was given up while it was being renewed.
    const isMoot =
      this.#reading.chore !== 'renew' && (code === 'replayed' || code === 'invalid-token');
    if (code === 'not-active' || (isMoot && !isNews)) return;

    this.#lastProblem = code;
    this.problems.next(error);
  }
}
