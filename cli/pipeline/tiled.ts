// A browser cannot list files, so a build writes into Tiled's files what the editor finds by looking in folders.
import { join, posix, relative } from 'node:path';
import { createAssetFile } from '../../src/asset/asset-format.ts';
import { isTiledProject } from '../../src/asset/tiled/project.ts';
import { within } from '../../src/formats/problems.ts';
import { parseTiledWorld } from '../../src/formats/tiled/schema.ts';
import { matchPatterns } from '../../src/formats/tiled/world-patterns.ts';
import type { Project } from './config.ts';
import { findFiles, type Completion, type ReadSource } from './files.ts';

/** The Tiled projects in the root of the game's project, where the assets folder may be one of several that they list. */
export function findRootProjects({ root }: Project): string[] {
  return findFiles(root, '*.tiled-project').map((name) => join(root, name));
}

/** Gives a function that tells how a source file is to be completed, if it may be Tiled's and needs that. */
export function tiledCompletions(project: Project, files: readonly string[]): (path: string) => Completion | undefined {
  // A project is no asset, so it counts even if it is ignored.
  const projects = findFiles(project.assets, '**/*.tiled-project').filter(isTiledProject);
  const inRoot = findRootProjects(project).map((path) => relative(project.assets, path));
  const inFolder = (folder: string, paths: readonly string[]): string[] =>
    paths.filter((path) => posix.dirname(path) === folder);
  const nearest = (folder: string): string[] => {
    const here = inFolder(folder, projects);
    return here.length > 0 ? here : folder === '.' ? inRoot : nearest(posix.dirname(folder));
  };
  return (path) => {
    const folder = posix.dirname(path);
    if (/\.world$/i.test(path)) {
      const names = inFolder(folder, files).map((other) => posix.basename(other));
      return { recipe: JSON.stringify(['world', names]), complete: (bytes) => withMapsListed(bytes, names) };
    }
    const [owner, rival] = /\.(t[ms][xj]|json)$/i.test(path) ? nearest(folder) : [];
    if (!owner || rival) return undefined;
    return { recipe: `types of ${owner}`, complete: (bytes, read) => withTypes(bytes, () => typesIn(owner, read)) };
  };
}

/** A file that cannot be read is passed on as it is, for the build's checks to report. */
function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function withMapsListed(bytes: Uint8Array, names: readonly string[]): Uint8Array {
  const listed = orUndefined(() => {
    const { json } = createAssetFile('', bytes);
    const { patterns } = parseTiledWorld(json);
    const maps = [...(Object(json).maps ?? []), ...matchPatterns(patterns, names)];
    return patterns.length > 0 ? { ...Object(json), maps, patterns: undefined } : undefined;
  });
  return listed ? Buffer.from(JSON.stringify(listed)) : bytes;
}

function typesIn(path: string, read: ReadSource): unknown[] {
  const bytes = read(path);
  return (bytes && within(path, () => Object(createAssetFile(path, bytes).json).propertyTypes)) ?? [];
}

function withTypes(bytes: Uint8Array, readTypes: () => unknown[]): Uint8Array {
  const file = createAssetFile('', bytes);
  const text = orUndefined(() => file.text) ?? '';
  const [prolog] = /^(<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>]*>|\s)*<(map|tileset)(?=\s)/s.exec(text) ?? [];
  const json = Object(prolog ? undefined : orUndefined(() => file.json));
  const isTiled =
    prolog || (json.tilewidth && json.tiledversion) || (json.tilewidth && /^(map|tileset)$/.test(json.type));
  const propertytypes = isTiled ? readTypes() : [];
  if (propertytypes.length === 0) return bytes;
  if (!prolog) return Buffer.from(JSON.stringify({ ...json, propertytypes }));
  const escaped = JSON.stringify(propertytypes).replace(/[&<']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  // The result is UTF-8, whatever the declaration said.
  const start = prolog.replace(/^<\?xml[^>]*>/, '<?xml version="1.0" encoding="UTF-8"?>');
  return Buffer.from(`${start} propertytypes='${escaped}'${text.slice(prolog.length)}`);
}
