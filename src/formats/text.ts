import { messageOf } from '../errors.ts';
import { invalid } from './problems.ts';

/** Decodes UTF-8, UTF-16 or an XML file's declared encoding, and trims the result. It never guesses a code page. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUntrimmed(bytes).trim();
}

export function decodeUntrimmed(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    return invalid(`its encoding, ${encoding}, is unknown. Save it as UTF-8.`);
  }
  try {
    // Some Windows tools end a file with Ctrl-Z.
    const text = decoder.decode(bytes);
    return text.trimEnd().endsWith('\x1a') ? text.trimEnd().slice(0, -1) : text;
  } catch {
    const [before] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1);
    return invalid(
      `line ${before.split('\n').length} is not valid ${encoding.toUpperCase()} text. Save the file as UTF-8.`,
    );
  }
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(
    String.fromCharCode(...bytes.subarray(0, 200)),
  )?.[1];
  // A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
  return declared && !/^utf-16/i.test(declared) ? declared : 'utf-8';
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = messageOf(error);
    const position = Number(/position (\d+)/.exec(reason)?.[1] ?? NaN);
    const isCut = position >= text.length || /end of (JSON|data)|EOF/i.test(reason);
    const place = position >= 0 ? ` at line ${text.slice(0, position).split('\n').length}` : '';
    return invalid(isCut ? 'its JSON ends too soon. Is the file truncated?' : `its JSON is broken${place}: ${reason}`);
  }
}

export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return invalid('its data is not valid base64. Is it truncated?');
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
