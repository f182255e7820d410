// Assets
export {
  defineAssetFormat,
  type AssetContext,
  type AssetFile,
  type AssetFormat,
} from '../../src/loading/asset-format.ts';
export type { AssetAddress } from '../../src/loading/asset-parts.ts';
export type { LoadProgress } from '../../src/loading/asset-loader.ts';
export type { AssetStore } from '../../src/loading/asset-store.ts';
export type { Asset, AssetExtensions, AssetOf, AssetPaths, NamedAtlas } from '../../src/loading/asset-types.ts';
export type { FileSource } from '../../src/loading/file-source.ts';
export { AssetsSwapped, swapAssets } from '../swap-assets.ts';
