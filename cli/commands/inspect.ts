import { modelPlugin } from '../../app/models.ts';
import { defaultPlugins } from '../../app/plugins.ts';
import { AssetStore } from '../../src/asset/asset-store.ts';
import { defaultFileSource } from '../../src/asset/file-source.ts';
import { describeAsset, type Description } from '../describe.ts';
import { outline } from '../outline.ts';
import { spineSummary } from '../spine-summary.ts';

export async function inspect(file: string): Promise<Description> {
  const formats = [...defaultPlugins, modelPlugin].flatMap(({ assetFormats = [] }) => assetFormats);
  const assets = new AssetStore(defaultFileSource(''), [...formats, spineSummary]);
  await assets.load(file);
  return describeAsset(assets, file);
}

export async function run(file: string, { json }: { json?: unknown }): Promise<void> {
  const description = await inspect(file);
  console.log(json ? JSON.stringify(description, undefined, 2) : outline(description));
}
