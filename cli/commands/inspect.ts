import { modelPlugin } from '../../app/models.ts';
import { defaultPlugins } from '../../app/plugins.ts';
import { AssetStore } from '../../src/loading/asset-store.ts';
import { defaultFileSource } from '../../src/loading/file-source.ts';
import { describeAsset } from '../describe.ts';
import { outline } from '../outline.ts';

export async function run(file: string, { json }: { json?: unknown }): Promise<void> {
  const formats = [...defaultPlugins, modelPlugin].flatMap(({ assetFormats = [] }) => assetFormats);
  const assets = new AssetStore(defaultFileSource(''), formats);
  await assets.load(file);
  const description = describeAsset(assets, file);
  console.log(json ? JSON.stringify(description, undefined, 2) : outline(description));
}
