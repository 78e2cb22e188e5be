import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { Listeners, Props, Tag } from './props.js';

export * from '../dist/npm/entries/all.js';

type Plain<Element> = DetailedHTMLProps<HTMLAttributes<Element>, Element>;

type Elements = {
  [Name in Tag]: Omit<Plain<HTMLElementTagNameMap[Name]>, keyof Props<Name>> &
    Props<Name> &
    Listeners;
};

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}
