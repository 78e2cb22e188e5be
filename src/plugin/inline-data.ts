/** A script that is not code, or what stands for one where scripts are stripped. A CMS may add a `<p>`. */
const HOLDER = [':scope >', ':scope > p >']
  .map((place) => `${place} :is(script[type*='/']:not([type$=script i]), [data-geo=data])`)
  .join();

/** The text of a node, with a new line wherever an editor has put a tag for one. */
function linesOf(node: Node): string {
  if (node instanceof Text) return node.data;

  const text = [...node.childNodes].map(linesOf).join('');
  return /^(BR|P|DIV)$/.test(node.nodeName) ? `\n${text}${text && '\n'}` : text;
}

/** Editors leave a script alone. Elsewhere they indent with no-break spaces, which JSON forbids. */
function textOf(holder: Element): string {
  const text = linesOf(holder);
  return holder.localName === 'script' ? text : text.replaceAll('\u00a0', ' ');
}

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

    const text = (script && textOf(script).trim()) || undefined;
    if (text === this.#text) return;

    this.#text = text;
    this.#onChange();
  }
}
