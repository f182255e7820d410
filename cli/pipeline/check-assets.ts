import { modelPlugin } from '../../app/models.ts';
import { defaultPlugins } from '../../app/plugins.ts';
import { AssetStore } from '../../src/asset/asset-store.ts';
import { defaultFileSource, type FileSource } from '../../src/asset/file-source.ts';
import { isAbsolute, isUrl } from '../../src/asset/paths.ts';
import { GloamError, messageOf } from '../../src/errors.ts';
import { spineWithAtlas } from '../spine-summary.ts';
import { typeOf } from './asset-names.ts';
import type { Versions } from './files.ts';

/** What was found out about one file of the output by loading it. */
export interface AssetCheck {
  /** Its TypeScript type, where its extension does not tell. */
  readonly type?: string;
  /** Why it cannot be loaded, if it is of a kind that Gloam knows. */
  readonly problem?: string;
  /** The files that were read to find out. A missing one has an empty version. */
  readonly inputs: Versions;
}

/** Files that refer to no others, and are often large. */
const SELF_CONTAINED = /\.(png|jpe?g|webp|gif|avif|wav|ogg|opus|mp3|m4a|aac|flac|webm|mp4|ttf|otf|woff2?|bin)$/i;
/** Names that promise a kind of asset, so that any failure is worth a warning. */
const ASSET = /\.(tmx|tmj|tsj|world|ldtk|gltf|glb|fnt|atlas|sound|ase|aseprite|svg|csv|tsv)$/i;
/** Names that an asset shares with the game's own data, or with a format that a plugin adds. */
const MAYBE_ASSET = /\.(json|tsx)$/i;

/** Loads each file of the output as a game would, unless neither it nor anything that it refers to has changed. */
export async function checkAssets(
  folder: string,
  files: Versions,
  known: Readonly<Record<string, AssetCheck>>,
): Promise<Record<string, AssetCheck>> {
  const checks: Record<string, AssetCheck> = Object.create(null);
  for (const path of Object.keys(files).filter((file) => !SELF_CONTAINED.test(file))) {
    // A problem's message may name files that were not read.
    const last = Object.hasOwn(known, path) && !known[path].problem ? known[path] : undefined;
    const isCurrent = last && Object.entries(last.inputs).every(([input, version]) => (files[input] ?? '') === version);
    checks[path] = isCurrent ? last : await checkAsset(folder, path, files);
  }
  return checks;
}

async function checkAsset(folder: string, path: string, files: Versions): Promise<AssetCheck> {
  const inputs: Record<string, string> = Object.create(null);
  const formats = [...defaultPlugins, modelPlugin].flatMap(({ assetFormats = [] }) => assetFormats);
  const assets = new AssetStore(servedFrom(folder, files, inputs), [...formats, spineWithAtlas]);
  try {
    return { type: typeOf(await assets.load(path), path), inputs };
  } catch (error) {
    const code = error instanceof GloamError ? error.code : undefined;
    const tried = Object.keys(inputs);
    // What lies on another server, or outside the output on this one, cannot be checked here.
    const mayBeElsewhere = code === 'asset-missing' && tried.some((input) => isUrl(input));
    const isAsset = tried.length > 1 || ASSET.test(path) || (MAYBE_ASSET.test(path) && code !== 'unsupported');
    const problem = isAsset && !mayBeElsewhere ? messageOf(error) : undefined;
    return { type: /\.json$/i.test(path) ? 'gloam.Asset' : undefined, problem, inputs };
  }
}

/** The output as a web server gives it: letter case counts whatever the disk, and nothing outside it is there. */
function servedFrom(folder: string, files: Versions, inputs: Record<string, string>): FileSource {
  const disk = defaultFileSource(folder);
  return {
    list: disk.list,
    read(path) {
      const served = isAbsolute(path) && !isUrl(path) ? path.slice(1) : path;
      inputs[served] = Object.hasOwn(files, served) ? files[served] : '';
      return inputs[served] ? disk.read(served) : undefined;
    },
  };
}
