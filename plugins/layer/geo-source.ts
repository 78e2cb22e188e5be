import { SourceElement } from './source-element.js';

/**
 * A data file or vector tiles, loaded once for every element whose `source` names its id. It
 * draws nothing itself.
 *
 * @tag geo-source
 */
export class GeoSource extends SourceElement {}

declare global {
  interface HTMLElementTagNameMap {
    'geo-source': GeoSource;
  }
}
