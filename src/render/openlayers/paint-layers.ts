/** Copies the canvases of an OpenLayers viewport onto one canvas, as the browser composes them. */
export function paintLayers(viewport: HTMLElement, target: CanvasRenderingContext2D): void {
  for (const container of viewport.querySelectorAll<HTMLElement>('.ol-layers > *')) {
    const canvas =
      container instanceof HTMLCanvasElement ? container : container.querySelector('canvas');

    target.save();
    target.globalAlpha = Number(container.style.opacity || canvas?.style.opacity || 1);
    if (container.style.backgroundColor) {
      target.fillStyle = container.style.backgroundColor;
      target.fillRect(0, 0, viewport.offsetWidth, viewport.offsetHeight);
    }

    if (canvas?.width && canvas.style.transform) {
      const { a, b, c, d, e, f } = new DOMMatrix(canvas.style.transform);
      target.transform(a, b, c, d, e, f);
      target.drawImage(canvas, 0, 0);
    } else if (canvas?.width) {
      target.drawImage(canvas, 0, 0, viewport.offsetWidth, viewport.offsetHeight);
    }
    target.restore();
  }
}
