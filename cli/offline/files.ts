// The files that make a built game installable and playable offline.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GloamError, messageOf } from '../../src/errors.ts';
import { findFiles, hashOf } from '../pipeline/files.ts';
import { decodePixels, type Pixels } from '../pipeline/pixels.ts';
import { registerWorker, serveOffline } from './browser-scripts.ts';
import { backdropOf, makeIcons } from './icons.ts';

export const WORKER = 'service-worker.js';
export const REGISTRAR = 'register-service-worker.js';
export const MANIFEST = 'manifest.webmanifest';
export const APPLE_ICON = 'app-icons/apple.png';

/** Players need no source maps, and hosts read these settings without serving them. */
const NEVER_KEPT = [WORKER, '**/*.{js,css}.map', '_headers', '_redirects', 'CNAME'];

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

export function titleOf(page: string): string {
  const [, title = ''] = /<title[^>]*>([^<]*)/i.exec(page) ?? [];
  return title
    .replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]+);/gi, (whole, name: string) =>
      name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? whole),
    )
    .replace(/\s+/g, ' ')
    .trim();
}

export function readIcon(path: string): Pixels {
  try {
    if (!existsSync(path))
      throw new Error('there is no such file. Put a square PNG there, or name one in "offline.icon".');
    const picture = decodePixels(path, readFileSync(path));
    if (picture.width !== picture.height)
      throw new Error(`it is ${picture.width} x ${picture.height}. Make it square.`);
    return picture;
  } catch (cause) {
    throw new GloamError('invalid-argument', `The icon ${path} cannot be used: ${messageOf(cause)}`, { cause });
  }
}

/** The manifest, the icons and the page's script, by their paths in the build. */
export function installFiles(name: string, picture: Pixels, fields: object = {}): Record<string, string | Buffer> {
  const icons = makeIcons(picture);
  const color = `#${Buffer.from(backdropOf(picture)).toString('hex')}`;
  const manifest = {
    ...{ name, start_url: './', scope: './', display: 'fullscreen', background_color: color, theme_color: color },
    icons: icons
      .filter(({ purpose }) => purpose)
      .map(({ src, size, purpose }) => ({ src, sizes: `${size}x${size}`, type: 'image/png', purpose })),
    ...fields,
  };
  return {
    ...Object.fromEntries(icons.map(({ src, png }) => [src, png])),
    [MANIFEST]: `${JSON.stringify(manifest, undefined, 2)}\n`,
    [REGISTRAR]: `(${registerWorker})(new URL('${WORKER}', document.currentScript.src));\n`,
  };
}

/** Writes the worker for what a built folder holds. Any change to a file changes its text, which browsers watch. */
export function writeWorker(folder: string, exclude: readonly string[] = []): { files: number; bytes: number } {
  let bytes = 0;
  const files = findFiles(folder, '**', { ignore: [...NEVER_KEPT, ...exclude] }).map((path) => {
    const content = readFileSync(join(folder, path));
    bytes += content.length;
    return [path, hashOf(content).slice(0, 16)];
  });
  writeFileSync(join(folder, WORKER), `(${serveOffline})(self, ${JSON.stringify(files)});\n`);
  return { files: files.length, bytes };
}
