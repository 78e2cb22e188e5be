import type { GeoDataElement } from '../../../src/index.js';
import type { ClusterStyle } from './cluster-style.js';
import type { MarkerStyle } from './style.js';

/** What the parts of `<geo-markers>` read of their element. */
export interface MarkersElement
  extends
    GeoDataElement,
    ClusterStyle,
    Pick<MarkerStyle, 'icon' | 'strokeTexture' | 'fillTexture'> {
  popup: boolean;
  ownHosts: string | undefined;
}
