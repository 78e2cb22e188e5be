/** The parent as the page is laid out: through slots, and out of shadow roots. */
export function layoutParent(node: Node): Node | null {
  if (node instanceof ShadowRoot) return node.host;
  return (node instanceof Element && node.assignedSlot) || node.parentNode;
}

function ancestry(node: Node): Node[] {
  const path: Node[] = [];
  for (let step: Node | null = node; step; step = layoutParent(step)) path.push(step);
  return path.reverse();
}

/** Sorts elements as they come in the page, wherever their shadow roots and slots put them. */
export function comparePlace(a: Element, b: Element): number {
  if (a === b) return 0;

  const pathA = ancestry(a);
  const pathB = ancestry(b);
  const fork = pathA.findIndex((node, depth) => node !== pathB[depth]);
  if (fork < 0) return -1;
  if (fork === pathB.length) return 1;

  if (pathA[fork] instanceof ShadowRoot) return -1;
  if (pathB[fork] instanceof ShadowRoot) return 1;
  const place = pathA[fork].compareDocumentPosition(pathB[fork]);
  return place & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Every element inside another, through slots and open shadow roots. */
export function* descendants(parent: Element | ShadowRoot): Generator<Element> {
  const assigned = parent instanceof HTMLSlotElement ? parent.assignedElements() : [];

  for (const child of assigned.length > 0 ? assigned : parent.children) {
    yield child;
    if (child.shadowRoot) yield* descendants(child.shadowRoot);
    yield* descendants(child);
  }
}

/** The element that an attribute of `from` names: in its own shadow root, or else in the document. */
export function elementById(from: Node, id: string): HTMLElement | null {
  const root = from.getRootNode();
  return (root instanceof ShadowRoot && root.getElementById(id)) || document.getElementById(id);
}
