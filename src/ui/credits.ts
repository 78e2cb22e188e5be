import type OlMap from 'ol/Map.js';
import { isShownAt, type Attribution, type StackedLayer } from '../render/layers.js';
import { isSafeLink, sanitizeHtml } from './sanitize.js';

async function toNode(attribution: Attribution): Promise<Node> {
  if (typeof attribution === 'string') {
    return /[<&]/.test(attribution) ? sanitizeHtml(attribution) : new Text(attribution);
  }

  const { text, href } = attribution;
  if (!href || !isSafeLink(href)) return new Text(text);
  return Object.assign(document.createElement('a'), {
    href,
    text,
    target: '_blank',
    rel: 'noopener',
  });
}

function attributionsOf({ definition }: StackedLayer, map: OlMap): Attribution[] {
  const own = [definition.attribution ?? []].flat();
  if (!('ol' in definition)) return own;

  const layers = definition.ol
    .getLayersArray()
    .filter((layer) => layer.getSource()?.getAttributions());
  return [...own, ...layers.flatMap((layer) => layer.getAttributions(map.getView()))];
}

/** The attribution line: the credits of the layers that are showing, each once. */
export class Credits {
  readonly element = document.createElement('div');
  /** Settles when the line is up to date. */
  ready: Promise<void> = Promise.resolve();
  #shown = '';

  constructor() {
    this.element.part.add('attribution');
  }

  update(layers: readonly StackedLayer[], zoom: number, map: OlMap): void {
    const all = layers
      .filter(({ options }) => isShownAt(options, zoom))
      .flatMap((layer) => attributionsOf(layer, map));
    const unique = new Map(all.filter(Boolean).map((item) => [JSON.stringify(item), item]));

    const key = [...unique.keys()].join();
    if (key === this.#shown) return;
    this.#shown = key;

    // If the sanitiser cannot be loaded, the credit still shows, as text.
    const nodes = [...unique.values()].map((item) =>
      toNode(item).catch(() => new Text(String(item).replace(/<[^<>]*>/g, ''))),
    );
    this.ready = Promise.all(nodes).then((ready) => {
      if (key !== this.#shown) return;
      this.element.replaceChildren(...ready.flatMap((node, i) => (i ? [' · ', node] : [node])));
    });
  }
}
