import { existsSync, readFileSync } from 'node:fs';
import { Atlas, withoutExtension } from '../../src/image/atlas.ts';
import { GloamError } from '../../src/errors.ts';
import { MapAsset, MapCollection } from '../../src/tilemap/map-asset.ts';
import { TileSource } from '../../src/tilemap/tile-source.ts';
import { replaceFile, type Versions } from './files.ts';

const HEADER = '// Written by "gloam assets". Changes to it are overwritten.';

/** The TypeScript type of a loaded file, if its extension does not tell what it is. */
export function typeOf(asset: object, path: string): string | undefined {
  if (!/\.json$/i.test(path)) return undefined;
  if (asset instanceof Atlas) {
    const frames = [...asset.frames.keys()].flatMap((name) => [name, withoutExtension(name)]);
    return `gloam.NamedAtlas<${unionOf(frames)}, ${unionOf(asset.animations.keys())}>`;
  }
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
