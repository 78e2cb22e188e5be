import { GeoError } from '../../src/index.js';

/** A licence can be used in `active`, and in `grace`, where it is overdue for renewal. */
export type LicenseState =
  | 'inactive'
  | 'pending-activation'
  | 'active'
  | 'grace'
  | 'expired'
  | 'revoked'
  | 'pending-deactivation';

/** Times are in milliseconds since 1970. */
export interface LicenseStatus {
  state: LicenseState;
  /** Whether the licence can be used now. */
  active: boolean;
  /** The licence key, which a buyer needs in order to move the licence. */
  key?: string;
  /** When the licence ends, if it does. */
  expires?: number;
  /** When it stops working unless the server is reached before. */
  renewBy?: number;
  /** The request that waits to be carried to the server, as Base64. */
  requestBlob?: string;
  /** Where to pay, while a purchase is open. */
  checkoutUrl?: string;
}

export const INACTIVE: LicenseStatus = Object.freeze({ state: 'inactive', active: false });

/** The error with the code `required`: the server is out of reach, and the blob must get there. */
export class OfflineStepError extends GeoError {
  readonly requestBlob: string;

  constructor(requestBlob: string, cause: unknown) {
    const message = 'The licence server cannot be reached. Scan the code with a phone to finish.';
    super('required', message, { cause });
    this.requestBlob = requestBlob;
  }
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof GeoError ? error.code : undefined;
}
