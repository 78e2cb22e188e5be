/** The error of every bad call. `code` is stable; `message` names the bad value and the remedy. */
export class GeoError extends Error {
  override readonly name = 'GeoError';
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A value as it should appear in a message: quoted if it is text, and never long. */
export function quote(value: unknown): string {
  let text: string;
  try {
    if (Array.isArray(value)) {
      const items = value.slice(0, 5).map((item) => (Array.isArray(item) ? '[…]' : quote(item)));
      text = `[${items.join(', ')}${value.length > 5 ? ', …' : ''}]`;
    } else if (typeof value === 'string') {
      text = JSON.stringify(value.slice(0, 200));
    } else {
      text = typeof value === 'object' ? JSON.stringify(value) : String(value);
    }
  } catch {
    text = 'an object';
  }
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** The message of anything that can be thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Throws unless `value` is a finite number from `min` to `max`. */
export function checkNumber(
  name: string,
  value: unknown,
  min = -Infinity,
  max = Infinity,
): asserts value is number {
  if (typeof value !== 'number' || !Number.isFinite(value)) {
    throw new GeoError('invalid-argument', `${name} must be a number, not ${quote(value)}.`);
  }
  if (value < min || value > max) {
    const range = max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
    throw new GeoError('out-of-range', `${name} must be ${range}, not ${value}.`);
  }
}
