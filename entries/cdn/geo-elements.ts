// The loader: it imports each element when a page first uses it.
import { ELEMENTS } from './elements.js';
import { foresee } from './foresight.js';

/** Where maps look for the imports under way, and where a second loader finds the first. */
const LOADER = Symbol.for('geo-map-elements.loader');

/** Milliseconds after which to look again, since no event says that a shadow root was attached. */
const LATER = [0, 100, 500, 2000];

const imports: Map<string, Promise<unknown>> = Reflect.get(globalThis, LOADER) ?? new Map();
const awaited = new Set<string>();
const near = new WeakSet<Element>();
const explained = new WeakMap<Element, Element>();
let isPrinting = false;
let upgrader: { upgrade(element: Element): void } | undefined;
let mutations: MutationObserver | undefined;
let intersections: IntersectionObserver | undefined;

/** Chrome 123, Firefox 124 and Safari 17.5 were the first to have both. */
const isBrowserNew = (): boolean =>
  'any' in AbortSignal && CSS.supports('color', 'light-dark(red,red)');

/** A map that cannot start keeps its fallback content, and says why beside it. */
function explain(element: Element, code: string, message: string): void {
  if (explained.has(element)) return;
  const note = Object.assign(document.createElement('p'), { textContent: message });
  explained.set(element, note);
  element.dispatchEvent(
    new CustomEvent('geo-error', { detail: { code, message }, bubbles: true, composed: true }),
  );
  if (element.localName === 'geo-map') element.append(note);
  void customElements.whenDefined(element.localName).then(() => note.remove());
}

function load(element: Element): void {
  const tag = element.localName;
  if (!isBrowserNew())
    return explain(
      element,
      'old-browser',
      'This browser is too old for the map. It needs Chrome 123, Firefox 124, Safari 17.5 or later.',
    );
  if (!imports.has(tag) && !customElements.get(tag)) imports.set(tag, ELEMENTS[tag]());
  foresee(element);

  const loading = imports.get(tag);
  loading?.catch(async ({ message }) => {
    // Its map shows the notice. The next look at the page then tries again.
    const map =
      element.closest('geo-map') ?? document.getElementById(element.getAttribute('for') ?? '');
    if (map?.matches(':defined')) await Reflect.get(map, 'whenIdle')?.call(map);
    else explain(element, 'script-missing', message);
    if (imports.get(tag) === loading) imports.delete(tag);
  });
}

function isWaiting(element: Element): boolean {
  const map = element.closest('geo-map[loading=lazy i]');
  // A form needs its field even if nobody scrolls to it.
  if (!map || isPrinting || near.has(map) || element.matches('geo-draw[name], geo-picker[name]'))
    return false;

  intersections ??= new IntersectionObserver(
    (entries, observer) => {
      for (const { target, isIntersecting } of entries) {
        if (!isIntersecting && target.isConnected) continue;
        observer.unobserve(target);
        if (!isIntersecting) continue;

        near.add(target);
        visit(target);
      }
    },
    { rootMargin: '300px' },
  );
  intersections.observe(map);
  return true;
}

function visit(root: ParentNode): void {
  for (const element of [root, ...root.querySelectorAll('*')]) {
    if (!(element instanceof Element)) continue;

    const tag = element.localName;
    if (element.shadowRoot) discover(element.shadowRoot);

    if (Object.hasOwn(ELEMENTS, `geo-${element.getAttribute('data-geo')}`)) {
      if (upgrader) upgrader.upgrade(element);
      else
        import('./upgrade.js')
          .then((module) => (upgrader = module).upgrade(element))
          .catch(reportError);
    } else if (Object.hasOwn(ELEMENTS, tag)) {
      if (!isWaiting(element)) load(element);
    } else if (tag.includes('-') && !awaited.has(tag) && !customElements.get(tag)) {
      // Someone else's element may bring a map in its shadow root once it is defined.
      awaited.add(tag);
      customElements.whenDefined(tag).then(
        () => setTimeout(() => discover()),
        () => {},
      );
    }
  }
}

/** Loads the elements under a root, now and as they are added. A closed shadow root needs this call. */
export function discover(root: Document | ShadowRoot | Element = document): void {
  mutations ??= new MutationObserver((records) => {
    for (const { addedNodes, type, target } of records) {
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (node instanceof Element) visit(node);
      }
    }
  });
  mutations.observe(root, {
    childList: true,
    subtree: true,
    attributeFilter: ['loading', 'data-geo'],
  });
  visit(root);
}

if (typeof document !== 'undefined' && !Reflect.has(globalThis, LOADER)) {
  Reflect.set(globalThis, LOADER, imports);
  discover();

  // A map announces itself even from a shadow root that was attached unseen.
  document.addEventListener(
    'context-provider',
    (event) => {
      const map: unknown = Reflect.get(event, 'contextTarget');
      if (map instanceof Element && map.localName === 'geo-map') discover(map);
    },
    true,
  );
  addEventListener('online', () => discover());
  addEventListener('beforeprint', () => {
    isPrinting = true;
    discover();
  });
  for (const delay of LATER) setTimeout(() => discover(), delay);
}
