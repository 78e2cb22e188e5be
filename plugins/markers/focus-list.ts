import { css, theme, translate, type OverlayHandle, type PluginContext } from '../../src/index.js';
import type { Display, Item } from './drawing/display.js';

export const focusListStyles = css`
  .focus-list button {
    position: absolute;
    left: 0;
    top: 0;
    min-width: 0;
    min-height: 0;
    border-radius: 8px;
    background: none;
    pointer-events: none;
  }
  .focus-list button:focus-visible {
    outline-offset: 1px;
    box-shadow: 0 0 0 5px ${theme.panel};
  }
  .focus-list .cluster {
    border-radius: 50%;
  }
  .focus-list .more {
    padding: 6px 12px;
    transform: translate(-50%, -50%);
    white-space: nowrap;
    background: ${theme.panel};
    color: ${theme.text};
    opacity: 0;
  }
  .focus-list .more:focus {
    opacity: 1;
  }
`;

export interface FocusListHost {
  /** What is on screen now, if anything is. */
  display(): Display | undefined;
  activate(item: Item): void;
  /** Shows the next markers of a fan that has more than it can spread. */
  turnFan(): void;
}

/** Buttons at a time. One more leads on to the next ones. */
const PAGE = 100;

/** Milliseconds between two updates of a long list, while things keep changing. */
const PAUSE = 250;
const SHORT_LIST = 40;

/** Pixels. Reading order goes along bands of this height. */
const BAND = 64;

/** Unseen buttons over what the canvas shows, for the keyboard and for screen readers. */
export class FocusList {
  readonly #context: PluginContext;
  readonly #host: FocusListHost;
  readonly #element = document.createElement('div');
  readonly #more = document.createElement('button');
  readonly #overlay: OverlayHandle;
  readonly #buttons = new Map<string, HTMLButtonElement>();
  readonly #items = new WeakMap<EventTarget, Item>();
  #page = 0;
  #pageCount = 0;
  #shown: Display | undefined;
  #timer = 0;

  constructor(context: PluginContext, root: ParentNode, host: FocusListHost) {
    this.#context = context;
    this.#host = host;

    Object.assign(this.#element, { className: 'focus-list', role: 'group' });
    Object.assign(this.#more, { className: 'more', type: 'button' });
    this.#element.addEventListener('click', ({ target }) => this.#press(target));
    root.prepend(this.#element);
    this.#overlay = context.addOverlay({ element: this.#element, position: null });

    const { signal } = context;
    context.map.addEventListener('focusin', () => this.update(), { signal });
    context.on('geo-language').subscribe(() => {
      this.#shown = undefined;
      this.update();
    });
    signal.addEventListener('abort', () => {
      clearTimeout(this.#timer);
      this.#element.remove();
    });
  }

  /** Catches up with a frame: at once if that is cheap, and otherwise in a moment. */
  schedule({ scene, outlines }: Display, isMoving: boolean): void {
    const count = scene.slots.length + scene.bubbles.length + outlines.length;
    if (!isMoving && count <= SHORT_LIST) return this.update();

    // Listing a crowd takes long enough to be felt, so it is done less often.
    this.#timer ||= window.setTimeout(() => this.update(), PAUSE + count / 20);
  }

  update(): void {
    clearTimeout(this.#timer);
    this.#timer = 0;

    const display = this.#host.display();
    if (display === this.#shown) return;
    this.#shown = display;
    this.#overlay.moveTo(display?.scene.transform.view.center ?? null);
    if (display) this.#render(display);
  }

  /** Moves the focus to a marker, or to the first button. */
  focus(slot?: number): void {
    this.update();
    const buttons = [...this.#element.children].filter((child) => child instanceof HTMLElement);
    const wanted = buttons.find(
      (button) => slot !== undefined && this.#items.get(button)?.slot === slot,
    );
    (wanted ?? buttons[0])?.focus({ preventScroll: true });
  }

  #press(target: EventTarget | null): void {
    const item = target && this.#items.get(target);
    if (item) return this.#host.activate(item);
    if (target !== this.#more) return;

    const fan = this.#shown?.scene.fan;
    if (fan && fan.count > fan.legs.size) this.#host.turnFan();
    else this.#page = (this.#page + 1) % this.#pageCount;
    this.#shown = undefined;
    this.focus();
  }

  #render(display: Display): void {
    const { element } = this.#context;
    const { fan } = display.scene;
    const { elements } = display.sources;
    const placeOf = ({ pixel: [x, y], slot }: Item): number =>
      (fan?.legs.has(slot) ? -1e12 : 0) + Math.floor(y / BAND) * 1e5 + x;

    const all = display.items().filter(({ slot }) => !elements.has(slot));
    all.sort((a, b) => placeOf(a) - placeOf(b));
    this.#pageCount = Math.max(1, Math.ceil(all.length / PAGE));
    if (this.#page >= this.#pageCount) this.#page = 0;

    const hadFocus = this.#element.matches(':focus-within');
    const page = new Set(all.slice(this.#page * PAGE, (this.#page + 1) * PAGE));
    const focused = [...this.#buttons].find(([, button]) => hadFocus && button.matches(':focus'));
    const stays = focused && all.find((item) => this.#keyOf(item, display) === focused[0]);
    if (stays) page.add(stays);
    this.#place([...page], display, stays && focused[1]);

    const name = element.getAttribute('label') || translate(element, 'Markers');
    this.#element.ariaLabel = all.length > 0 ? name : null;
    this.#element.role = all.length > 0 ? 'group' : 'none';
    this.#more.textContent = translate(element, 'More markers');
    if (this.#pageCount === 1 && !(fan && fan.count > fan.legs.size)) this.#more.remove();
    else if (this.#element.lastChild !== this.#more) this.#element.append(this.#more);

    if (hadFocus && !this.#element.matches(':focus-within')) this.focus();
  }

  /** Puts the buttons in order around the focused one, which would lose the focus if it moved. */
  #place(items: Item[], display: Display, focused: HTMLElement | undefined): void {
    const before = new Map(this.#buttons);
    this.#buttons.clear();

    for (const item of items) {
      const key = this.#keyOf(item, display);
      const button = before.get(key) ?? document.createElement('button');
      before.delete(key);
      this.#buttons.set(key, button);
      this.#describe(button, item, display);
    }
    for (const button of before.values()) button.remove();

    const buttons = [...this.#buttons.values()];
    if (buttons.every((button, i) => this.#element.children[i] === button)) return;

    const at = buttons.findIndex((button) => button === focused);
    this.#element.prepend(...(focused ? buttons.slice(0, at) : buttons));
    focused?.after(...buttons.slice(at + 1));
  }

  #keyOf({ group, slot }: Item, { sources }: Display): string {
    return group?.id ?? `marker ${sources.index.store.idAtSlot(slot)}`;
  }

  #describe(button: HTMLButtonElement, item: Item, { scene, sources }: Display): void {
    const { element } = this.#context;
    const { group, slot, box } = item;
    const [width, height] = scene.transform.size;
    const [left, top] = [Math.max(0, box[0]), Math.max(0, box[1])];

    this.#items.set(button, item);
    button.type = 'button';
    button.className = group ? 'cluster' : '';
    button.ariaLabel = group
      ? translate(element, 'Cluster of {count} markers', { count: group.count })
      : sources.styles.labelOf(slot) || translate(element, 'Marker');
    Object.assign(button.style, {
      translate: `${left - scene.transform.focus[0]}px ${top - scene.transform.focus[1]}px`,
      width: `${Math.min(width, box[2]) - left}px`,
      height: `${Math.min(height, box[3]) - top}px`,
    });
  }
}
