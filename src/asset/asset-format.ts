import { checkCallbacks, checkOptions, GloamError, show } from '../errors.ts';
import { decodeText, parseJson } from '../formats/text.ts';
import type { Frame } from '../image/frame.ts';

/** A file that has been read. Its text and JSON are made only when asked for. */
export interface AssetFile {
  /** Where it was found, from the assets folder. */
  readonly path: string;
  /** Its content. */
  readonly bytes: Uint8Array;
  /** Its text, trimmed. Reading this throws if the file is not text. */
  readonly text: string;
  /** Its parsed JSON. Reading this throws if the file is not JSON. */
  readonly json: unknown;
}

/** What a format may ask for while it builds an asset. References are relative to the file that is being read. */
export interface AssetContext {
  /** The path of the file that is being read. */
  readonly path: string;
  /** An image that the file refers to, by path or data URL. It is shared, and stays loaded as long as this asset. */
  load(kind: 'image', reference: string): Promise<Frame>;
  /** Likewise, an asset of a format that is added by a plugin. */
  load<T extends object>(format: AssetFormat<T>, reference: string): Promise<T>;
  /** A file that is only a part of this asset, with a context for the references inside it. */
  read(reference: string): Promise<{ file: AssetFile; context: AssetContext }>;
  /** Decodes an image that is embedded in the file. It is freed with this asset. */
  decodeImage(bytes: Uint8Array, name: string): Promise<Frame>;
}

/** A kind of file that `assets.load` can read. Give it to a plugin's `assetFormats`. */
export interface AssetFormat<T extends object = object> {
  /** Its kind in `gloam inspect`, such as `'sound'`. */
  readonly name: string;
  /** What error messages call a file of it, such as `'a sound'`. */
  readonly title: string;
  /** Whether a file is of this format, by its content. One that throws, as on reading `json` of a binary file, says no. */
  detect(file: AssetFile): boolean;
  /** Builds the asset. The file's path is put before the message of any error. */
  load(file: AssetFile, context: AssetContext): T | Promise<T>;
  /** The objects inside an asset that components may hold, by lasting names, for snapshots and hot swaps to find. */
  parts?(asset: T): Iterable<readonly [name: string, part: object]>;
  /** What `gloam inspect` prints: plain data with no paths in it. */
  describe?(asset: T): Record<string, unknown>;
  /** Frees what the asset holds outside JavaScript's memory. */
  unload?(asset: T): void;
}

/** Defines a kind of file that `assets.load` can read. */
export function defineAssetFormat<T extends object>(format: AssetFormat<T>): AssetFormat<T> {
  const { name, title, detect, load } = Object(format);
  if (
    typeof name !== 'string' ||
    typeof title !== 'string' ||
    typeof detect !== 'function' ||
    typeof load !== 'function'
  ) {
    throw new GloamError(
      'invalid-argument',
      `An asset format is { name, title, detect, load }, but got ${show(name ?? format)}.`,
    );
  }
  checkOptions(`Asset format "${name}"`, format, ['name', 'title', 'detect', 'load', 'parts', 'describe', 'unload']);
  checkCallbacks(`Asset format "${name}"`, format, 'parts', 'describe', 'unload');
  return format;
}

export function createAssetFile(path: string, bytes: Uint8Array): AssetFile {
  const text = once(() => decodeText(bytes));
  const json = once(() => parseJson(text()));
  return {
    path,
    bytes,
    get text() {
      return text();
    },
    get json() {
      return json();
    },
  };
}

/** Remembers a failure too, since every format in turn may ask for the text of a large binary file. */
function once<T>(make: () => T): () => T {
  let result: { value: T } | { error: unknown } | undefined;
  return () => {
    try {
      result ??= { value: make() };
    } catch (error) {
      result = { error };
    }
    if ('error' in result) throw result.error;
    return result.value;
  };
}

export function findFormat(formats: readonly AssetFormat[], file: AssetFile): AssetFormat | undefined {
  return formats.find((format) => {
    try {
      return format.detect(file);
    } catch {
      return false;
    }
  });
}
