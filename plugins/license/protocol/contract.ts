/** The id of activation in the service list. */
export const ACTIVATION_SERVICE = 3;

export const TOKEN_HEADER = { alg: 'ES256', typ: 'geo-license+jwt' };

/** What a token says. Times are in seconds since 1970. */
export type Claims = {
  /** The application. */
  aud: string;
  product: string;
  device: string;
  /** That of the request that it answers. */
  sequence: number;
  iat: number;
  exp: number;
  /** The end of the grace period, which is never after the licence's own end. */
  grace: number;
  /** The licence's own end, if it has one. */
  ends?: number;
};

/** The refusals that a buyer can meet. The texts are fixed, since they are keys for translation. */
export const REFUSALS = {
  'unknown-key': 'This licence key is not known. Check it against your receipt.',
  'wrong-product': 'This licence key is for another product. Use the key for this one.',
  'in-use':
    'This licence is in use on another device. Deactivate it there, or ask the seller to release it.',
  expired: 'This licence has expired. Ask the seller to extend it.',
  revoked: 'This licence has been revoked. Contact the seller.',
  released: 'This licence was released from this device. Activate it again to use it here.',
  replayed: 'This request has been used already. Start again on the device, to make a new one.',
  'invalid-blob': 'This request is damaged or incomplete. Scan or copy it again.',
  'unknown-request': 'This purchase has expired. If you paid, ask the seller for your key.',
  'rate-limited': 'There were too many requests. Try again in a minute.',
};
