import type { HTMLAttributes } from 'svelte/elements';
import type { Listeners, Props, Tag } from './props.js';

export * from '../dist/npm/entries/all.js';

/** Svelte checks names with hyphens too, and the classes do not have those. */
type Hyphenated = Record<`${string}-${string}`, unknown>;

type Elements = {
  [Name in Tag]: Omit<HTMLAttributes<HTMLElementTagNameMap[Name]>, keyof Props<Name>> &
    Props<Name> &
    Listeners &
    Hyphenated;
};

declare module 'svelte/elements' {
  interface SvelteHTMLElements extends Elements {}
}
