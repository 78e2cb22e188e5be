// The real licence server, as a child process on loopback.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../../../scripts/root.mjs';

export const ACTIVATIONS = '/services/tokens/v1/activations';
export const ADMIN_TOKEN = 'the-admin-token-of-the-tests';
export const CHECKOUT = 'http://127.0.0.1/checkout?shop=1';

const leftovers = [];
process.on('exit', () => leftovers.reverse().forEach((remove) => remove()));

/** Registers something to undo even if the tests fail. */
export const atExit = (undo) => leftovers.push(undo);

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'geo-license-'));
  atExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Waits until a function gives something truthy. */
export async function until(check) {
  for (const end = Date.now() + 30_000; Date.now() < end; await sleep(100)) {
    const result = await check();
    if (result) return result;
  }
  assert.fail(`This never came true: ${check}`);
}

/** Starts a server. It rejects with the output if the server ends instead. */
export async function startLicenseServer(settings = {}) {
  const env = { PORT: '0', ADMIN_TOKEN, DATA_DIR: temporaryFolder(), ...settings };
  const child = spawn(process.execPath, [join(root, 'license-server/start.mjs')], {
    env: { PATH: process.env.PATH, ...env },
  });
  atExit(() => child.kill('SIGKILL'));

  let log = '';
  const closed = once(child, 'close');
  const origin = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      log += chunk;
      const [, address] = /listening on (\S+)\n/.exec(log) ?? [];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(([code]) => reject(new Error(`Exit ${code}: ${log}`)));
  });

  async function call(method, path, body, headers) {
    const response = await fetch(origin + path, {
      method,
      headers: { 'content-type': 'application/json', connection: 'close', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, ...(text && JSON.parse(text)) };
  }
  const admin = (method, path, body) =>
    call(method, `/admin${path}`, body, { authorization: `Bearer ${env.ADMIN_TOKEN}` });

  return {
    origin,
    env,
    publicKey: /Public key: (\S+)/.exec(log)[1],
    log: () => log,
    call,
    admin,
    activate: (blob) => call('POST', ACTIVATIONS, { request_blob: blob }),
    deactivate: (blob) => call('DELETE', ACTIVATIONS, { request_blob: blob }),
    holderOf: async (key) => (await admin('GET', `/licenses/${key}`)).device,
    async addApplication() {
      const body = { products: ['core', 'pro'], checkout_url: CHECKOUT };
      return (await admin('POST', '/applications', body)).application_id;
    },
    async issue(application, more) {
      const body = { application_id: application, product_id: 'core', ...more };
      return (await admin('POST', '/licenses', body)).license_key;
    },
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await closed)[0];
    },
  };
}
