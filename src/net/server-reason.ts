import { GeoError } from '../base/error.js';

/** Characters. A report of an error is short, and a notice has room for little. */
const [LONGEST_REPORT, LONGEST_REASON] = [2 ** 16, 300];

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function fromXml(text: string): string | undefined {
  return /<(?:\w+:)?(?:ServiceException|ExceptionText)(?:\s[^<>]*)?>\s*(?:<!\[CDATA\[([^]*?)\]\]>|([^<]*))/
    .exec(text)
    ?.slice(1)
    .join('')
    .replace(/&(?:#(\d{1,4})|(\w+));/g, (all, code, name) =>
      code ? String.fromCharCode(Number(code)) : (ENTITIES[name] ?? all),
    );
}

/** ArcGIS has `error`, OGC API `description`, and RFC 9457 `detail`. */
function fromJson(text: string): string | undefined {
  try {
    const { error, description, detail, message } = JSON.parse(text);
    return [error?.message, error?.details, error, description, detail, message]
      .flat()
      .filter((part, i, parts) => typeof part === 'string' && parts.indexOf(part) === i)
      .join(' ');
  } catch {
    return undefined;
  }
}

/** The same error, with the reason that the body of the reply gives, if it gives one. */
export async function withReason(error: GeoError, body: Blob): Promise<GeoError> {
  const text = await body.slice(0, LONGEST_REPORT).text();
  const reason = (fromJson(text) ?? fromXml(text))?.replace(/\s+/g, ' ').trim();
  if (!reason) return error;

  const message = `${error.message} The server says: ${reason.slice(0, LONGEST_REASON)}`;
  return new GeoError(error.code, message, { cause: error.cause });
}
