/** Paints the boxes and the text of some HTML where it stands on a map. A canvas cannot draw HTML itself. */
export function paintPanel(
  canvas: CanvasRenderingContext2D,
  panel: HTMLElement,
  map: HTMLElement,
): void {
  const frame = map.getBoundingClientRect();
  const scale = map.offsetWidth / frame.width;
  const placeOf = ({ left, top, width, height }: DOMRect): [number, number, number, number] => [
    (left - frame.left) * scale,
    (top - frame.top) * scale,
    width * scale,
    height * scale,
  ];

  const paintBox = (element: Element, style: CSSStyleDeclaration): void => {
    const [x, y, width, height] = placeOf(element.getBoundingClientRect());
    const border = parseFloat(style.borderTopWidth);
    const isRound = style.borderTopLeftRadius.endsWith('%');
    // A turned box measures larger than it is.
    const inset = style.rotate === 'none' ? border / 2 : width / 6;

    canvas.beginPath();
    canvas.roundRect(
      x + inset,
      y + inset,
      width - 2 * inset,
      height - 2 * inset,
      isRound ? width : parseFloat(style.borderTopLeftRadius),
    );
    Object.assign(canvas, {
      fillStyle: style.backgroundColor,
      strokeStyle: style.borderTopColor,
      lineWidth: border,
    });
    canvas.fill();
    if (border > 0) canvas.stroke();
  };

  const paintText = (node: Text, style: CSSStyleDeclaration): void => {
    Object.assign(canvas, {
      font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
      fillStyle: style.color,
      direction: style.direction,
      textAlign: 'left',
      textBaseline: 'middle',
    });

    // Word by word, since a label may wrap.
    for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const [x, y, width, height] = placeOf(range.getBoundingClientRect());
      if (width > 0) canvas.fillText(word, x, y + height / 2, width);
    }
  };

  const paintTree = (element: Element): void => {
    const style = getComputedStyle(element);
    if (style.display === 'none' || element.matches('input, summary, .unseen')) return;

    canvas.save();
    canvas.globalAlpha *= Number(style.opacity);
    paintBox(element, style);
    if (element === panel) canvas.clip();

    for (const child of element.childNodes) {
      if (child instanceof Element) paintTree(child);
      else if (child instanceof Text) paintText(child, style);
    }
    canvas.restore();
  };
  paintTree(panel);
}
