import { existsSync, readFileSync } from 'node:fs';
import { Atlas, withoutExtension } from '../../src/image/atlas.ts';
import { GloamError, messageOf } from '../../src/errors.ts';
import { AssetStore } from '../../src/asset/asset-store.ts';
import { defaultFileSource } from '../../src/asset/file-source.ts';
import { MapAsset, MapCollection } from '../../src/tilemap/map-asset.ts';
import { TileSource } from '../../src/tilemap/tile-source.ts';
import { replaceFile, type Versions } from './files.ts';

const HEADER = '// Written by "gloam assets". Changes to it are overwritten.';

/** The TypeScript type of a JSON file, whose extension does not tell what it is. */
export interface JsonType {
  readonly type: string;
  /** Why it cannot be loaded, if it is of a kind that Gloam knows. */
  readonly problem?: string;
  /** The files that were read to find out. A missing one has an empty version. */
  readonly inputs: Versions;
}

export async function findJsonTypes(
  folder: string,
  files: Versions,
  known: Readonly<Record<string, JsonType>>,
): Promise<Record<string, JsonType>> {
  const types: Record<string, JsonType> = {};
  for (const path of Object.keys(files).filter((file) => /\.json$/i.test(file))) {
    const isCurrent =
      known[path] && Object.entries(known[path].inputs).every(([input, version]) => (files[input] ?? '') === version);
    types[path] = isCurrent ? known[path] : await findJsonType(folder, path, files);
  }
  return types;
}

async function findJsonType(folder: string, path: string, files: Versions): Promise<JsonType> {
  const inputs: Record<string, string> = {};
  const disk = defaultFileSource(folder);
  const assets = new AssetStore({ ...disk, read: (input) => ((inputs[input] = files[input] ?? ''), disk.read(input)) });
  try {
    return { type: typeOf(await assets.load(path)), inputs };
  } catch (error) {
    // It may be the game's own data, or of a format that a plugin adds.
    const isForeign = error instanceof GloamError && error.code === 'unsupported';
    return { type: 'gloam.Asset', problem: isForeign ? undefined : messageOf(error), inputs };
  }
}

function typeOf(asset: object): string {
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
export function writeTypesFile(path: string, files: Versions, types: Readonly<Record<string, JsonType>>): void {
  const lines = Object.keys(files).map((file) => `    ${JSON.stringify(file)}: ${types[file]?.type ?? 'unknown'};\n`);
  const text = `${HEADER}\nimport type * as gloam from 'gloam';\n\ndeclare module 'gloam' {\n  interface AssetPaths {\n${lines.join('')}  }\n}\n`;
  if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text) replaceFile(path, text);
}
