import { GloamError, messageOf } from '../errors.ts';
import { encodePath, isAbsolute, isUrl, namesHost, withScheme } from './paths.ts';

/** Where assets come from. Give one of your own to read from an archive, or from memory in a test. */
export interface FileSource {
  /** The file's bytes, or `undefined` if there is no such file. */
  read(path: string): Promise<Uint8Array | undefined> | Uint8Array | undefined;
  /** The names of the files in a folder. It finds Tiled's projects and patterns, and names in the wrong letter case. */
  list?(folder: string): Promise<string[]> | string[];
  /** @internal Where a file is on the web. */
  urlOf?(path: string): string;
}

/** Reads from the disk in Node, and from the web elsewhere or when `base` is a URL. */
export function defaultFileSource(base: string): FileSource {
  // Asked for at run time, so that bundlers never see a Node import.
  const disk = isUrl(base) && !namesHost(base) ? undefined : globalThis.process?.getBuiltinModule?.('node:fs/promises');
  const prefix = base === '' || base.endsWith('/') ? base : `${base}/`;
  if (!disk) {
    const urlOf = (path: string): string =>
      isUrl(path) ? withScheme(path, base) : (isAbsolute(path) ? '' : prefix) + encodePath(path);
    return { urlOf, read: (path) => download(urlOf(path)) };
  }

  // On a disk, `//host/folder` is a network share.
  const locate = (path: string): string =>
    namesHost(path) ? path.replace(/(%[\da-f]{2})+/gi, decodeURIComponent) : isAbsolute(path) ? path : prefix + path;
  return {
    list: (folder) => disk.readdir(locate(folder) || '.'),
    async read(path) {
      try {
        // A reference to a device or a pipe would never finish reading.
        return (await disk.stat(locate(path))).isFile() ? await disk.readFile(locate(path)) : undefined;
      } catch (error) {
        if (['ENOENT', 'ENOTDIR'].includes(Object(error).code)) return undefined;
        throw unreadable(error);
      }
    },
  };
}

async function download(url: string): Promise<Uint8Array | undefined> {
  try {
    const response = await fetch(url);
    if (response.status === 404) return undefined;
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw unreadable(error);
  }
}

function unreadable(cause: unknown): GloamError {
  return new GloamError('asset-missing', `it could not be read (${messageOf(cause)}).`, { cause });
}
