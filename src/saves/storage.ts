import { GloamError, messageOf } from '../errors.ts';

/** Texts by key. A write either replaces a text whole, or leaves it as it was. */
export interface Storage {
  /** Anything may have been put there, so it need not be text. */
  read(key: string): Promise<unknown>;
  write(key: string, text: string): Promise<void>;
  delete(key: string): Promise<void>;
  /** Everything. A key is missing where the storage does not keep it whole. */
  entries(): Promise<[key: string | undefined, text: unknown][]>;
}

export function memoryStorage(): Storage {
  const texts = new Map<string, string>();
  return {
    read: async (key) => texts.get(key),
    write: async (key, text) => void texts.set(key, text),
    delete: async (key) => void texts.delete(key),
    entries: async () => [...texts],
  };
}

const FULL = ['QuotaExceededError', 'ENOSPC', 'EDQUOT', 'EFBIG'];

/** Names the failure of a browser's or a system's call. */
export function storageError(place: string, cause: unknown): GloamError {
  const { name, code } = Object(cause);
  if (FULL.includes(name) || FULL.includes(code)) {
    const message = `There is no room left in ${place}, so nothing has changed there. Delete a save, or free some space.`;
    return new GloamError('storage-full', message, { cause });
  }
  return new GloamError('storage-unavailable', `Saves cannot use ${place}: ${messageOf(cause) || name}`, { cause });
}
