import { GloamError } from '../errors.ts';
import type { ImageHeader } from './image.ts';
import { invalid } from './problems.ts';

export const KIND_NAMES = {
  image: 'an image',
  atlas: 'an atlas',
  aseprite: 'an Aseprite file',
  data: 'plain data',
  'tiled-map': 'a Tiled map',
  'tiled-tileset': 'a Tiled tileset',
  'tiled-template': 'a Tiled template',
  'tiled-world': 'a Tiled world',
  'ldtk-project': 'an LDtk project',
  'ldtk-level': 'an LDtk level',
};

export type FileKind = keyof typeof KIND_NAMES;

export interface ImageFile {
  readonly kind: 'image';
  readonly header: ImageHeader;
  readonly bytes: Uint8Array;
}

/** A file whose reader, and all that tells it from others, is fetched only when a game meets one. */
export type OtherFile = { readonly bytes: Uint8Array } & (
  | { readonly kind: 'image' }
  | { readonly kind: 'aseprite' }
  | { readonly kind: 'data'; readonly form: 'json' | 'table' | 'text' | 'bytes' }
);

/** An editor's file. `json` is `undefined` for an atlas in XML or libGDX's text. */
export interface DataFile {
  readonly kind: Exclude<FileKind, OtherFile['kind']>;
  readonly json: unknown;
  readonly text: string;
}

/** Refuses what a server or Git may give in the place of a file, such as an HTML page or a Git LFS pointer. */
export function checkNotStandIn(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes.subarray(0, 8192)).trim();
  const firstTag = text.replace(/^(<\?xml[^>]*>|<!--.*?-->|\s)+/s, '');
  if (/^<(!doctype html|html|head|body|script|meta|title|link|style|base|div|canvas|main)[\s>]/i.test(firstTag)) {
    throw new GloamError(
      'asset-missing',
      'a web page came in its place, which is how a dev server answers for a missing file. Check the path.',
    );
  }
  if (text.startsWith('version https://git-lfs'))
    invalid('this is a Git LFS pointer, not the file. Run "git lfs pull".');
}
