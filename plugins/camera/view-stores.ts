// Where a view is remembered: in the address, or in the browser.
import { GeoError, storageCodeOf } from '../../src/index.js';

export interface ViewStore {
  read(): string | undefined;
  /** `leaving` is the view to come back to, when the user made this move. */
  write(text: string, leaving?: string): void;
}

export function localStore(name: string): ViewStore {
  const key = `geo-map-elements:view:${location.pathname}:${name}`;
  const attempt = <Result>(act: () => Result): Result => {
    try {
      return act();
    } catch (cause) {
      throw new GeoError(
        storageCodeOf(cause),
        "The view cannot be remembered: the browser's storage is full or blocked.",
        { cause },
      );
    }
  };

  return {
    read: () => attempt(() => localStorage.getItem(key) ?? undefined),
    write: (text) => attempt(() => localStorage.setItem(key, text)),
  };
}

const partsOfHash = (): string[] => location.hash.slice(1).split('&').filter(Boolean);

/** The fragment is `anchor&map=view&other=view`: each map has one part, and leaves the others alone. */
export function hashStore(name: string): ViewStore {
  const prefix = `${encodeURIComponent(name)}=`;
  const stateKey = `geo-map-elements:${name}`;

  return {
    // An entry from before the first move has no view in its address, so it has one in its state.
    read: () =>
      partsOfHash()
        .find((part) => part.startsWith(prefix))
        ?.slice(prefix.length) ?? history.state?.[stateKey],

    write(text, leaving) {
      const parts = partsOfHash();
      const index = parts.findIndex((part) => part.startsWith(prefix));
      if (parts[index] === prefix + text) return;
      parts[index < 0 ? parts.length : index] = prefix + text;

      const url = `${location.href.split('#')[0]}#${parts.join('&')}`;
      const { state } = history;
      if (leaving === undefined) return history.replaceState(state, '', url);

      if (index < 0 && typeof state === 'object')
        history.replaceState({ ...state, [stateKey]: leaving }, '');
      history.pushState(history.state, '', url);
    },
  };
}

/** The browser does not find an anchor that has a view after it. */
export function scrollToAnchor(): void {
  const [anchor, ...others] = partsOfHash();
  if (others.length === 0 || window.scrollY > 0) return;

  const id = new URLSearchParams(`id=${anchor.replaceAll('+', '%2B')}`).get('id') ?? '';
  document.getElementById(id)?.scrollIntoView();
}
