import { REFUSALS } from '../../plugins/license/protocol/contract.js';

const STATUSES = {
  'invalid-argument': 400,
  'invalid-blob': 400,
  unauthorized: 401,
  'wrong-product': 403,
  expired: 403,
  revoked: 403,
  'unknown-key': 404,
  'unknown-application': 404,
  'unknown-product': 404,
  'unknown-request': 404,
  'not-found': 404,
  'in-use': 409,
  released: 409,
  replayed: 409,
  'not-for-sale': 409,
  'too-large': 413,
  'rate-limited': 429,
} as const;

/** A request that is turned down. It becomes the reply `{code, message}`. */
export class Refusal extends Error {
  readonly code: keyof typeof STATUSES;

  constructor(code: keyof typeof STATUSES, message: string) {
    super(message);
    this.code = code;
  }

  /** One of those that a buyer can meet, in its fixed words. */
  static of(code: keyof typeof REFUSALS): Refusal {
    return new Refusal(code, REFUSALS[code]);
  }

  get status(): (typeof STATUSES)[keyof typeof STATUSES] {
    return STATUSES[this.code];
  }
}
