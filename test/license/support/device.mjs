// A device without a browser, written from the description of the blob in docs/license.md.
import { createHash, generateKeyPairSync, sign } from 'node:crypto';

const ACTIONS = { activate: 0, deactivate: 1, renew: 2 };

const newKeys = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });
const pointOf = ({ publicKey }) => publicKey.export({ type: 'spki', format: 'der' }).subarray(-65);

export function newDevice(application, product = 'core') {
  const keys = newKeys();
  let sequence = 0;

  return {
    id: createHash('sha256').update(pointOf(keys)).digest('base64url'),
    blob(action, key) {
      const head = Buffer.from([1, ACTIONS[action], 0, 0, 0, 0]);
      head.writeUInt32BE(++sequence, 2);
      const body = Buffer.concat([
        head,
        Buffer.from(key.replaceAll('-', ''), 'hex'),
        pointOf(keys),
        pointOf(newKeys()),
        Buffer.from(`${application}/${product}`),
      ]);
      const signature = sign('sha256', body, { key: keys.privateKey, dsaEncoding: 'ieee-p1363' });
      return Buffer.concat([body, signature]).toString('base64');
    },
  };
}
