import { invalid } from './problems.ts';

/** What an image file's header says. */
export interface ImageHeader {
  readonly format: 'png' | 'jpeg' | 'webp' | 'avif';
  readonly width: number;
  readonly height: number;
  /** Whether it has one channel, and no alpha. */
  readonly isGrey?: boolean;
}

/** The textures whose files have one channel, and no alpha. */
export const greyImages = /* @__PURE__ */ new WeakSet<object>();

export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  return [...text].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
}

/** Reads an image's size without decoding it, and checks that the file is whole. Other files give `undefined`. */
export function readImageHeader(bytes: Uint8Array): ImageHeader | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const need = (end: number): void => {
    if (end > bytes.length) invalid(`the image ends too soon, after ${bytes.length} bytes. Is the file truncated?`);
  };
  if (hasText(bytes, 0, '\x89PNG')) return { format: 'png', ...readPng(bytes, view, need) };
  if (hasText(bytes, 0, '\xff\xd8\xff')) return { format: 'jpeg', ...readJpeg(bytes, view, need) };
  if (hasText(bytes, 0, 'RIFF') && hasText(bytes, 8, 'WEBP')) return { format: 'webp', ...readWebp(bytes, view, need) };
  return undefined;
}

type HeaderReader = (bytes: Uint8Array, view: DataView, need: (end: number) => void) => Omit<ImageHeader, 'format'>;

const readPng: HeaderReader = (bytes, view, need) => {
  let isGrey = bytes[25] === 0;
  for (let at = 8; ; at += 12 + view.getUint32(at)) {
    need(at + 12);
    if (hasText(bytes, at + 4, 'tRNS')) isGrey = false;
    if (hasText(bytes, at + 4, 'IEND')) break;
  }
  if (!hasText(bytes, 12, 'IHDR')) invalid('the PNG has no header chunk.');
  return { width: view.getUint32(16), height: view.getUint32(20), isGrey };
};

const readJpeg: HeaderReader = (bytes, view, need) => {
  let size: { width: number; height: number } | undefined;
  let isSideways = false;
  let at = 2;
  for (need(at + 10); bytes[at + 1] !== 0xda; need(at + 10)) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff) invalid(`the JPEG is damaged at byte ${at}.`);
    const end = marker === 0xff ? at + 1 : at + 2 + view.getUint16(at + 2);
    need(end);
    if (marker === 0xe1 && hasText(bytes, at + 4, 'Exif'))
      isSideways = exifOrientation(bytes.subarray(at + 10, end)) >= 5;
    if (marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker)) {
      size = { height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
    }
    at = end;
  }
  while (bytes[at] !== 0xff || bytes[at + 1] !== 0xd9) need(++at + 2);
  if (!size) return invalid('the JPEG does not give its size.');
  // Browsers turn a photograph upright as they decode it.
  return isSideways ? { width: size.height, height: size.width } : size;
};

function exifOrientation(tiff: Uint8Array): number {
  if (tiff.length < 8) return 1;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittle = hasText(tiff, 0, 'II');
  const start = view.getUint32(4, isLittle);
  const count = start + 2 <= tiff.length ? view.getUint16(start, isLittle) : 0;
  for (let i = 0, at = start + 2; i < count && at + 12 <= tiff.length; i++, at += 12) {
    if (view.getUint16(at, isLittle) === 0x112) return view.getUint16(at + 8, isLittle);
  }
  return 1;
}

const readWebp: HeaderReader = (bytes, view, need) => {
  need(Math.max(26, 8 + view.getUint32(4, true)));
  if (hasText(bytes, 12, 'VP8L')) {
    const bits = view.getUint32(21, true);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  need(30);
  if (hasText(bytes, 12, 'VP8X'))
    return { width: (view.getUint32(23, true) >>> 8) + 1, height: (view.getUint32(26, true) >>> 8) + 1 };
  return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
};
