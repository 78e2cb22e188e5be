// What a template may write on each of our tags, worked out from the element's class.
import type { LitElement } from 'lit';
import '../dist/npm/entries/all.js';

export type Tag = Extract<keyof HTMLElementTagNameMap, `geo-${string}`>;

type Methods<Element> = {
  [Key in keyof Element]-?: Element[Key] extends (...values: never) => unknown ? Key : never;
}[keyof Element];

/** A number may be written as text, and an object or a list as JSON or as a list in text. */
type Written<Value> = Value extends number
  ? Value | `${Value}`
  : Value extends object
    ? Value | string
    : Value;

export type Props<Name extends Tag, Element = HTMLElementTagNameMap[Name]> = {
  [Key in Exclude<keyof Element, keyof LitElement | Methods<Element>>]?: Written<
    Element[Key]
  > | null;
};

export type Listener<Name extends keyof GeoEventMap> = (
  event: CustomEvent<GeoEventMap[Name]>,
) => void;

/** `ongeo-tap`, as React and Svelte write it. */
export type Listeners = { [Name in keyof GeoEventMap as `on${Name}`]?: Listener<Name> };
