import { GloamError } from '../../errors.ts';
import { within } from '../../formats/problems.ts';
import type { WrittenProperty } from '../../formats/tiled/properties.ts';
import { PropertyTypes } from '../../formats/tiled/property-types.ts';
import type { LoadContext } from '../load-context.ts';
import { fileName } from '../paths.ts';

export const isTiledProject = (path: string): boolean => /\.tiled-project$/i.test(path);

/**
 * The classes and enums for a map or a tileset. Tiled notes nowhere which project a file belongs to, so they come from
 * the first of these: the file that its property `tiledProject` names, a copy that the asset pipeline put in it, and
 * the nearest project in its folder or above.
 */
export async function loadPropertyTypes(
  { properties, propertytypes }: { properties: readonly WrittenProperty[]; propertytypes?: unknown },
  context: LoadContext,
): Promise<PropertyTypes> {
  const named = properties.find(({ name }) => name === 'tiledProject')?.value;
  if (typeof named === 'string' && named) {
    // A build's output lacks a project that lies outside the assets folder.
    const types = await (propertytypes
      ? readProject(named, context).catch(unlessMissing)
      : readProject(named, context));
    if (types) return types;
  }
  if (propertytypes) return within("its project's types", () => new PropertyTypes(propertytypes));

  const folders = context.path.split('/').slice(0, -1);
  const levels = folders.length - 1 - folders.findLastIndex((name) => name === '..' || name === '');
  for (let up = 0; up <= levels; up++) {
    const listed = (await context.siblings(up).catch(() => undefined)) ?? [];
    const names = [...new Set(listed.filter(isTiledProject).map(fileName))].sort();
    if (names.length > 1) {
      const problem = `${context.path} has no class defaults, since it may belong to ${names.join(' or ')}.`;
      context.warn(new GloamError('asset-invalid', `${problem} Name one in a file property, tiledProject.`));
      break;
    }
    // A source may list the files of other folders too.
    const types = names[0] && (await readProject('../'.repeat(up) + names[0], context).catch(unlessMissing));
    if (types) return types;
  }
  return new PropertyTypes();
}

async function readProject(reference: string, context: LoadContext): Promise<PropertyTypes> {
  const { file } = await context.read(reference);
  return within(file.path, () => new PropertyTypes(file.json));
}

function unlessMissing(error: unknown): undefined {
  if (!(error instanceof GloamError && error.code === 'asset-missing')) throw error;
  return undefined;
}
