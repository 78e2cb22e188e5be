// The pins and popups of an element with `for` are outside the map in the document. A full screen
// hides all that is outside it and makes it inert, and a print scales only what is inside. So for
// as long as either lasts, such an element is a guest among the map's children.
import { comparePlace, layoutParent } from '../input/document-order.js';

/** A map's overlays. `outsider` is the element with which one is outside the map. */
interface Overlays {
  relocate(): { element: Element; outsider?: Element }[];
}

interface Visit {
  guest: Element;
  /** Keeps its place. */
  mark: Comment;
  home: ParentNode;
  map: Element;
}

/** A framework calls these on a parent with the children that it put there, and they throw for any other. */
const CHILD_METHODS = ['removeChild', 'insertBefore', 'replaceChild'] as const;

const panes = new WeakMap<Overlays, HTMLElement>();
const escorted = new Set<WeakRef<Overlays>>();
let visits: Visit[] = [];
let isPrinting = false;

// The page may remove a guest's place, or the guest.
const mutations = new MutationObserver(() => {
  if (visits.some(({ guest, mark, map }) => !mark.isConnected || guest.parentNode !== map))
    settle();
});

function fullScreenAround(start: Node): Element | undefined {
  for (let node: Node | null = start; node; node = layoutParent(node)) {
    if (node instanceof Element && node.matches(':fullscreen')) return node;
  }
  return undefined;
}

function bringIn(guests: Element[], map: Element): void {
  // Layers are stacked in the order of the document, so each stays on its side of the map's own.
  const first = map.firstChild;
  const sides = guests.sort(comparePlace).map((guest) => comparePlace(guest, map) < 0);

  guests.forEach((guest, index) => {
    const home = guest.parentNode;
    if (!home?.isConnected || guest.contains(map)) return;

    const mark = new Comment();
    guest.replaceWith(mark);
    if (sides[index] && first) first.before(guest);
    else map.append(guest);
    visits.push({ guest, mark, home, map });
    for (const root of [document, mark.getRootNode(), map])
      mutations.observe(root, { childList: true, subtree: true });

    for (const name of CHILD_METHODS) {
      const value = (...nodes: Node[]): Node => {
        sendHome();
        queueMicrotask(settle);
        return Reflect.apply(home[name], home, nodes);
      };
      Object.defineProperty(home, name, { value, configurable: true });
    }
  });
}

function sendHome(): void {
  const ended = visits;
  visits = [];
  mutations.disconnect();

  for (const { guest, mark, home, map } of ended) {
    for (const name of CHILD_METHODS) Reflect.deleteProperty(home, name);
    if (guest.parentNode !== map) mark.remove();
    else if (mark.parentNode) mark.replaceWith(guest);
    else guest.remove();
  }
}

/** Puts each element where it must be now. `keep` leaves those that are guests already. */
function settle(keep = false): void {
  if (!keep) sendHome();

  for (const reference of escorted) {
    const overlays = reference.deref();
    const root = overlays && panes.get(overlays)?.getRootNode();
    if (!overlays) escorted.delete(reference);
    if (!overlays || !(root instanceof ShadowRoot)) continue;

    const entries = overlays.relocate();
    const screen = fullScreenAround(root.host);
    if (!screen && !isPrinting) continue;

    const guests = entries
      .filter(({ element }) => isPrinting || fullScreenAround(element) !== screen)
      .flatMap(({ outsider }) => outsider ?? []);
    bringIn([...new Set(guests)], root.host);
    overlays.relocate();
  }
}

document.addEventListener('fullscreenchange', () => settle());
for (const name of ['beforeprint', 'afterprint']) {
  addEventListener(name, () => {
    isPrinting = name === 'beforeprint';
    settle();
  });
}

/** Looks after a map's overlays that are outside it. It is called again for each new one. */
export function escort(overlays: Overlays, pane: HTMLElement): void {
  if (!panes.has(overlays)) escorted.add(new WeakRef(overlays));
  panes.set(overlays, pane);
  if (document.fullscreenElement) settle(true);
}
