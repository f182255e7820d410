// Assets
export type { AssetOf, AssetStore, LoadProgress } from '../../src/loading/asset-store.ts';
export type { FileSource } from '../../src/loading/file-source.ts';
export type { Asset } from '../../src/loading/load-context.ts';
