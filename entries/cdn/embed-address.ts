// From the address of embed.html to a map. Nothing in it is trusted.
import { ATTRIBUTES } from '../../generated/guest-attributes.js';

/** Characters. Browsers give up at 2 million. */
const MAX_LENGTH = 500_000;

/** What a popup's text may use. */
const TEXT_TAGS = 'template pre p div span br b strong i em small a img'.split(' ');

/** A link or a picture comes from the data, as in the table that `popup` shows. A template checks it. */
const FROM_DATA = /^(mailto:|tel:)?\{[^{}]+\}$/;

function isAllowed(tag: string, { name, value }: Attr, isTemplate: boolean): boolean {
  if (tag === 'pre') return name === 'data-geo' && value === 'data';
  if (isTemplate && TEXT_TAGS.includes(tag)) {
    if (name === (tag === 'img' ? 'src' : 'href')) return FROM_DATA.test(value);
    return name === 'data-if' || (tag === 'img' && ['alt', 'width'].includes(name));
  }
  return Object.hasOwn(ATTRIBUTES, tag) && ATTRIBUTES[tag].includes(name);
}

/** Our elements in some markup. They are in an inert document, where nothing loads or runs. */
async function readMarkup(markup: string, refused: Set<string>): Promise<DocumentFragment> {
  const { default: purify } = await import('dompurify');
  const names = Object.values(ATTRIBUTES).flat();
  const fragment =
    purify.sanitize(markup, {
      ALLOWED_TAGS: [...Object.keys(ATTRIBUTES), ...TEXT_TAGS],
      ALLOWED_ATTR: [...names, 'href', 'alt'],
      // A label may have a colon. An element checks each address that it requests.
      ADD_URI_SAFE_ATTR: names,
      FORCE_BODY: true,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  for (const item of purify.removed) {
    const name =
      'element' in item ? `<${item.element.nodeName.toLowerCase()}>` : item.attribute?.name;
    if (name && !/^<(body|remove|#\w+)>$/.test(name)) refused.add(name);
  }

  const prune = (root: DocumentFragment): void => {
    for (const element of root.querySelectorAll('*')) {
      for (const attribute of [...element.attributes]) {
        if (!isAllowed(element.localName, attribute, root !== fragment))
          refused.add(element.removeAttributeNode(attribute).name);
      }
      if (element instanceof HTMLTemplateElement) prune(element.content);
    }
  };
  prune(fragment);
  return fragment;
}

function create(tag: string, attributes: Record<string, string>): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** The map, and a sentence on what was left out, if anything was. */
export async function readEmbed({
  search,
  hash,
}: Location): Promise<{ map: Element; problem: string }> {
  if (search.length + hash.length > MAX_LENGTH) {
    const problem = `This map's address is longer than ${MAX_LENGTH} characters. Put its data in a file.`;
    return { map: create('geo-map', { basemap: 'world' }), problem };
  }

  const refused = new Set<string>();
  const parameters = new URLSearchParams(`${search}&${hash.slice(1)}`);
  const markup = parameters.get('html');
  const given = markup ? await readMarkup(markup, refused) : new DocumentFragment();
  const map = given.querySelector('geo-map') ?? create('geo-map', {});
  if (!given.contains(map)) map.append(given);

  for (const [name, value] of parameters) {
    if (name === 'marker') {
      const [lat, lon = '', ...label] = value.split(',');
      map.append(create('geo-marker', { lat, lon, label: label.join(',') }));
    } else if (name === 'layer' || name === 'markers') {
      map.append(create(`geo-${name}`, { src: value, popup: '' }));
    } else if (ATTRIBUTES['geo-map'].includes(name)) {
      map.setAttribute(name, value);
    } else if (name !== 'html' && !/^utm_|clid$/.test(name)) {
      refused.add(name);
    }
  }
  if (!map.matches('[lat], [zoom], [fit]')) map.setAttribute('fit', '');

  const list = [...refused].slice(0, 5).join(', ');
  return {
    map,
    problem: list && `An embedded map cannot have ${list.slice(0, 200)}. It was left out.`,
  };
}
