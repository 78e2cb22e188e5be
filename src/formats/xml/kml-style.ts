import { childOf, childrenOf, numberIn, textOf, type XmlNode } from './xml.js';

/** Simplestyle properties, with `icon`, `icon-scale` and `icon-rotation` besides. */
export type KmlStyle = Record<string, string | number | undefined>;

/** KML writes a colour as opacity, blue, green, red. */
function colorOf(node: XmlNode | undefined): [color?: string, opacity?: number] {
  const [, alpha = 'ff', blue, green, red] =
    /^#?([\da-f]{2})?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(textOf(node, 'color') ?? '') ??
    [];
  return red
    ? [`#${red}${green}${blue}`.toLowerCase(), +(parseInt(alpha, 16) / 255).toFixed(3)]
    : [];
}

function readStyle(node: XmlNode): KmlStyle {
  const [line, area, icon] = ['LineStyle', 'PolyStyle', 'IconStyle'].map((name) =>
    childOf(node, name),
  );
  const isOff = (name: string): boolean => /^(0|false)$/.test(textOf(area, name) ?? '');
  const [stroke, strokeOpacity] = colorOf(line);
  const [fill, fillOpacity] = colorOf(area);

  const style: KmlStyle = {
    stroke,
    'stroke-opacity': strokeOpacity,
    'stroke-width': numberIn(textOf(line, 'width')),
    fill,
    'fill-opacity': isOff('fill') ? 0 : fillOpacity,
    outline: isOff('outline') ? 0 : undefined,
    // White leaves an icon's own colours as they are.
    'marker-color': colorOf(icon)[0]?.replace('#ffffff', '') || undefined,
    icon: textOf(icon, 'Icon', 'href'),
    'icon-scale': numberIn(textOf(icon, 'scale')),
    'icon-rotation': numberIn(textOf(icon, 'heading')) || undefined,
  };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
}

/** What a placemark or a style map says of its look: a reference, and a style of its own on top. */
export interface StyleUse {
  url?: string;
  own?: KmlStyle;
}

export function styleUseOf(node: XmlNode | undefined): StyleUse {
  const own = childOf(node, 'Style');
  return { url: textOf(node, 'styleUrl'), own: own && readStyle(own) };
}

/** The shared styles of a document. They may come after the placemarks that use them. */
export class KmlStyles {
  readonly #byId = new Map<string, StyleUse>();

  /** Notes a `<Style>` or a `<StyleMap>`. */
  add(node: XmlNode): void {
    const wrapper = node.parent?.name === 'CascadingStyle' ? node.parent.attributes : {};
    const id = node.attributes.id ?? wrapper['kml:id'] ?? wrapper.id;
    if (!id) return;

    const pairs = childrenOf(node, 'Pair');
    const normal = pairs.find((pair) => textOf(pair, 'key') === 'normal') ?? pairs[0];
    this.#byId.set(
      id.replace(/^#/, ''),
      node.name === 'Style' ? { own: readStyle(node) } : styleUseOf(normal),
    );
  }

  /** Style maps may refer to each other in a circle, so only a few steps are followed. */
  resolve({ url, own }: StyleUse, stepsLeft = 4): KmlStyle {
    const shared =
      url && stepsLeft > 0 ? this.#byId.get(url.slice(url.indexOf('#') + 1)) : undefined;
    return { ...(shared && this.resolve(shared, stepsLeft - 1)), ...own };
  }
}
