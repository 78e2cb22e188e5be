// Checks what callers send. No message repeats a value, since it might be a key.
import type { Context } from 'hono';
import { LICENSE_KEY, NAME } from '../../plugins/license/protocol/keys.js';
import { Refusal } from './refusal.js';

export type Fields = Record<string, unknown>;

/** A product of an application. */
export interface Item {
  application: string;
  product: string;
}

const DATE = /^([2-9]\d{3}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

export function invalid(name: string, expected: string): never {
  throw new Refusal('invalid-argument', `${name} must be ${expected}.`);
}

/** The JSON object in a request's body. No body counts as an empty object. */
export async function fieldsOf({ req }: Context): Promise<Fields> {
  const text = await req.text();
  let body: unknown;
  try {
    body = JSON.parse(text || '{}');
  } catch {
    invalid('The body', 'valid JSON');
  }
  const isObject = typeof body === 'object' && !Array.isArray(body);
  return isObject && body ? { ...body } : invalid('The body', 'a JSON object');
}

export function readName(name: string, value: unknown): string {
  if (typeof value === 'string' && NAME.test(value)) return value;
  return invalid(name, 'from 1 to 64 letters, digits, dots, hyphens or underscores');
}

export function readItem({ application_id, product_id = 'core' }: Fields): Item {
  return {
    application: readName('application_id', application_id),
    product: readName('product_id', product_id),
  };
}

export function readProducts(value: unknown = ['core']): string[] {
  if (!Array.isArray(value) || value.length === 0) invalid('products', 'a list like ["core"]');
  return [...new Set(value.map((product) => readName('Each of products', product)))];
}

export function readCheckoutUrl(value: unknown): string | null {
  if (value == null) return null;

  const url = typeof value === 'string' && URL.canParse(value) && new URL(value);
  if (url && /^https?:$/.test(url.protocol) && url.href.length <= 500) return url.href;
  return invalid('checkout_url', 'an http or https address of at most 500 characters');
}

/** `null` is never. */
export function readExpiry(value: unknown): Date | null {
  if (value == null) return null;

  const [text = '', day] = (typeof value === 'string' && DATE.exec(value)) || [];
  const date = new Date(text);
  // JavaScript would read 30 February as a day in March.
  if (date.getTime() && new Date(day).toISOString().startsWith(day)) return date;
  return invalid('expires_at', 'a time like "2030-01-31T00:00:00Z", or null for never');
}

export function readLicenseKey(value: string): string {
  const key = value.toLowerCase();
  if (!LICENSE_KEY.test(key)) throw Refusal.of('unknown-key');
  return key;
}

export function readRequestCode(value: string | undefined): string {
  if (!value) invalid('request_code', 'given');
  if (!NAME.test(value)) throw Refusal.of('unknown-request');
  return value;
}
