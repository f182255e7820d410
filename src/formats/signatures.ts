// How the less common kinds of file start.
import { hasText } from './image.ts';
import { decodeText } from './text.ts';

const XML_PROLOGUE = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE(?:[^[>]*\[[^\]]*\])?[^>]*>)/y;

/** The name of the first element, with no prefix, even if the XML is damaged further on. */
export function xmlRootOf(text: string): string | undefined {
  let at = (XML_PROLOGUE.lastIndex = 0);
  while (XML_PROLOGUE.test(text)) at = XML_PROLOGUE.lastIndex;
  return /^\s*<(?:\w+:)?([\w-]+)(?:[\s/>]|$)/.exec(text.slice(at))?.[1];
}

export function textOrNothing(bytes: Uint8Array): string | undefined {
  try {
    return decodeText(bytes);
  } catch {
    return undefined;
  }
}

export function otherImageFormat(bytes: Uint8Array, text = textOrNothing(bytes)): 'gif' | 'avif' | 'svg' | undefined {
  if (hasText(bytes, 0, 'GIF87a') || hasText(bytes, 0, 'GIF89a')) return 'gif';
  // The first box lists the brands that the file conforms to.
  const brands = String.fromCharCode(...bytes.subarray(4, bytes[3]));
  if (bytes[0] === 0 && /^ftyp(.{4})*avi[fs]/s.test(brands)) return 'avif';
  return text && xmlRootOf(text) === 'svg' ? 'svg' : undefined;
}

export function isAseprite(bytes: Uint8Array): boolean {
  return hasText(bytes, 4, '\xe0\xa5');
}

/** An image's name, with a field of a page beneath it. */
export function isGdxAtlas(text: string): boolean {
  return /^(\w+\s*:.*\s+)*[^\r\n:]+\.(png|jpe?g|webp|gif|avif|ktx|bmp)\s*[\r\n]\s*(size|format|filter)\s*:/i.test(
    text.slice(0, 1000),
  );
}
