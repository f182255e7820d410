import { storageError, type Storage } from './storage.ts';

const TABLE = 'files';

/** Keeps texts in IndexedDB. A transaction is all or nothing, even if the page closes in the middle of it. */
export function databaseStorage(name: string): Storage {
  /** Each operation opens the database anew, so it outlives a browser's dropping a connection or clearing the site. */
  async function transact<T>(mode: IDBTransactionMode, ask: (table: IDBObjectStore) => () => T): Promise<T> {
    let database: IDBDatabase | undefined;
    try {
      database = await open(name);
      const transaction = database.transaction(TABLE, mode, { durability: 'strict' });
      const answer = ask(transaction.objectStore(TABLE));
      // A request can succeed and its transaction still fail, as it does when the quota is passed.
      await new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error ?? new Error('the browser gave the operation up.'));
      });
      return answer();
    } catch (error) {
      throw storageError("this browser's IndexedDB", error);
    } finally {
      database?.close();
    }
  }

  return {
    read: (key) => transact('readonly', (table) => resultOf(table.get(key))),
    write: async (key, text) => void (await transact('readwrite', (table) => resultOf(table.put(text, key)))),
    delete: (key) => transact('readwrite', (table) => resultOf(table.delete(key))),
    entries: () =>
      transact('readonly', (table) => {
        const [keys, texts] = [table.getAllKeys(), table.getAll()];
        return () => keys.result.map((key, i): [string, unknown] => [String(key), texts.result[i]]);
      }),
  };
}

function resultOf<T>(request: IDBRequest<T>): () => T {
  return () => request.result;
}

function open(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    if (!globalThis.indexedDB) throw new Error('this page does not have it.');
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
