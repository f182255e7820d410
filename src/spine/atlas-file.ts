import type { AssetContext } from '../asset/asset-format.ts';
import { GloamError } from '../errors.ts';

/** A skeleton does not name its atlas. That has the skeleton's name, perhaps less an ending such as "-pro". */
export function readSpineAtlas(skeleton: AssetContext): ReturnType<AssetContext['read']> {
  const name = skeleton.path.replace(/^.*\/|\.[^.]*$/g, '');
  return skeleton.read(`${name}.atlas`).catch((error) => {
    if (!(error instanceof GloamError && error.code === 'asset-missing' && name.includes('-'))) throw error;
    return skeleton.read(`${name.replace(/-[^-]*$/, '')}.atlas`);
  });
}
