import { LitElement, type PropertyDeclaration } from 'lit';
import { GeoError, messageOf } from '../base/error.js';
import { copyData, sameData } from '../base/plain-data.js';
import { refusal, type Setting } from './settings.js';

/** Any thrown value as a `GeoError`. One from another copy of the library keeps its code. */
export function toGeoError(error: unknown, code: string): GeoError {
  // The cast holds for any copy's class, which `instanceof` would not recognise.
  if (error instanceof Error && error.name === 'GeoError') return error as GeoError;
  return new GeoError(code, messageOf(error), { cause: error });
}

/** Defines an element, unless another copy of the script already has. */
export function defineElement(tag: string, constructor: CustomElementConstructor): void {
  if (!customElements.get(tag)) customElements.define(tag, constructor);
}

/**
 * The base of every element. A setting is checked whether it comes as an attribute or as a
 * property: a bad value is reported and the last good one stays, and an equal value does nothing.
 */
export abstract class GeoElement extends LitElement {
  readonly #values = new Map<PropertyKey, unknown>();
  /** The settings whose latest value was refused. */
  readonly #refused = new Set<PropertyKey>();

  protected static override getPropertyDescriptor(
    name: PropertyKey,
    key: string | symbol,
    options: PropertyDeclaration | Setting,
  ): PropertyDescriptor | undefined {
    if (!('parse' in options)) return super.getPropertyDescriptor(name, key, options);

    return {
      configurable: true,
      enumerable: true,
      get(this: GeoElement): unknown {
        return this.#values.get(name) ?? options.initial;
      },
      set(this: GeoElement, value: unknown): void {
        this.#assign(String(name), value, options);
      },
    };
  }

  override connectedCallback(): void {
    super.connectedCallback();

    // Lit hands over properties that were set before the upgrade in its first update. Having it
    // now means that they are in force as soon as the element has its methods.
    if (!this.hasUpdated) this.performUpdate();
  }

  /** Fires `geo-error` and shows a notice. A later report on the same `topic` replaces it. */
  protected abstract report(error: unknown, topic?: string): void;

  /** Takes back the notice on a topic. */
  protected abstract withdraw(topic: string): void;

  /** Called at once when a setting gets a new value, where Lit's `updated` comes later. */
  protected settingChanged?(name: string): void;

  #assign(name: string, given: unknown, options: Setting): void {
    let value: unknown;
    try {
      value = given == null ? undefined : options.parse(copyData(given));
    } catch (error) {
      this.#refused.add(name);
      this.report(refusal(this, name, given, toGeoError(error, 'invalid-attribute')), name);
      return;
    }
    if (this.#refused.delete(name)) this.withdraw(name);

    const previous = this.#values.get(name) ?? options.initial;
    if (sameData(value ?? options.initial, previous)) return;

    this.#values.set(name, value);
    this.requestUpdate(name, previous);
    this.settingChanged?.(name);
  }
}
