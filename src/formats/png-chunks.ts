const SIGNATURE_SIZE = 8;
/** A chunk's length and type come before its data, and a checksum after. */
const CHUNK_OVERHEAD = 12;

/**
 * The parts of an image file, less a PNG's chunks about gamma and colour spaces. WebKit applies those even when it is
 * told not to.
 */
export function withoutColorProfile(bytes: Uint8Array): Uint8Array[] {
  const textAt = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (textAt(0) !== '\x89PNG') return [bytes];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts = [bytes.subarray(0, SIGNATURE_SIZE)];
  let at = SIGNATURE_SIZE;
  // They all come before the pixels.
  while (at + CHUNK_OVERHEAD <= bytes.length && textAt(at + 4) !== 'IDAT') {
    const end = at + CHUNK_OVERHEAD + view.getUint32(at);
    if (!/gAMA|cHRM|iCCP|sRGB|cICP/.test(textAt(at + 4))) parts.push(bytes.subarray(at, end));
    at = end;
  }
  return [...parts, bytes.subarray(at)];
}
