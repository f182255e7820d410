import { hasText } from '../image.ts';
import { invalid, unsupported } from '../problems.ts';
import { decodeText, parseJson } from '../text.ts';

const HEADER_SIZE = 12;
const CHUNK_HEADER_SIZE = 8;

export const isGlb = (bytes: Uint8Array): boolean => hasText(bytes, 0, 'glTF');

/** The JSON of a GLB file, and its binary chunk if it has one. Chunks of other kinds are passed over. */
export function splitGlb(bytes: Uint8Array): { json: unknown; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const need = (end: number): void => {
    if (end > bytes.length) invalid(`the model ends too soon, after ${bytes.length} bytes. Is the file truncated?`);
  };
  need(HEADER_SIZE);
  const version = view.getUint32(4, true);
  if (version !== 2) unsupported(`glTF ${version}.0 is not supported. Export it as glTF 2.0.`);
  const chunkAt = (at: number): Uint8Array => {
    const start = at + CHUNK_HEADER_SIZE;
    need(start);
    need(start + view.getUint32(at, true));
    return bytes.subarray(start, start + view.getUint32(at, true));
  };
  const text = chunkAt(HEADER_SIZE);
  if (!hasText(bytes, HEADER_SIZE + 4, 'JSON')) invalid('the model is damaged: its first chunk is not JSON.');
  const next = HEADER_SIZE + CHUNK_HEADER_SIZE + text.length;
  // The padding should be spaces, but some exporters write zeros.
  const json = parseJson(decodeText(text.subarray(0, text.findLastIndex((byte) => byte !== 0) + 1)));
  return { json, binary: hasText(bytes, next + 4, 'BIN\0') ? chunkAt(next) : undefined };
}

/** The path that a URI stands for. Some exporters leave a bare % in a name. */
export function uriToPath(uri: string): string {
  try {
    return uri.startsWith('data:') ? uri : uri.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    return uri;
  }
}
