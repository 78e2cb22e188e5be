// What a basic map needs. The build gives this file the API without the part that holds features.
import { GeoError } from '../../src/index.js';
import '../../plugins/tiles/index.js';
import type { Linker } from './chunk-linker.js';

/** The build gives it to every chunk. */
declare const $geo: Linker;

// From here on, a chunk that cannot be loaded is an error like any other.
$geo.fault = (message) => new GeoError('script-missing', message);
