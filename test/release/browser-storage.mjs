// A page's localStorage and IndexedDB, to JSON and back. Both functions run in the page.

export async function dumpStorage() {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));

  const encode = async (value) => {
    if (value instanceof CryptoKey) {
      const { algorithm, usages, type } = value;
      return {
        $key: [await crypto.subtle.exportKey('jwk', value), algorithm, type === 'public', usages],
      };
    }
    if (value instanceof ArrayBuffer) return { $buffer: new Uint8Array(value).toBase64() };
    if (value instanceof Uint8Array) return { $bytes: value.toBase64() };
    if (Array.isArray(value)) return Promise.all(value.map(encode));
    if (typeof value !== 'object' || value === null) return value;
    if (value.constructor !== Object) throw new Error(`A ${value.constructor.name} is stored.`);

    const entries = Object.entries(value).map(async ([key, item]) => [key, await encode(item)]);
    return Object.fromEntries(await Promise.all(entries));
  };

  const databases = [];
  for (const { name, version } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    const stores = [];
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      if (store.indexNames.length > 0) throw new Error(`${storeName} has an index.`);

      const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(done));
      stores.push({ name: storeName, keyPath: store.keyPath, keys, values: await encode(values) });
    }
    database.close();
    databases.push({ name, version, stores });
  }
  return { local: { ...localStorage }, databases };
}

export async function restoreStorage({ local, databases }) {
  const decode = async (value) => {
    if (value?.$key) return crypto.subtle.importKey('jwk', ...value.$key);
    if (value?.$buffer !== undefined) return Uint8Array.fromBase64(value.$buffer).buffer;
    if (value?.$bytes !== undefined) return Uint8Array.fromBase64(value.$bytes);
    if (Array.isArray(value)) return Promise.all(value.map(decode));
    if (typeof value !== 'object' || value === null) return value;

    const entries = Object.entries(value).map(async ([key, item]) => [key, await decode(item)]);
    return Object.fromEntries(await Promise.all(entries));
  };

  Object.assign(localStorage, local);
  for (const { name, version, stores } of await decode(databases)) {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
      for (const { name: storeName, keyPath, keys, values } of stores) {
        const store = opening.result.createObjectStore(storeName, { keyPath });
        values.forEach((value, i) => store.put(value, keyPath ? undefined : keys[i]));
      }
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  }
}
