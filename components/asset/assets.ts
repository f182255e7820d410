import { AssetStore } from '../../src/asset/asset-store.ts';
import { defaultFileSource } from '../../src/asset/file-source.ts';
import { defineLocal } from '../../src/ecs/resource.ts';

/** The game's assets, for systems: the same as `game.assets`. */
export const Assets = defineLocal('Assets', () => new AssetStore(defaultFileSource('')));
