import { Subject, type Subscription } from 'rxjs';
import { GeoError, quote } from '../base/error.js';
import { elementById } from '../input/document-order.js';
import { GRACE } from '../map/plugin-registry.js';

/** Emits when an element that holds features has come or gone, or has another id or `source`. */
export const holdersChanged = new Subject<void>();

export interface SourceLinkHost<Holder> {
  /** The id that the element names, if it names one. */
  sourceOf(element: Element): string | undefined;
  isHolder(element: Element): element is Element & Holder;
  /** The answer is another. */
  changed(holder: Holder | undefined): void;
  waitFor(work: Promise<unknown>): void;
  report(error: GeoError): void;
  withdraw(): void;
}

/** Resolves when the rest of the page, or of the script, has had its chance to add an element. */
function afterParsing(): Promise<unknown> {
  return new Promise((resolve) =>
    document.readyState === 'loading'
      ? document.addEventListener('DOMContentLoaded', resolve)
      : setTimeout(resolve),
  );
}

function whenDefined(tag: string): Promise<unknown> {
  return Promise.race([
    customElements.whenDefined(tag),
    new Promise((resolve) => setTimeout(resolve, GRACE)),
  ]);
}

/** Follows `source="id"` to the element that holds the features, as elements come, go and are defined. */
export class SourceLink<Holder> {
  holder: Holder | undefined;

  readonly #element: Element;
  readonly #host: SourceLinkHost<Holder>;
  #following: Subscription | undefined;
  #problem: string | undefined;

  constructor(element: Element, host: SourceLinkHost<Holder>) {
    this.#element = element;
    this.#host = host;
  }

  /** Looks again, and keeps looking while the element is in a page and names a source. */
  update(): void {
    const element = this.#element;
    if (element.isConnected && this.#host.sourceOf(element)) {
      this.#following ??= holdersChanged.subscribe(() => this.update());
    } else {
      this.#following?.unsubscribe();
      this.#following = undefined;
    }

    const { holder, problem, awaited } = this.#resolve();
    if (holder !== this.holder) this.#host.changed((this.holder = holder));

    const told = element.isConnected ? problem : undefined;
    if (told === this.#problem) return;

    this.#problem = told;
    this.#host.withdraw();
    if (told) this.#host.waitFor(this.#complain(told, awaited));
  }

  async #complain(problem: string, awaited: string | undefined): Promise<void> {
    await (awaited ? whenDefined(awaited) : afterParsing());
    this.update();
    if (this.#problem === problem)
      this.#host.report(new GeoError('invalid-source', `<${this.#element.localName}>: ${problem}`));
  }

  #resolve(): { holder?: Holder; problem?: string; awaited?: string } {
    const host = this.#host;
    const chain = [this.#element];
    let holder: Holder | undefined;

    for (let id; (id = host.sourceOf(chain[chain.length - 1]));) {
      const named = elementById(chain[chain.length - 1], id);
      if (!named)
        return {
          problem: `No element has the id ${quote(id)}. Give source the id of one that holds features.`,
        };

      if (chain.includes(named)) {
        const ids = [...chain.slice(chain.indexOf(named)), named].map((element) =>
          quote(element.id),
        );
        return {
          problem: `The sources run in a circle: ${ids.join(' → ')}. Give one of them data of its own.`,
        };
      }
      if (!host.isHolder(named)) {
        const isComing = named.localName.includes('-') && !named.matches(':defined');
        const problem = `The source ${quote(id)} is a <${named.localName}>, which holds no features.`;
        return { problem, awaited: isComing ? named.localName : undefined };
      }
      chain.push((holder = named));
    }
    return { holder };
  }
}
