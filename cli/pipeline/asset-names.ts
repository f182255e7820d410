import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { DataAsset } from '../../src/asset/data-asset.ts';
import { AsepriteSprite } from '../../src/image/aseprite-sprite.ts';
import { Font } from '../../src/text/font.ts';
import { Atlas, withoutExtension } from '../../src/image/atlas.ts';
import { GloamError } from '../../src/errors.ts';
import { MapAsset, MapCollection } from '../../src/tilemap/map-asset.ts';
import { TileSource } from '../../src/tilemap/tile-source.ts';
import { typeOfData } from './data-types.ts';
import { replaceFile, type Versions } from './files.ts';

const HEADER = '// Written by "gloam assets". Changes to it are overwritten.';

/** The TypeScript type of a loaded file, if its extension does not tell what it is. */
export function typeOf(asset: object, path: string): string | undefined {
  const extension = posix.extname(path).slice(1).toLowerCase();
  const type = typeOfContent(asset, extension);
  // The build does not know the game's own formats, but their declarations tell which extensions they take.
  if (!type || extension === 'json') return type;
  return `${JSON.stringify(extension)} extends keyof gloam.AssetExtensions ? unknown : ${type}`;
}

function typeOfContent(asset: object, extension: string): string | undefined {
  if (asset instanceof DataAsset) return `gloam.DataAsset<${typeOfData(asset)}>`;
  if (asset instanceof Atlas) {
    const frames = [...asset.frames.keys()].flatMap((name) => [name, withoutExtension(name)]);
    const named = `gloam.NamedAtlas<${unionOf(frames)}, ${unionOf(asset.animations.keys())}>`;
    return asset instanceof AsepriteSprite ? `${named} & Omit<gloam.AsepriteSprite, keyof gloam.Atlas>` : named;
  }
  if (!['json', 'xml', 'txt'].includes(extension)) return undefined;
  if (asset instanceof Font) return 'gloam.Font';
  const [name] = Object.entries({ MapAsset, MapCollection, TileSource }).find(([, type]) => asset instanceof type) ?? [
    'Asset',
  ];
  return `gloam.${name}`;
}

function unionOf(names: Iterable<string>): string {
  return (
    Array.from(new Set(names), (name) => JSON.stringify(name))
      .sort()
      .join(' | ') || 'never'
  );
}

export function checkTypesFile(path: string): void {
  if (existsSync(path) && !readFileSync(path, 'utf8').startsWith(HEADER))
    throw new GloamError(
      'invalid-state',
      `${path} was not written by a build, so it is left alone. Name another file in "types".`,
    );
}

/** An unchanged file is left alone, so that a compiler that watches it does not start again. Git may have given it CRLF. */
export function writeTypesFile(
  path: string,
  files: Versions,
  types: Readonly<Record<string, { readonly type?: string }>>,
): void {
  const lines = Object.keys(files).map((file) => `    ${JSON.stringify(file)}: ${types[file]?.type ?? 'unknown'};\n`);
  const text = `${HEADER}\nimport type * as gloam from 'gloam';\n\ndeclare module 'gloam' {\n  interface AssetPaths {\n${lines.join('')}  }\n}\n`;
  if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text) replaceFile(path, text);
}
