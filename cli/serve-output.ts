import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';

/** The types that browsers insist on when a page, and not the game, uses a file. */
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.wasm': 'application/wasm',
};

/** The path of a request from the server's base, or `undefined` if it is not a well-formed one under that. */
export function requestedPath({ url = '' }: IncomingMessage, base: string): string | undefined {
  try {
    return url.startsWith(base) ? decodeURIComponent(url.slice(base.length).split('?')[0]) : undefined;
  } catch {
    return undefined;
  }
}

/** Sends a file, or the range of it that an audio or video element asks for. */
export function sendFile(request: IncomingMessage, response: ServerResponse, path: string): void {
  const bytes = readFileSync(path);
  const headers = {
    'Content-Type': CONTENT_TYPES[extname(path).toLowerCase()] ?? 'application/octet-stream',
    'Cache-Control': 'no-store',
    'Accept-Ranges': 'bytes',
  };
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
  const [first, last] = [Number(from), Math.min(to ? Number(to) : Infinity, bytes.length - 1)];
  if (first <= last) {
    response.writeHead(206, { ...headers, 'Content-Range': `bytes ${first}-${last}/${bytes.length}` });
    response.end(bytes.subarray(first, last + 1));
  } else response.writeHead(200, headers).end(bytes);
}
