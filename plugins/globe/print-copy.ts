import type { Map as GlMap } from 'maplibre-gl';

/** A WebGL canvas prints empty once its frame has been shown, so a copy lies over it during a print. */
export function copyForPrint(gl: GlMap): { readonly isShown: boolean } {
  const life = new AbortController();
  const copy = document.createElement('canvas');
  copy.style.cssText = 'position:absolute;inset:0;width:100%;height:100%;pointer-events:none';

  const show = (): void => {
    const source = gl.getCanvas();
    gl.getContainer().append(copy);
    gl.redraw();
    Object.assign(copy, { width: source.width, height: source.height });
    copy.getContext('2d', { willReadFrequently: true })?.drawImage(source, 0, 0);
  };
  addEventListener('beforeprint', show, { signal: life.signal });
  addEventListener('afterprint', () => copy.remove(), { signal: life.signal });
  gl.once('remove', () => life.abort());
  return {
    get isShown() {
      return copy.parentNode !== null;
    },
  };
}
