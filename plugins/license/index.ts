import { defineElement } from '../../src/index.js';
import { GeoLicense } from './geo-license.js';

export { OfflineStepError, type LicenseState, type LicenseStatus } from './status.js';
export { GeoLicense };

defineElement('geo-license', GeoLicense);
