import { GeoError } from '../base/error.js';

/** Keeps requests from other origins until the visitor agrees, and remembers who was refused. */
export class Consent {
  /** The hosts that were asked for while consent was missing. */
  readonly hosts = new Set<string>();
  readonly #refused = new Set<HTMLElement>();
  readonly #isMissing: () => boolean;
  readonly #onRefusal: () => void;

  constructor(isMissing: () => boolean, onRefusal: () => void) {
    this.#isMissing = isMissing;
    this.#onRefusal = onRefusal;
  }

  /** Throws `consent-required` if the address may not be requested yet. */
  check(url: string, element: HTMLElement): void {
    const { origin, host, protocol } = new URL(url);
    if (!this.#isMissing() || origin === location.origin || !protocol.startsWith('http')) return;

    this.hosts.add(host);
    this.#refused.add(element);
    this.#onRefusal();
    throw new GeoError('consent-required', `The visitor has not yet agreed to contact ${host}.`);
  }

  /** Forgets the refusals, and returns the elements that should try again. */
  release(): HTMLElement[] {
    const elements = [...this.#refused];
    this.#refused.clear();
    this.hosts.clear();
    return elements;
  }
}
