/** A script that is not code, or what stands for one where scripts are stripped. A CMS may add a `<p>`. */
const HOLDER = [':scope >', ':scope > p >']
  .map((place) => `${place} :is(script[type*='/']:not([type$=script i]), [data-geo=data])`)
  .join();

/** Watches an element for a child such as `<script type="application/geo+json">`. */
export class InlineData {
  readonly #element: HTMLElement;
  readonly #onChange: () => void;
  #observer: MutationObserver | undefined;
  #text: string | undefined;

  constructor(element: HTMLElement, onChange: () => void) {
    this.#element = element;
    this.#onChange = onChange;
  }

  get text(): string | undefined {
    return this.#text;
  }

  /** Reads the script now, and again whenever it changes. The observer goes with its element. */
  check(): void {
    // A parser that is still at work may have delivered half of the text.
    if (document.readyState === 'loading') {
      document.addEventListener('readystatechange', () => this.check(), { once: true });
      return;
    }

    const script = this.#element.querySelector(HOLDER);
    this.#observer ??= new MutationObserver(() => this.check());
    this.#observer.observe(this.#element, { childList: true });
    if (script)
      this.#observer.observe(script, { childList: true, characterData: true, subtree: true });

    const text = script?.textContent?.trim() || undefined;
    if (text === this.#text) return;

    this.#text = text;
    this.#onChange();
  }
}
