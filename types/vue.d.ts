import type { HTMLAttributes, PublicProps } from 'vue';
import type { Listener, Props, Tag } from './props.js';

export * from '../dist/npm/entries/all.js';

type Pascal<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${Capitalize<First>}${Pascal<Rest>}`
  : Capitalize<Name & string>;

/** `@geo-tap` is checked as `onGeoTap`. */
type Listeners = { [Name in keyof GeoEventMap as `on${Pascal<Name>}`]?: Listener<Name> };

type Elements = {
  [Name in Tag]: new () => HTMLElementTagNameMap[Name] & {
    $props: Omit<HTMLAttributes, keyof Props<Name>> & PublicProps & Props<Name> & Listeners;
  };
};

declare module 'vue' {
  interface GlobalComponents extends Elements {}
}
