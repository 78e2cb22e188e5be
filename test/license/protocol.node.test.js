import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { EXCHANGE } from '../../plugins/license/protocol/keys.ts';
import {
  readOfflineKey,
  tidyOfflineKey,
  writeOfflineKey,
} from '../../plugins/license/protocol/offline-key.ts';
import { readBlob } from '../../plugins/license/protocol/request-blob.ts';
import { newDevice } from './support/device.mjs';

const SEEDED = { seed: 11, numRuns: 200 };
const ALPHABET = [...'0123456789ABCDEFGHJKMNPQRSTVWXYZ'];
const MISTYPED = { 0: ['O', 'o'], 1: ['I', 'i', 'l', 'L', '|'], V: ['U', 'u'] };

const pair = () => crypto.subtle.generateKey(EXCHANGE, false, ['deriveBits']);
const between = ({ privateKey }, { publicKey }) => ({ privateKey, publicKey });
const [server, request, stranger] = await Promise.all([pair(), pair(), pair()]);
const licenseKey = randomUUID();
const device = newDevice('app');
const blob = device.blob('activate', licenseKey);

describe('an offline key', () => {
  it('is read through any case, spacing and look-alikes', () => {
    const typed = fc.tuple(
      fc.constantFrom(...ALPHABET),
      fc.nat(),
      fc.constantFrom('', ' ', '-', '\u00a0', '–', '\n'),
    );
    const property = fc.property(
      fc.array(typed, { minLength: 20, maxLength: 20 }),
      (characters) => {
        const text = characters.map(([character, choice, gap]) => {
          const forms = [character, character.toLowerCase(), ...(MISTYPED[character] ?? [])];
          return forms[choice % forms.length] + gap;
        });
        assert.equal(tidyOfflineKey(text.join('')), characters.map(([it]) => it).join(''));
      },
    );
    fc.assert(property, SEEDED);
  });

  it('is 20 characters of the alphabet or nothing, whatever is typed', () => {
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[ -~]{18,23}$/));
    fc.assert(
      fc.property(text, (typed) =>
        /^([0-9A-HJKMNP-TV-Z]{20}|undefined)$/.test(tidyOfflineKey(typed)),
      ),
      SEEDED,
    );
    assert.deepEqual(
      ['A'.repeat(19), 'A'.repeat(21), `${'A'.repeat(19)}?`].filter(tidyOfflineKey),
      [],
    );
  });

  it('carries its expiry to the second, and fails with any one character changed', async () => {
    const property = fc.asyncProperty(
      fc.oneof(fc.integer({ min: 0, max: 2 ** 34 }), fc.constant(Infinity)),
      fc.nat(19),
      fc.integer({ min: 1, max: 31 }),
      async (seconds, place, shift) => {
        const key = await writeOfflineKey(blob, seconds * 1000, between(server, request));
        assert.equal(await readOfflineKey(key, blob, between(request, server)), seconds * 1000);

        const other = ALPHABET[(ALPHABET.indexOf(key[place]) + shift) % 32];
        const altered = [...key].with(place, other).join('');
        assert.equal(await readOfflineKey(altered, blob, between(request, server)), undefined);
      },
    );
    await fc.assert(property, SEEDED);
  });

  it('cannot be made from the blob without the key of the server, nor used for another request', async () => {
    const forged = await writeOfflineKey(blob, Infinity, between(stranger, request));
    assert.equal(await readOfflineKey(forged, blob, between(request, server)), undefined);

    const key = await writeOfflineKey(blob, Infinity, between(server, request));
    const next = device.blob('activate', licenseKey);
    assert.equal(await readOfflineKey(key, next, between(request, server)), undefined);
  });
});

it('a request blob is read as documented, and refused with any byte changed or cut off', async () => {
  const { action, sequence, application, product, licenseKey: key } = await readBlob(blob);
  assert.deepEqual(
    [action, sequence, application, product, key],
    ['activate', 1, 'app', 'core', licenseKey],
  );

  const bytes = Buffer.from(blob, 'base64');
  for (const [place, byte] of bytes.entries()) {
    const altered = Buffer.from(bytes.with(place, byte ^ 1));
    assert.equal(await readBlob(altered.toString('base64')), undefined);
    assert.equal(await readBlob(bytes.subarray(0, place).toString('base64')), undefined);
  }
});

it('the entry can be imported on a server', async () => {
  const { GeoLicense } = await import('../../entries/license.ts');
  assert.equal(typeof GeoLicense.prototype.activate, 'function');
});
