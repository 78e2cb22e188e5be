import { css, GeoPlugin, setting, settings, type PluginContext } from '../../src/index.js';
import { VIEW_SETTINGS } from './view-settings.js';

/**
 * One view of a tour, as a child of `<geo-camera>`. Its children are its caption.
 *
 * @tag geo-stop
 * @attr {number} lat - The latitude of the centre.
 * @attr {number} lon - The longitude of the centre.
 * @attr {number} zoom - The zoom. What a stop leaves out stays as it is.
 * @attr {number} bearing - The compass direction that points up.
 * @attr {number} pitch - The tilt, with `<geo-globe>`.
 * @attr {number} roll - The turn about the line of sight, with `<geo-globe>`.
 * @attr {number} duration - Milliseconds to get there. The default is 2000.
 * @attr {number} hold - Milliseconds to stay while the tour plays. The default is 3000.
 * @attr {string} target - The id of its part of the page. With `tour="scroll"`, the camera goes to the last stop whose part has come up to the middle of the window.
 * @slot - The caption.
 */
export class GeoStop extends GeoPlugin {
  static override styles = css`
    :host {
      display: none;
    }
  `;

  static override properties = settings({
    ...VIEW_SETTINGS,
    duration: setting.number(0, Infinity, 2000),
    hold: setting.number(0, Infinity, 3000),
    target: setting.text(),
  });

  declare lat: number | undefined;
  declare lon: number | undefined;
  declare zoom: number | undefined;
  declare bearing: number | undefined;
  declare pitch: number | undefined;
  declare roll: number | undefined;
  declare duration: number;
  declare hold: number;
  declare target: string | undefined;

  protected setup(context: PluginContext<this>): () => void {
    const camera = this.closest('geo-camera');
    // The camera may not be defined yet. It looks for its stops when it is.
    const tell = (): void => camera?.requestUpdate?.();
    context.onChange(tell);
    tell();
    return tell;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-stop': GeoStop;
  }
}
