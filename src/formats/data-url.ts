/** Bytes for each call, which keeps within the limit on arguments. It divides by three, as base 64 needs. */
const STEP = 3 * 2 ** 12;

export function toDataUrl(type: string, bytes: Uint8Array): string {
  let text = `data:${type};base64,`;
  for (let start = 0; start < bytes.length; start += STEP)
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + STEP)));
  return text;
}
