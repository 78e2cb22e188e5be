import { GeoError, translate, type PluginContext, type PositionDetail } from '../../src/index.js';
import { devicePositions } from './sources.js';

/** Milliseconds. */
const TIMEOUT = 15_000;

/** Where the visitor is: as the map already knows, or else from the device. An error is in the page's language. */
export function locateOnce({ map, element, signal }: PluginContext): Promise<PositionDetail> {
  return new Promise((resolve, reject) => {
    if (map.bus.position) return resolve(map.bus.position);

    const fail = ({ code, message }: GeoError): void => {
      queueMicrotask(() => watching.unsubscribe());
      reject(new GeoError(code, translate(element, message)));
    };
    const watching = devicePositions(TIMEOUT, fail).subscribe({
      next(fix) {
        watching.unsubscribe();
        resolve(fix);
      },
      error: fail,
    });
    signal.addEventListener('abort', () => {
      watching.unsubscribe();
      reject(signal.reason);
    });
  });
}
