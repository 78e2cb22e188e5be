/** The error code for what the browser's storage has thrown. */
export function storageCodeOf(cause: unknown): 'storage-full' | 'storage-blocked' {
  return Object(cause).name === 'QuotaExceededError' ? 'storage-full' : 'storage-blocked';
}
