import { SourceElement, sourceChanges } from './source-element.js';

/**
 * A data file or vector tiles, loaded once for every `<geo-layer source>` that names its id. It
 * draws nothing itself.
 *
 * @tag geo-source
 */
export class GeoSource extends SourceElement {
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'id') sourceChanges.next(this);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-source': GeoSource;
  }
}
