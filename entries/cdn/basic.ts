// What a basic map needs. The build gives this file the API without the part that holds features.
import '../../src/index.js';
import '../../plugins/tiles/index.js';
