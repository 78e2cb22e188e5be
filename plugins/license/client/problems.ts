import { GeoError } from '../../../src/index.js';
import { REFUSALS } from '../protocol/contract.js';

/** The texts are fixed: they are keys for translation, and must not repeat a licence key. */
const MESSAGES = {
  ...REFUSALS,
  'invalid-key': 'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'invalid-offline-key': 'The key from the phone has 20 letters and digits. Check what you typed.',
  'wrong-offline-key':
    'This key does not answer the request on this device. Check it, or scan the code again.',
  'invalid-token':
    'The answer of the licence server is not valid here. The seller should check the public key.',
  'wrong-clock': 'The licence seems to have expired already. Check the date on this device.',
  'no-request': 'No request is waiting for this key. Start again.',
  'not-active': 'There is no licence on this device. Activate one first.',
  'already-active': 'This device has a licence already. Deactivate that one first.',
  'pending-deactivation': 'A deactivation is under way. Finish it first.',
  cancelled: 'The purchase was cancelled. If you paid, ask the seller for your key.',
  'insecure-context': 'Licences need a secure page. Open it with https, or on localhost.',
};

export function problem(code: keyof typeof MESSAGES): GeoError {
  return new GeoError(code, MESSAGES[code]);
}
